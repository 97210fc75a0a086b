import EraseIcon from '@mui/icons-material/AutoFixOff';
import BrushIcon from '@mui/icons-material/BrushOutlined';
import ScissorsIcon from '@mui/icons-material/ContentCut';
import SeedIcon from '@mui/icons-material/SpaOutlined';
import { toolCommand, type Context } from '@renderer/commands/command';
import { refreshCommands } from '@renderer/commands/registry';
import type { Feature } from '@renderer/feature';
import { useApp } from '@renderer/state/app';
import { activeView } from '@renderer/views/viewport/active-view';
import { FilterSection } from './filter-section';
import { SegmentLayer } from './layer';
import { SegmentSection } from './section';
import { canSegment, stop, useSegmenting } from './store';

function when({ screen }: Context) {
  const handle = activeView.current?.handle;
  return screen.workspace !== 'layers' && handle && canSegment(handle.info);
}

const tool = { category: 'Segment', places: ['segment'], when };

function start(): void {
  useApp.subscribe((now, before) => now.tool !== before.tool && useSegmenting.setState({ outline: null }));
  useSegmenting.subscribe(refreshCommands);
}

export default {
  order: 35,
  start,
  commands: [
    toolCommand('seed', { ...tool, label: 'Seed', icon: SeedIcon }),
    toolCommand('brush', { ...tool, label: 'Brush', icon: BrushIcon }),
    toolCommand('scissors', { ...tool, label: 'Scissors', icon: ScissorsIcon }),
    {
      ...tool,
      id: 'segment.erase',
      label: 'Take away from the segment',
      icon: EraseIcon,
      checked: () => useSegmenting.getState().erase,
      run: () => useSegmenting.setState(({ erase }) => ({ erase: !erase })),
    },
    {
      id: 'segment.stop',
      label: 'Stop a growing region',
      keys: ['Escape'],
      reach: 'anywhere',
      when: () => useSegmenting.getState().running,
      run: stop,
    },
  ],
  ViewportLayer: SegmentLayer,
  InspectorSection: ({ handle }) => (
    <>
      <SegmentSection handle={handle} />
      <FilterSection handle={handle} />
    </>
  ),
} satisfies Feature;
