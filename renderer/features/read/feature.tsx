import CrosshairIcon from '@mui/icons-material/GpsNotFixed';
import CursorIcon from '@mui/icons-material/FilterCenterFocus';
import LinkIcon from '@mui/icons-material/Link';
import StraightenIcon from '@mui/icons-material/RestartAlt';
import { activate, activeKey, setLayout, showListed, stepSeries, straighten } from '@core/case/layout';
import { changeScreen, screenOf } from '@core/case/screen';
import type { Layout } from '@core/case/screen-schema';
import { LAYOUT_SIDES } from '@core/hanging/protocol';
import { editActive } from '@renderer/case/store';
import { toolCommand, type Command, type Context } from '@renderer/commands/command';
import type { Feature } from '@renderer/feature';
import { CURSOR_TOOL } from './reference-layer';
import { ReadWorkspace } from './workspace';

const when = ({ screen }: Context): boolean => screen.workspace === 'read';

const layoutCommand = (label: string, layout: Layout, place: string): Command => ({
  id: `layout.${label}`,
  category: 'Layout',
  label,
  places: [place],
  when,
  checked: ({ screen: { layout: now } }) =>
    !now.protocol &&
    now.hanging === layout.hanging &&
    (now.hanging || (now.rows === layout.rows && now.columns === layout.columns)),
  run: () => editActive((doc) => setLayout(doc, layout)),
});

const toggle = (
  name: 'showCrosshair' | 'linked' | 'linkZoom' | 'linkWindow',
  label: string,
  icon?: Command['icon'],
): Command => ({
  id: `read.${name}`,
  label,
  icon,
  places: [icon ? 'read' : 'links'],
  when,
  checked: ({ screen }) => screen[name],
  run: ({ screen }) => editActive((doc) => changeScreen(doc, { [name]: !screen[name] })),
});

export default {
  order: 10,
  workspace: {
    id: 'read',
    name: 'Read',
    Component: ReadWorkspace,
    enter: (doc) => activate(doc, screenOf(doc).active),
    chooseSeries: showListed,
  },
  commands: [
    layoutCommand('Three planes and 3D', { rows: 2, columns: 2, hanging: true }, 'hangings'),
    ...LAYOUT_SIDES.flatMap((rows) =>
      LAYOUT_SIDES.map((columns) => layoutCommand(`${rows} × ${columns}`, { rows, columns, hanging: false }, 'grids')),
    ),
    toggle('showCrosshair', 'Show the crosshair and reference lines', CrosshairIcon),
    toggle('linked', 'Scroll this patient’s series together', LinkIcon),
    toggle('linkZoom', 'Zoom and pan parallel slices together'),
    toggle('linkWindow', 'Window series of one modality together'),
    toolCommand(CURSOR_TOOL, {
      label: '3D cursor',
      category: 'Tool',
      keys: ['C'],
      icon: CursorIcon,
      places: ['pointer'],
      when,
    }),
    ...(
      [
        ['Previous', '[', -1],
        ['Next', ']', 1],
      ] as const
    ).map(([name, key, by]): Command => ({
      id: `read.series.${name}`,
      label: `${name} series`,
      keys: [key],
      when,
      run: () => editActive((doc) => stepSeries(doc, by)),
    })),
    {
      id: 'read.straighten',
      label: 'Reset the planes, pan and zoom',
      icon: StraightenIcon,
      places: ['read'],
      when,
      enabled: ({ doc }) => activeKey(doc),
      run: () => editActive((doc) => straighten(doc, activeKey(doc)!)),
    },
  ],
} satisfies Feature;
