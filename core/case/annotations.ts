import type { Annotation } from '../annotations/annotation';
import { centerOf, SHAPES } from '../annotations/shapes';
import { facesSameWay } from '../annotations/view-transform';
import { viewDirection, type Camera, type Size } from '../geometry/camera';
import { planeOfNormal, throughPoint } from '../geometry/planes';
import { distance } from '../geometry/vector';
import { put, seriesOf, valuesOf, type Case } from './case';
import { activate, showInViewport, showSeries } from './layout';
import { annotationOwners, changeScene, objectsOf, sceneOf, shownFrame } from './scenes';
import { changeScreen, screenOf, select, viewportsOf } from './screen';
import type { ViewKey } from './screen-schema';
import { changeView, viewOf } from './views';

export const putAnnotation = (doc: Case, annotation: Annotation): Case =>
  select(put(doc, 'annotation', annotation.id, [annotation.seriesId], annotation), { annotation: annotation.id });

export const regionsOf = (doc: Case, seriesId: string): Annotation[] =>
  valuesOf(doc, 'annotation').filter((item) => item.seriesId === seriesId && SHAPES[item.kind].region);

/** `Ellipse 3`: the first number that the series does not use yet. */
export function nextLabel(doc: Case, { kind, seriesId }: Pick<Annotation, 'kind' | 'seriesId'>): string {
  const taken = new Set(valuesOf(doc, 'annotation').flatMap((item) => (item.seriesId === seriesId ? item.label : [])));
  let number = 1;
  while (taken.has(`${SHAPES[kind].name} ${number}`)) number++;
  return `${SHAPES[kind].name} ${number}`;
}

/** A camera that sees an annotation from the side that it was drawn from, or a slice through it. */
function cameraFor(annotation: Annotation, camera: Camera, slice: boolean): Camera {
  const { kind, right, up, points, anchored } = annotation;
  const target = kind === 'sphere' || anchored ? points[0] : centerOf(annotation);
  const anyPlane = kind === 'sphere' || anchored || facesSameWay(annotation, camera);
  const turned = slice && anyPlane ? camera : { ...camera, right, up };
  const through = throughPoint(turned, target);
  if (distance(through.center, target) > 0.45 * camera.fov) return { ...turned, center: target };
  return slice ? through : turned;
}

function canShow({ seriesId, kind, anchored }: Annotation, key: ViewKey | null): key is ViewKey {
  return key?.seriesId === seriesId && (key.plane === '3d' ? anchored : !anchored || SHAPES[kind].ends === 'dots');
}

/** Activates the viewport of Read that needs the least turning. The series is put up if none can show the annotation. */
function withViewportFor(before: Case, annotation: Annotation): Case {
  const plane = annotation.anchored ? '3d' : planeOfNormal(viewDirection(annotation));
  const best = (doc: Case): Case | undefined => {
    const rank = (key: ViewKey, index: number): number =>
      4 * Number(facesSameWay(annotation, viewOf(doc, key)!.camera)) +
      2 * Number(key.plane === plane) +
      Number(index === screenOf(doc).active);
    const ranks = viewportsOf(screenOf(doc)).map((key, index) => (canShow(annotation, key) ? rank(key, index) : -1));
    return Math.max(...ranks) < 0 ? undefined : activate(doc, ranks.indexOf(Math.max(...ranks)));
  };
  const hung = showSeries(before, annotation.seriesId);
  return best(before) ?? best(hung) ?? showInViewport(hung, screenOf(hung).active, annotation.seriesId, plane);
}

/** Brings an annotation into view: in the present workspace if that can show it, else in Read. */
export function showAnnotation(before: Case, annotation: Annotation, size?: Size): Case {
  const { workspace, compare } = screenOf(before);
  const { seriesId, anchored } = annotation;
  const info = seriesOf(before, seriesId);
  const onScene = anchored && annotationOwners(before).includes(seriesId) && objectsOf(before).length > 0;
  if (!info || (workspace === 'illustrate' && onScene)) {
    const doc = changeScreen(before, { workspace: 'illustrate', ...(!onScene && { focusId: seriesId }) });
    return changeScene(doc, shownFrame(doc), { camera: cameraFor(annotation, sceneOf(doc).camera, false) });
  }
  const stays = workspace === 'compare' && canShow(annotation, compare.key);
  const doc = stays ? before : changeScreen(withViewportFor(before, annotation), { workspace: 'read' });
  const key = (stays ? compare.key : screenOf(doc).viewports[screenOf(doc).active])!;
  const camera = cameraFor(annotation, viewOf(doc, key, size)!.camera, key.plane !== '3d');
  return changeView(doc, key, { camera, time: Math.min(annotation.time, info.timepoints - 1) }, size);
}
