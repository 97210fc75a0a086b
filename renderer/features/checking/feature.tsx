import SlicesIcon from '@mui/icons-material/ViewSidebarOutlined';
import { objectsOf } from '@core/case/scenes';
import { refreshCommands } from '@renderer/commands/registry';
import type { Feature } from '@renderer/feature';
import { PointerLink } from './pointer-link';
import { Slices } from './slices';
import { checkedSeries, useChecking } from './store';

export default {
  order: 62,
  start: () => void useChecking.subscribe(refreshCommands),
  commands: [
    {
      id: 'checking.slices',
      label: 'Slices beside the illustration',
      icon: SlicesIcon,
      places: ['illustrate'],
      when: ({ doc, screen }) => screen.workspace === 'illustrate' && objectsOf(doc).length > 0 && checkedSeries(doc),
      checked: () => useChecking.getState().shown,
      run: () => useChecking.setState(({ shown }) => ({ shown: !shown })),
    },
  ],
  BesideScene: Slices,
  StageLayer: PointerLink,
} satisfies Feature;
