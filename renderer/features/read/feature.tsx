import CrosshairIcon from '@mui/icons-material/GpsNotFixed';
import LinkIcon from '@mui/icons-material/Link';
import StraightenIcon from '@mui/icons-material/RestartAlt';
import { activate, activeKey, setLayout, showSeries, straighten } from '@core/case/layout';
import { changeScreen, screenOf } from '@core/case/screen';
import { LAYOUT_SIDES, type Layout } from '@core/case/screen-schema';
import { editActive } from '@renderer/case/store';
import type { Command, Context } from '@renderer/commands/command';
import type { Feature } from '@renderer/feature';
import { ReadWorkspace } from './workspace';

const when = ({ screen }: Context): boolean => screen.workspace === 'read';

const layoutCommand = (label: string, layout: Layout, place: string): Command => ({
  id: `layout.${label}`,
  category: 'Layout',
  label,
  places: [place],
  when,
  checked: ({ screen: { layout: now } }) =>
    now.hanging === layout.hanging && (now.hanging || (now.rows === layout.rows && now.columns === layout.columns)),
  run: () => editActive((doc) => setLayout(doc, layout)),
});

const toggle = (name: 'showCrosshair' | 'linked', label: string, icon: Command['icon']): Command => ({
  id: `read.${name}`,
  label,
  icon,
  places: ['read'],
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
    chooseSeries: showSeries,
  },
  commands: [
    layoutCommand('Three planes and 3D', { rows: 2, columns: 2, hanging: true }, 'hangings'),
    ...LAYOUT_SIDES.flatMap((rows) =>
      LAYOUT_SIDES.map((columns) => layoutCommand(`${rows} × ${columns}`, { rows, columns, hanging: false }, 'grids')),
    ),
    toggle('showCrosshair', 'Show the crosshair', CrosshairIcon),
    toggle('linked', 'Scroll this patient’s series together', LinkIcon),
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
