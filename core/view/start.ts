// What a hanging protocol does to a view's first camera.
import type { Camera } from '../geometry/camera';
import { cornersOf } from '../geometry/grid';
import { addScaled, dot, scale, subtract } from '../geometry/vector';
import type { Look } from '../hanging/protocol';
import type { SeriesInfo } from '../study/series';
import { edgeLetters } from './labels';

/** Turns and mirrors a radiograph so that its edges have these letters, as far as its file says where they are. */
export function withEdges(info: SeriesInfo, camera: Camera, [right, bottom]: NonNullable<Look['edges']>): Camera {
  const choices = [
    [camera.right, camera.up],
    [camera.up, camera.right],
  ].flatMap(([a, b]) =>
    [1, -1].flatMap((x) => [1, -1].map((y) => ({ ...camera, right: scale(a, x), up: scale(b, y) }))),
  );
  const merit = (some: Camera): number => {
    const letters = edgeLetters(info, some);
    return 2 * Number(letters?.right.startsWith(right) ?? 0) + Number(letters?.bottom.includes(bottom) ?? 0);
  };
  return choices.reduce((best, some) => (merit(some) > merit(best) ? some : best));
}

/** Pans until the picture touches one edge of a viewport of this width over height. */
export function against(info: SeriesInfo, camera: Camera, edge: NonNullable<Look['against']>, aspect: number): Camera {
  const outwards = scale(camera.right, edge === 'right' ? 1 : -1);
  const reach = Math.max(
    ...cornersOf(info.layout.grid).map((corner) => dot(subtract(corner, camera.center), outwards)),
  );
  return { ...camera, center: addScaled(camera.center, outwards, reach - (camera.fov * Math.max(1, aspect)) / 2) };
}
