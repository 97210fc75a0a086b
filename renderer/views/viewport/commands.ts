import WindowIcon from '@mui/icons-material/Contrast';
import FlipIcon from '@mui/icons-material/SwapHoriz';
import FlipUpIcon from '@mui/icons-material/SwapVert';
import AnticlockwiseIcon from '@mui/icons-material/Rotate90DegreesCcwOutlined';
import ClockwiseIcon from '@mui/icons-material/Rotate90DegreesCwOutlined';
import DefaultIcon from '@mui/icons-material/NearMeOutlined';
import PanIcon from '@mui/icons-material/OpenWith';
import ResetIcon from '@mui/icons-material/RestartAlt';
import ScrollIcon from '@mui/icons-material/UnfoldMore';
import ZoomIcon from '@mui/icons-material/ZoomIn';
import { panCamera, zoomCamera, type Camera } from '@core/geometry/camera';
import { throughPoint } from '@core/geometry/planes';
import { scale, type Vec3 } from '@core/geometry/vector';
import { withWindow } from '@core/tone/windowing';
import { defaultCamera, refit } from '@core/view/defaults';
import { snapToSlice } from '@core/view/slices';
import { toolCommand, type Command, type Commands, type Context } from '@renderer/commands/command';
import { DEFAULT_TOOL, useApp } from '@renderer/state/app';
import { useSettings } from '@renderer/state/settings';
import { beginWindowing, scrollBy } from './actions';
import { activeView, type ActiveView } from './active-view';
import { arrowDrag, arrowKeys, orbitCamera, TEN_DEGREES_PIXELS } from './camera-gestures';
import type { ViewHandle } from './handle';

type VolumeView = ActiveView & { handle: ViewHandle };

/** A command for the active view, where that passes a test. */
function onView<View extends ActiveView = VolumeView>(
  command: Omit<Command, 'run'>,
  suits: (view: ActiveView) => unknown,
  run: (view: View, key: string) => void,
): Command {
  const when = () => activeView.current && suits(activeView.current);
  return { reach: 'view', when, run: (_, key) => run(activeView.current as View, key), ...command };
}

const ofVolume = ({ handle }: ActiveView) => handle;
const isSlice = ({ handle, pivot }: ActiveView) => handle && !pivot;
const always = () => true;
const byKeys = (id: string, label: string, keys: string[]) => ({ id: `view.${id}`, label, keys, keysOnly: true });

const SCROLLS: Record<string, number> = { PageUp: -10, PageDown: 10, Home: -Infinity, End: Infinity };
const scroll = ({ handle }: VolumeView, key: string): void =>
  scrollBy(handle, SCROLLS[key] ?? (/Up|Left/.test(key) ? -1 : 1));

function resetCamera({ handle: { view, info, change }, stage: { size } }: VolumeView): void {
  const { plane } = view;
  const upright = { ...defaultCamera(info, plane), eyeDistance: view.camera.eyeDistance };
  const camera = plane === '3d' ? upright : snapToSlice(info.layout, throughPoint(upright, view.camera.center));
  change({ camera: refit(info, { camera, plane }, size.width / size.height) });
}

const back = (direction: Vec3): Vec3 => scale(direction, -1);

const TURNS: (Omit<Command, 'run'> & { turned(camera: Camera): Partial<Camera> })[] = [
  {
    id: 'view.flip',
    label: 'Flip left to right',
    keys: ['F'],
    icon: FlipIcon,
    turned: ({ right }) => ({ right: back(right) }),
  },
  {
    id: 'view.flipUp',
    label: 'Flip top to bottom',
    keys: ['Shift+F'],
    icon: FlipUpIcon,
    turned: ({ up }) => ({ up: back(up) }),
  },
  {
    id: 'view.anticlockwise',
    label: 'Rotate anticlockwise',
    keys: ['Shift+Q'],
    icon: AnticlockwiseIcon,
    turned: ({ right, up }) => ({ right: back(up), up: right }),
  },
  {
    id: 'view.clockwise',
    label: 'Rotate clockwise',
    keys: ['Q'],
    icon: ClockwiseIcon,
    turned: ({ right, up }) => ({ right: up, up: back(right) }),
  },
];

/** Only the active view is a Tab stop, so that going to its controls does not change it. */
function focusNextView(by: number): void {
  const views = [...document.querySelectorAll<HTMLElement>('main [data-active]')];
  views.at((views.findIndex(({ dataset }) => dataset.active === 'true') + by) % views.length)?.focus();
}

/** For those who have only a left button. */
const pointer = {
  places: ['pointer'],
  category: 'Tool',
  when: ({ screen }: Context) => ['read', 'compare', 'layers'].includes(screen.workspace),
};

export const VIEW_COMMANDS: Commands = [
  toolCommand(DEFAULT_TOOL, {
    ...pointer,
    label: 'Window slices and turn 3D views',
    keys: ['Escape'],
    icon: DefaultIcon,
    when: ({ screen }) => screen.focusId,
  }),
  toolCommand('window', { ...pointer, label: 'Window', icon: WindowIcon }),
  toolCommand('scroll', {
    ...pointer,
    label: 'Scroll',
    icon: ScrollIcon,
    when: ({ screen }) => ['read', 'compare'].includes(screen.workspace),
  }),
  toolCommand('pan', { ...pointer, label: 'Pan', icon: PanIcon }),
  toolCommand('zoom', { ...pointer, label: 'Zoom', icon: ZoomIcon }),
  onView(
    byKeys('time', 'Previous and next time point', ['ArrowLeft', 'ArrowRight']),
    (view) => isSlice(view) && view.handle!.info.timepoints > 1,
    ({ handle: { view, info, change } }, key) =>
      change({ time: (view.time + (key === 'ArrowLeft' ? -1 : 1) + info.timepoints) % info.timepoints }),
  ),
  onView(byKeys('scroll', 'Scroll one slice', arrowKeys()), isSlice, scroll),
  onView(byKeys('page', 'Scroll ten slices', ['PageUp', 'PageDown']), isSlice, scroll),
  onView(byKeys('ends', 'First and last slice', ['Home', 'End']), isSlice, scroll),
  onView(
    byKeys('turn', 'Turn a 3D view by 10°', arrowKeys()),
    ({ pivot }) => pivot,
    ({ stage, pivot, setCamera }, key) =>
      setCamera(orbitCamera(stage.camera, arrowDrag(key, TEN_DEGREES_PIXELS), pivot!)),
  ),
  onView(byKeys('pan', 'Pan', arrowKeys('Shift+')), always, ({ stage, setCamera }, key) =>
    setCamera(panCamera(stage.camera, stage.size, arrowDrag(key, 20))),
  ),
  onView(
    byKeys('window', 'Window', arrowKeys('Ctrl+')),
    ({ histogram }) => histogram,
    ({ handle, histogram }, key) => handle.change({ mapping: beginWindowing(handle, histogram!)(arrowDrag(key, 15)) }),
  ),
  onView(byKeys('zoom', 'Zoom', ['+', '=', '-']), always, ({ stage: { camera, size }, setCamera }, key) =>
    setCamera(zoomCamera(camera, size, key === '-' ? 1 / 1.2 : 1.2, [size.width / 2, size.height / 2])),
  ),
  onView(
    byKeys('crosshair', 'Move the crosshair to the middle of the view', ['Enter']),
    ({ onClick }) => onClick && useApp.getState().tool === DEFAULT_TOOL,
    ({ onClick, stage: { size } }) => onClick!([size.width / 2, size.height / 2], size),
  ),
  () =>
    useSettings.getState().windowPresets.map((preset, n) =>
      onView(
        {
          id: `view.preset.${n}`,
          category: 'CT window presets',
          label: preset.name,
          keys: n < 9 ? [String(n + 1)] : [],
        },
        ({ handle }) => handle?.info.units === 'HU',
        ({ handle: { view, change } }) => change({ mapping: withWindow(view.mapping, preset) }),
      ),
    ),
  onView({ id: 'view.invert', label: 'Invert', keys: ['I'] }, ofVolume, ({ handle: { view, change } }) =>
    change({ mapping: { ...view.mapping, invert: !view.mapping.invert } }),
  ),
  ...TURNS.map(({ turned, ...command }) =>
    onView({ ...command, places: ['turn'] }, isSlice, ({ handle: { view, change } }) =>
      change({ camera: { ...view.camera, ...turned(view.camera) } }),
    ),
  ),
  onView(
    { id: 'view.reset', label: 'Reset pan, zoom and rotation', keys: ['0'], icon: ResetIcon, places: ['layers'] },
    ofVolume,
    resetCamera,
  ),
  onView(
    { id: 'view.maximise', label: 'Maximise or restore the view', keys: ['M'] },
    ({ onMaximise }) => onMaximise,
    ({ onMaximise }) => onMaximise!(),
  ),
  {
    ...byKeys('next', 'Next and previous view', ['V', 'Shift+V']),
    run: (_, key) => focusNextView(key === 'V' ? 1 : -1),
  },
];
