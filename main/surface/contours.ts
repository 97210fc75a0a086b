import { InputError } from '@core/errors';
import { add, addScaled, cross, dot, length, normalize, scale, subtract, type Vec3 } from '@core/geometry/vector';
import { clamp } from '@core/numbers';
import type { CoverageField } from '@core/surface/coverage';
import { fillPolygons, type Polygon } from './fill-polygons';
import type { PlaneStack } from './plane-stack';

export type Contour = Vec3[];

/** Twice a contour's area, along its normal. */
const areaVector = (contour: Contour): Vec3 =>
  contour.reduce<Vec3>(
    (sum, point, at) =>
      add(sum, cross(subtract(point, contour[0]), subtract(contour[(at + 1) % contour.length], contour[0]))),
    [0, 0, 0],
  );

/** The normal of the largest contour, which rounding disturbs least. Zero where none has an area. */
export const normalOf = (contours: Contour[]): Vec3 =>
  normalize(contours.map(areaVector).reduce((best, each) => (length(each) > length(best) ? each : best), [0, 0, 0]));

export const heightOf = (contour: Contour, normal: Vec3): number =>
  contour.reduce((sum, point) => sum + dot(point, normal), 0) / contour.length;

/** The farthest that a point lies off its contour's plane, in millimetres. */
export function unevennessOf(contours: Contour[], normal: Vec3): number {
  return contours.reduce((most, contour) => {
    const height = heightOf(contour, normal);
    return contour.reduce((own, point) => Math.max(own, Math.abs(dot(point, normal) - height)), most);
  }, 0);
}

/** The planes that some contours lie in. */
export interface ContourPlanes {
  normal: Vec3;
  /** Each contour's, exactly as in `stack`. */
  heights: number[];
  stack: PlaneStack;
}

/** The coverage on a grid of its own, through the contours' planes. For `exclusive`, see `fillPolygons`. */
export function rasteriseContours(
  contours: Contour[],
  { normal, heights, stack }: ContourPlanes,
  exclusive: boolean,
): CoverageField {
  const down = normalize(cross(normal, Math.abs(normal[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
  const across = cross(down, normal);
  const points = contours.flat();
  const [[left, width], [top, height]] = [across, down].map((axis) => {
    const low = points.reduce((least, point) => Math.min(least, dot(point, axis)), Infinity);
    return [low, points.reduce((most, point) => Math.max(most, dot(point, axis)), low) - low];
  });
  const pixel = clamp(Math.max(width, height) / 160, 0.25, 1);
  const [columns, rows] = [width, height].map((side) => Math.ceil(side / pixel) + 3);
  if (!(columns * rows * stack.heights.length < 2 ** 30))
    throw new InputError('its contours spread over too large a space.');
  const coverage = new Uint8Array(columns * rows * stack.heights.length);
  stack.heights.forEach((plane, slice) => {
    if (plane === null) return;
    const polygons = contours
      .filter((_, at) => heights[at] === plane)
      .map((contour): Polygon =>
        contour.map((p) => [(dot(p, across) - left) / pixel + 1, (dot(p, down) - top) / pixel + 1]),
      );
    fillPolygons(polygons, exclusive, columns, coverage.subarray(slice * columns * rows, (slice + 1) * columns * rows));
  });
  const origin = addScaled(addScaled(scale(normal, stack.first), across, left - pixel), down, top - pixel);
  const axes = [scale(across, pixel), scale(down, pixel), scale(normal, stack.step)] as const;
  return { grid: { dimensions: [columns, rows, stack.heights.length], origin, axes }, coverage };
}
