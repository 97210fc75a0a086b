import { lesionsOf } from '@core/lesions/lesions';
import { lesionsAsCsv, lesionTable } from '@core/lesions/report';
import { addToSheet } from '@renderer/case/add-table';
import type { Context } from '@renderer/commands/command';
import type { Feature } from '@renderer/feature';
import { showDialog } from '@renderer/state/app';
import { download } from '@renderer/ui/download';
import { WhenShown } from '@renderer/ui/named-dialog';
import { LesionDialog } from './dialog';

const onTable = {
  category: 'Lesion table',
  places: ['lesion table'],
  when: ({ doc }: Context) => lesionsOf(doc).lesions.length > 0,
};

export default {
  order: 23,
  commands: [
    {
      id: 'lesions.show',
      label: 'Lesion table',
      places: ['annotate'],
      when: ({ screen }) => screen.focusId && ['read', 'compare'].includes(screen.workspace),
      run: () => showDialog('lesions'),
    },
    {
      ...onTable,
      id: 'lesions.export',
      label: 'Export CSV',
      run: ({ doc }) => download(lesionsAsCsv(lesionsOf(doc)), 'Lesions', 'csv'),
    },
    {
      ...onTable,
      id: 'lesions.print',
      label: 'Add the table to the sheet',
      run({ doc }) {
        const found = lesionsOf(doc);
        addToSheet(found.studies.at(-1)!.id, lesionTable(found));
      },
    },
  ],
  Root: () => (
    <WhenShown name="lesions">
      <LesionDialog />
    </WhenShown>
  ),
} satisfies Feature;
