import type { Box } from '../annotations/place-tags';
import { pixelSize, type Camera, type ScreenPoint, type Size } from '../geometry/camera';
import { dot, type Vec3 } from '../geometry/vector';
import { clamp } from '../numbers';
import type { Mesh } from '../surface/mesh';
import { planeCuts, type Cuts } from './cuts';

/** Each vertex's distance from `origin` along a direction. */
function distancesAlong({ positions }: Mesh, direction: Vec3, origin: Vec3): Float32Array {
  const [[x, y, z], start] = [direction, dot(origin, direction)];
  return new Float32Array(positions.length / 3).map(
    (_, n) => positions[3 * n] * x + positions[3 * n + 1] * y + positions[3 * n + 2] * z - start,
  );
}

/** The part of a viewport, in its pixels, that holds what the planes leave of some objects, and some further points. */
export function drawnBox(
  objects: readonly { id: string; surface: Mesh }[],
  { planes }: Cuts,
  camera: Camera,
  size: Size,
  points: ScreenPoint[],
): Box {
  const pixel = pixelSize(camera, size);
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  const hold = (x: number, y: number): void => {
    left = Math.min(left, x);
    right = Math.max(right, x);
    top = Math.min(top, y);
    bottom = Math.max(bottom, y);
  };
  for (const [x, y] of points) hold(x, y);
  for (const object of objects) {
    const { surface } = object;
    const [xs, ys] = [camera.right, camera.up].map((axis) => distancesAlong(surface, axis, camera.center));
    const heights = planes
      .filter((plane) => planeCuts(plane, object))
      .map(({ normal, point }) => distancesAlong(surface, normal, point));
    const { indices } = surface;
    for (let at = 0; at < indices.length; at += 3) {
      if (heights.some((of) => Math.min(of[indices[at]], of[indices[at + 1]], of[indices[at + 2]]) > 0)) continue;
      for (let corner = at; corner < at + 3; corner++)
        hold(size.width / 2 + xs[indices[corner]] / pixel, size.height / 2 - ys[indices[corner]] / pixel);
    }
  }
  const [x, y] = [clamp(left, 0, size.width), clamp(top, 0, size.height)];
  const [width, height] = [clamp(right, 0, size.width) - x, clamp(bottom, 0, size.height) - y];
  return width >= 1 && height >= 1 ? { x, y, width, height } : { x: 0, y: 0, ...size };
}
