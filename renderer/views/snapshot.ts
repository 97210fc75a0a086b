import type { Case } from '@core/case/case';
import { contentsOf } from '@core/case/contents';
import { pathsOf } from '@core/case/paths';
import { objectsOf, sceneOf } from '@core/case/scenes';
import { screenOf } from '@core/case/screen';
import { withMarks } from '@core/illustration/marks';
import { frameOf, isSeen, type Scene } from '@core/illustration/scene';
import type { Snapshot } from '@core/print/sheet';
import type { SeriesInfo } from '@core/study/series';
import { maskOutline, meshOutline } from '@core/surface/outline';
import { partsNear, PATH_COLOUR, segmentsOf } from '@core/vessel/views';
import type { View } from '@core/view/view';
import { builtObjects, meshOf } from '@renderer/data/meshes';
import { annotationsOn } from './shown-annotations';
import type { Stage } from './stage';
import type { ActiveView } from './viewport/active-view';

/** A snapshot whose annotations are still to be read off its stage, which takes time. */
export interface Staged extends Pick<Snapshot, 'subject' | 'contents' | 'outlines'> {
  stage: Stage;
}

function outlinesOn(
  doc: Case,
  info: SeriesInfo,
  view: View,
  { camera, size, halfThickness }: Stage,
): Snapshot['outlines'] {
  const objects = objectsOf(doc, frameOf(info)).filter(({ onSlices }) => onSlices && halfThickness !== null);
  const surfaces = builtObjects(objects).map(({ name, colour, mask, surface }) => {
    const segments = mask ? maskOutline(mask, camera, size) : meshOutline(surface, camera, size);
    return { name, colour, segments };
  });
  const paths = pathsOf(doc, info.id)
    .filter(({ time }) => time === view.time && screenOf(doc).workspace !== 'compare')
    .map(({ name, points }) => ({
      name,
      colour: PATH_COLOUR,
      segments: segmentsOf(partsNear(points, camera, size, halfThickness ?? 1e6)),
    }));
  return [...surfaces, ...paths]
    .map((outline) => ({ ...outline, segments: outline.segments.map((part) => Math.round(20 * part) / 20) }))
    .filter(({ segments }) => segments.length > 0);
}

export const stagedView = (doc: Case, view: View, info: SeriesInfo, stage: Stage): Staged => ({
  subject: { kind: 'view', view, preferSuv: screenOf(doc).preferSuv },
  stage,
  contents: contentsOf(doc, view),
  outlines: outlinesOn(doc, info, view, stage),
});

export const stagedScene = (scene: Scene, stage: Stage): Staged => ({
  subject: { kind: 'scene', scene, seriesId: stage.owners[0] },
  stage,
  contents: null,
  outlines: [],
});

/** The shown scene, with only the objects that are drawn. Null while there are none. */
export function drawnScene(doc: Case, { owners }: Stage): Scene | null {
  const shown = sceneOf(doc);
  // The marks are fixed now, among all objects, so that each has the same one in every picture, whatever else that shows.
  const objects = withMarks(shown.objects, shown.distinctMarks).filter((object) => isSeen(object) && meshOf(object));
  return objects.length > 0 && owners.length > 0 ? { ...shown, objects } : null;
}

export const NOTHING_DRAWN = 'The illustration shows nothing yet.';

/** Null for an illustration that shows nothing. */
export function stagedActiveView(doc: Case, { handle, stage }: ActiveView): Staged | null {
  if (handle) return stagedView(doc, handle.view, handle.info, stage);
  const scene = drawnScene(doc, stage);
  return scene && stagedScene(scene, stage);
}

export async function snapshotOf(doc: Case, { stage, ...held }: Staged, signal: AbortSignal): Promise<Snapshot> {
  return { ...held, size: stage.size, caption: '', annotations: await annotationsOn(doc, stage, signal) };
}
