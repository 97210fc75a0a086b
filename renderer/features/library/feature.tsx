import { Box } from '@mui/material';
import type { Feature } from '@renderer/feature';
import { showDialog } from '@renderer/state/app';
import { NamedDialog } from '@renderer/ui/named-dialog';
import { Library } from './library';
import { Priors } from './priors';

export default {
  order: 89,
  commands: [
    {
      id: 'library.show',
      label: 'From the library…',
      category: 'Open',
      keys: ['Ctrl+L'],
      places: ['open'],
      reach: 'anywhere',
      // With nothing open, the library is the screen.
      when: ({ doc }) => doc.id,
      run: () => showDialog('library'),
    },
  ],
  Library,
  UnderSeries: Priors,
  Root: () => (
    <NamedDialog name="library" title="Library" width="lg">
      <Box sx={{ height: '70vh', display: 'flex' }}>
        <Library />
      </Box>
    </NamedDialog>
  ),
} satisfies Feature;
