import KeepIcon from '@mui/icons-material/AdsClick';
import RemoveIcon from '@mui/icons-material/ContentCut';
import FitIcon from '@mui/icons-material/FitScreen';
import GalleryIcon from '@mui/icons-material/GridView';
import { exportSurfaces } from '@core/api/surfaces';
import type { Case } from '@core/case/case';
import { changeObject, objectsOf, sceneOf, shownFrame } from '@core/case/scenes';
import { orbitAxes } from '@core/geometry/camera';
import { isSeen, STYLES, type SceneObject } from '@core/illustration/scene';
import { MESH_FORMATS } from '@core/surface/recipe';
import { call } from '@renderer/api';
import { editActive } from '@renderer/case/store';
import { withFittedView } from '@renderer/case/surfaces';
import { toolCommand, type Command, type Context } from '@renderer/commands/command';
import { refreshCommands } from '@renderer/commands/registry';
import type { Feature } from '@renderer/feature';
import { useGpuState } from '@renderer/gpu/use-gpu';
import { viewSize } from '@renderer/state/app';
import { runJob } from '@renderer/state/jobs';
import { download, pngOf } from '@renderer/ui/download';
import { renderIllustration } from '@renderer/views/render-illustration';
import { CSS_PIXELS_PER_MILLIMETRE } from '@renderer/views/surface/surface-painter';
import { STANDARD_VIEWS } from '@renderer/views/viewport/camera-gestures';
import { OutlinesSection } from './outlines-section';
import { SliceOutlines } from './slice-outlines';
import { selectedObject, STYLE_NAMES, useMaps } from './store';
import { IllustrateWorkspace } from './workspace';

/** Pixels of an exported picture for each of the view's. */
const PICTURE_SCALE = 4;

const when = ({ doc, screen }: Context): boolean => screen.workspace === 'illustrate' && objectsOf(doc).length > 0;

function exportPicture({ doc }: Context): Promise<void> {
  const [gpu, { width, height }] = [useGpuState.getState().gpu!, viewSize('illustrate')!];
  const size = { width: PICTURE_SCALE * width, height: PICTURE_SCALE * height };
  return runJob('Drawing the picture', async ({ signal }) => {
    const canvas = await renderIllustration(gpu, sceneOf(doc), size, PICTURE_SCALE * CSS_PIXELS_PER_MILLIMETRE, signal);
    download(await pngOf(canvas), 'illustration', 'png');
  });
}

const meshExports = (name: string, fewest: number, objectsIn: (doc: Case) => SceneObject[]) =>
  MESH_FORMATS.map((format): Command => ({
    id: `illustrate.${name}.${format}`,
    category: 'Export',
    label: `${name} as ${format.toUpperCase()}`,
    places: ['illustrate export'],
    when: (context) => when(context) && objectsIn(context.doc).length >= fewest,
    run: ({ doc }) =>
      runJob('Writing the mesh', async (options) => {
        const objects = objectsIn(doc);
        const bytes = await call(exportSurfaces, { recipes: objects.map(({ recipe }) => recipe), format }, options);
        download(bytes, objects.length === 1 ? objects[0].name : 'surfaces', format);
      }),
  }));

const styles = STYLES.map((style): Command => ({
  id: `illustrate.${style}`,
  category: 'Style',
  label: STYLE_NAMES[style],
  places: ['styles'],
  when,
  checked: ({ doc }) => objectsOf(doc).every((object) => object.style === style),
  run: () =>
    editActive(
      (doc) => objectsOf(doc).reduce((some, { id }) => changeObject(some, id, { style }), doc),
      'change of style',
    ),
}));

const directions = Object.entries(STANDARD_VIEWS).map(([label, [azimuth, elevation]]): Command => ({
  id: `illustrate.${label}`,
  category: 'View from',
  label,
  places: ['directions'],
  when,
  run: () => editActive((doc) => withFittedView(doc, shownFrame(doc), orbitAxes(azimuth, elevation))),
}));

const inBar = { places: ['illustrate'], when };

export default {
  order: 60,
  start: () => void useMaps.subscribe(refreshCommands),
  workspace: { id: 'illustrate', name: 'Illustrate', Component: IllustrateWorkspace },
  commands: [
    ...styles,
    ...directions,
    {
      ...inBar,
      id: 'illustrate.fit',
      label: 'Fit to the view',
      icon: FitIcon,
      run: () => editActive((doc) => withFittedView(doc, shownFrame(doc))),
    },
    toolCommand('keep-part', { ...inBar, label: 'Keep only the clicked part', icon: KeepIcon }),
    toolCommand('remove-part', { ...inBar, label: 'Remove the clicked part', icon: RemoveIcon }),
    {
      ...inBar,
      id: 'illustrate.gallery',
      label: 'Map gallery',
      icon: GalleryIcon,
      checked: () => useMaps.getState().gallery,
      run: () => useMaps.setState(({ gallery }) => ({ gallery: !gallery, map: null })),
    },
    {
      id: 'illustrate.png',
      category: 'Export',
      label: 'Picture as PNG',
      places: ['illustrate export'],
      when,
      enabled: () => useGpuState.getState().gpu,
      run: exportPicture,
    },
    ...meshExports('Selected object', 1, (doc) => [selectedObject(doc)!]),
    ...meshExports('Visible objects', 2, (doc) => objectsOf(doc).filter(isSeen)),
  ],
  ViewportLayer: SliceOutlines,
  InspectorSection: OutlinesSection,
} satisfies Feature;
