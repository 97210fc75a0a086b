import { valuesOf } from '@core/case/case';
import type { Feature } from '@renderer/feature';
import { saveReports } from './reports';

export default {
  order: 73,
  commands: [
    {
      id: 'results.report',
      category: 'Export',
      label: 'Measurements as DICOM SR',
      places: ['results', 'lesion table'],
      when: ({ screen }) => screen.focusId,
      enabled: ({ doc }) => (['annotation', 'path', 'segment'] as const).some((part) => valuesOf(doc, part).length > 0),
      run: ({ doc }) => saveReports(doc),
    },
  ],
} satisfies Feature;
