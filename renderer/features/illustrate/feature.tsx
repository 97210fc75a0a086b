import KeepIcon from '@mui/icons-material/AdsClick';
import RemoveIcon from '@mui/icons-material/ContentCut';
import FitIcon from '@mui/icons-material/FitScreen';
import GalleryIcon from '@mui/icons-material/GridView';
import LegendIcon from '@mui/icons-material/FormatListBulleted';
import { exportSurfaces } from '@core/api/surfaces';
import type { Case } from '@core/case/case';
import { changeObject, changeScene, objectsOf, sceneOf, selectedObject, shownFrame } from '@core/case/scenes';
import { orbitAxes } from '@core/geometry/camera';
import { isInked } from '@core/illustration/marks';
import { isSeen, STYLES, type SceneObject, type Style } from '@core/illustration/scene';
import { SHADING_PRESETS, withPreset, type ShadingPreset } from '@core/illustration/shading';
import { MESH_FORMATS } from '@core/surface/recipe';
import { call } from '@renderer/api';
import { editActive } from '@renderer/case/store';
import { withFittedView } from '@renderer/case/surfaces';
import { toolCommand, type Command } from '@renderer/commands/command';
import { refreshCommands } from '@renderer/commands/registry';
import type { Feature } from '@renderer/feature';
import { runJob } from '@renderer/state/jobs';
import { download } from '@renderer/ui/download';
import { STANDARD_VIEWS } from '@renderer/views/viewport/camera-gestures';
import { canExport } from '@renderer/views/export-picture';
import { exportBarePicture } from './bare-picture';
import { CUT_COMMANDS } from './cut-commands';
import { useChosenPlane } from './cut-store';
import { OutlinesSection } from './outlines-section';
import { SliceOutlines } from './slice-outlines';
import { editScene, showsScene as when, STYLE_NAMES, useMaps } from './store';
import { IllustrateWorkspace } from './workspace';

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

/** A scene whose objects all had one mark gets different ones, and their legend, when it next goes to ink. */
function withStyle(before: Case, style: Style): Case {
  const doc = objectsOf(before).reduce((some, { id }) => changeObject(some, id, { style }), before);
  const renewed = isInked({ style }) && !sceneOf(doc).distinctMarks;
  return renewed ? changeScene(doc, shownFrame(doc), { distinctMarks: true, legend: true }) : doc;
}

const styles = STYLES.map((style): Command => ({
  id: `illustrate.${style}`,
  category: 'Style',
  label: STYLE_NAMES[style],
  places: ['styles'],
  when,
  checked: ({ doc }) => objectsOf(doc).every((object) => object.style === style),
  run: () => editActive((doc) => withStyle(doc, style), 'change of style'),
}));

const directions = Object.entries(STANDARD_VIEWS).map(([label, [azimuth, elevation]]): Command => ({
  id: `illustrate.${label}`,
  category: 'View from',
  label,
  places: ['directions'],
  when,
  run: () => editActive((doc) => withFittedView(doc, shownFrame(doc), orbitAxes(azimuth, elevation))),
}));

const presets = (Object.keys(SHADING_PRESETS) as ShadingPreset[]).map((preset): Command => ({
  id: `illustrate.shading.${preset}`,
  category: 'Shading preset',
  label: SHADING_PRESETS[preset].label,
  when,
  run: ({ doc }) => editScene({ shading: withPreset(sceneOf(doc).shading, preset) }),
}));

const inBar = { places: ['illustrate'], when };

export default {
  order: 60,
  start: () => [useMaps, useChosenPlane].forEach((store) => store.subscribe(refreshCommands)),
  workspace: { id: 'illustrate', name: 'Illustrate', Component: IllustrateWorkspace },
  commands: [
    ...styles,
    ...directions,
    ...presets,
    ...CUT_COMMANDS,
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
      ...inBar,
      id: 'illustrate.legend',
      label: 'Legend',
      icon: LegendIcon,
      checked: ({ doc }) => sceneOf(doc).legend,
      run: ({ doc }) => editScene({ legend: !sceneOf(doc).legend }, 'change of the legend'),
    },
    {
      id: 'illustrate.png',
      category: 'Export',
      label: 'Picture as PNG',
      places: ['illustrate export'],
      when,
      enabled: canExport,
      run: exportBarePicture,
    },
    ...meshExports('Selected object', 1, (doc) => [selectedObject(doc)!]),
    ...meshExports('Visible objects', 2, (doc) => objectsOf(doc).filter(isSeen)),
  ],
  ViewportLayer: SliceOutlines,
  InspectorSection: OutlinesSection,
} satisfies Feature;
