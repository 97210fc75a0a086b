import { depthOf, viewDirection, type Camera } from '../geometry/camera';
import { dot } from '../geometry/vector';
import { sliceStack } from '../view/slices';
import type { View } from '../view/view';
import type { VolumeLayout } from '../volume/volume';
import type { Annotation } from './annotation';
import { isWhole, SHAPES } from './shapes';

/** Maps patient millimetres (LPS) to viewport pixels, and back, and says how deep a slice reaches. */
export interface ViewTransform {
  camera: Camera;
  /** Of a slice view: how far from its plane a point still lies in it. Null for a 3D view. */
  halfThickness: number | null;
}

export function viewTransformOf({ plane, camera, projection }: View, layout: VolumeLayout): ViewTransform {
  if (plane === '3d') return { camera, halfThickness: null };
  const { index, cameraAt } = sliceStack(layout, camera);
  const gaps = [index - 1, index + 1]
    .map((neighbour) => Math.abs(depthOf(camera, cameraAt(neighbour).center)))
    .filter((gap) => gap > 1e-6);
  return { camera, halfThickness: Math.max(projection.slab ?? 0, gaps.length > 0 ? Math.min(...gaps) : 1) / 2 };
}

export const facesSameWay = (a: Pick<Camera, 'right' | 'up'>, b: Pick<Camera, 'right' | 'up'>): boolean =>
  Math.abs(dot(viewDirection(a), viewDirection(b))) > 0.9999;

/** A 3D view shows what is anchored. A slice shows what lies in its plane, and the labels and distances that reach it. */
export function isInView(annotation: Annotation, { camera, halfThickness }: ViewTransform): boolean {
  const { kind, points, anchored } = annotation;
  if (halfThickness === null) return anchored;
  if (kind === 'sphere' && isWhole(annotation)) return SHAPES.sphere.outline!(annotation, camera).length > 0;
  const reaches = points.some((point) => Math.abs(depthOf(camera, point)) <= halfThickness);
  return reaches && (anchored ? SHAPES[kind].ends === 'dots' : facesSameWay(annotation, camera));
}
