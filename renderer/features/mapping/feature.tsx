import AllInOneIcon from '@mui/icons-material/HdrStrongOutlined';
import { otherMapping } from '@core/tone/other-mapping';
import { operatorOf } from '@core/tone/mapping';
import { hasOtherMapping } from '@core/view/casting';
import { toolCommand } from '@renderer/commands/command';
import type { Feature } from '@renderer/feature';
import { DisplaySection } from '@renderer/panels/display-section';
import { activeView } from '@renderer/views/viewport/active-view';
import { loadMapping, saveMapping } from './files';
import { ADOPT_TOOL, hasLocalWindow, LocalWindowLayer } from './local-window';

const handle = () => activeView.current?.handle;

/** Gives what takes it back. */
function switchMapping(): () => void {
  const { id, view, info, change } = handle()!;
  change({ mapping: otherMapping(view.mapping, info) });
  // A scroll meanwhile may have come to an image with a window of its own.
  return () => change({ mapping: handle()?.id === id ? otherMapping(handle()!.view.mapping, info) : view.mapping });
}

const filing = { category: 'Mapping', places: ['mapping file'], when: () => handle()?.key };

export default {
  order: 20,
  commands: [
    {
      id: 'mapping.switch',
      label: 'All tissues in one picture',
      keys: ['B'],
      peeks: true,
      icon: AllInOneIcon,
      places: ['read'],
      when: ({ screen }) => screen.workspace === 'read',
      enabled: () => handle() && hasOtherMapping(handle()!.view, handle()!.info),
      checked: () => !operatorOf(handle()?.view.mapping ?? { operator: 'linear' }).isWindow,
      run: switchMapping,
    },
    toolCommand(ADOPT_TOOL, {
      label: 'Click to adopt a window',
      places: ['local window'],
      prominent: 'text',
      when: () => handle() && hasLocalWindow(handle()!),
    }),
    { ...filing, id: 'mapping.save', label: 'Save as a file', run: () => saveMapping(handle()!) },
    { ...filing, id: 'mapping.load', label: 'Load from a file', run: () => loadMapping(handle()!) },
  ],
  InspectorSection: DisplaySection,
  ViewportLayer: LocalWindowLayer,
} satisfies Feature;
