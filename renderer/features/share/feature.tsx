import { isDatabase } from '@renderer/case/store';
import type { Feature } from '@renderer/feature';
import { showDialog } from '@renderer/state/app';
import { WhenShown } from '@renderer/ui/named-dialog';
import { ExportDialog } from './export-dialog';

export default {
  order: 91,
  commands: [
    {
      id: 'share.export',
      label: 'Export or de-identify…',
      keys: ['Ctrl+E'],
      places: ['file', 'share'],
      when: ({ doc }) => doc.id && !isDatabase(doc),
      run: () => showDialog('export'),
    },
  ],
  Root: () => (
    <WhenShown name="export">
      <ExportDialog />
    </WhenShown>
  ),
} satisfies Feature;
