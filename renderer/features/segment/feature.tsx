import EraseIcon from '@mui/icons-material/AutoFixOff';
import BrushIcon from '@mui/icons-material/BrushOutlined';
import ScissorsIcon from '@mui/icons-material/ContentCut';
import InsideIcon from '@mui/icons-material/AddCircleOutlineOutlined';
import SplitIcon from '@mui/icons-material/CallSplit';
import OutsideIcon from '@mui/icons-material/RemoveCircleOutlineOutlined';
import SeedIcon from '@mui/icons-material/SpaOutlined';
import { objectsOf } from '@core/case/scenes';
import { segmentBehind } from '@core/case/segments';
import { PRESET_NAMES, PRESETS } from '@core/segment/presets';
import { isSkeleton } from '@renderer/case/segments';
import { toolCommand, type Command, type Context } from '@renderer/commands/command';
import { refreshCommands } from '@renderer/commands/registry';
import { isCt } from '@renderer/data/is-ct';
import type { Feature } from '@renderer/feature';
import { useApp } from '@renderer/state/app';
import { FilterPreview } from './filter-preview';
import { FilterSection } from './filter-section';
import { SegmentLayer } from './layer';
import { addPreset } from './operations';
import { REFINE_COMMANDS } from './refine-commands';
import { SegmentSection } from './section';
import { segmentableView, stop, useSegmenting } from './store';

const tool = { category: 'Segment', places: ['segment'], when: segmentableView };

function onCt() {
  const handle = segmentableView();
  return handle && isCt(handle.info);
}

const showsSkeleton = ({ doc, screen }: Context): boolean =>
  screen.workspace === 'illustrate' &&
  objectsOf(doc).some((object) => [segmentBehind(doc, object)].some((some) => some && isSkeleton(some)));

const presets = PRESET_NAMES.map((preset): Command => ({
  id: `segment.preset.${preset}`,
  category: 'Segment by a preset',
  label: PRESETS[preset].name,
  places: ['segment presets'],
  when: onCt,
  run: () => addPreset(segmentableView()!, preset),
}));

function start(): void {
  useApp.subscribe((now, before) => now.tool !== before.tool && useSegmenting.setState({ outline: null }));
  useSegmenting.subscribe(refreshCommands);
}

export default {
  order: 35,
  start,
  commands: [
    ...presets,
    ...REFINE_COMMANDS,
    toolCommand('inside', { ...tool, label: 'Mark inside', icon: InsideIcon }),
    toolCommand('outside', { ...tool, label: 'Mark outside', icon: OutsideIcon }),
    toolCommand('single-bone', {
      ...tool,
      label: 'Split off the clicked bone',
      icon: SplitIcon,
      places: ['segment', 'illustrate'],
      when: (context) => onCt() || showsSkeleton(context),
    }),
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
  ViewportLayer: (props) => (
    <>
      <FilterPreview {...props} />
      <SegmentLayer {...props} />
    </>
  ),
  InspectorSection: ({ handle }) => (
    <>
      <SegmentSection handle={handle} />
      <FilterSection handle={handle} />
    </>
  ),
} satisfies Feature;
