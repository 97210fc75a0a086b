import { screenToWorld, viewDirection, type ScreenPoint } from '@core/geometry/camera';
import { directionToIndex, worldToIndex, type Grid } from '@core/geometry/grid';
import { addScaled, dot, subtract } from '@core/geometry/vector';
import { cropBox, halfThickness } from '@core/projection/sampling';
import type { Scene } from '@main/reference/ray-cast';

export const RAY_TABLE_BYTES = 1024;

/** `raySamples` for all pixels at once, as the table that main/kernels/assembly/scene.ts describes. */
export function rayTable(
  grid: Grid,
  { camera, size, projection }: Pick<Scene, 'camera' | 'size' | 'projection'>,
): { rows: number[]; limits: number } {
  const { eyeDistance } = camera;
  const half = halfThickness(projection);
  const { low, high } = cropBox(grid, projection);
  const { clip } = projection;
  // With a direction one millimetre deep, and not of unit length, all these are linear in the pixel.
  function termsAt(pixel: ScreenPoint): number[] {
    const origin = screenToWorld(camera, size, pixel);
    const direction = addScaled(
      viewDirection(camera),
      subtract(origin, camera.center),
      eyeDistance ? 1 / eyeDistance : 0,
    );
    const [start, rate] = [worldToIndex(grid, origin), directionToIndex(grid, direction)];
    return [
      ...start,
      ...rate,
      ...direction,
      ...[0, 1, 2].flatMap((n) => [low[n] - start[n], -rate[n], start[n] - high[n], rate[n]]),
      ...(clip ? [dot(subtract(origin, clip.point), clip.normal), dot(direction, clip.normal)] : []),
      ...(eyeDistance ? [-eyeDistance, -1] : []),
    ];
  }
  const [first, right, below] = [termsAt([0.5, 0.5]), termsAt([1.5, 0.5]), termsAt([0.5, 1.5])];
  const rows = first.flatMap((value, n) => [value, right[n] - value, below[n] - value, 0]);
  if (half < Infinity) for (const side of [-1, 1]) rows.push(-half, 0, 0, 0, 0, 0, 0, side);
  return { rows, limits: (rows.length / 4 - 9) / 2 };
}
