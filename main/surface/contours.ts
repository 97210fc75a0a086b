import { InputError } from '@core/errors';
import { add, addScaled, cross, dot, length, normalize, scale, subtract, type Vec3 } from '@core/geometry/vector';
import { clamp } from '@core/numbers';
import type { CoverageField } from '@core/surface/coverage';
import { SAME_PLANE, stackPlanes } from './plane-stack';

export type Contour = Vec3[];
type Polygon = [x: number, y: number][];

const SUBROWS = 4;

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

/** Fills polygons, in pixels, by the even-odd rule: a contour inside another is a hole (PS3.3 C.8.8.6.3). */
function fill(polygons: Polygon[], columns: number, slice: Uint8Array): void {
  const crossings = Array.from({ length: (SUBROWS * slice.length) / columns }, (): number[] => []);
  for (const polygon of polygons) {
    polygon.forEach(([x0, y0], at) => {
      const [x1, y1] = polygon[(at + 1) % polygon.length];
      const [from, to] = [Math.min(y0, y1), Math.max(y0, y1)].map((y) => Math.ceil((y + 0.5) * SUBROWS - 0.5));
      for (let line = from; line < to; line++) {
        crossings[line].push(x0 + ((x1 - x0) * ((line + 0.5) / SUBROWS - 0.5 - y0)) / (y1 - y0) + 0.5);
      }
    });
  }
  const shares = new Float32Array(slice.length);
  crossings.forEach((xs, line) => {
    xs.sort((a, b) => a - b);
    const row = columns * Math.floor(line / SUBROWS);
    for (let at = 0; at < xs.length; at += 2) {
      for (let x = Math.floor(xs[at]); x < xs[at + 1]; x++)
        shares[row + x] += Math.min(x + 1, xs[at + 1]) - Math.max(x, xs[at]);
    }
  });
  for (let at = 0; at < slice.length; at++) slice[at] = Math.round((255 * shares[at]) / SUBROWS);
}

/** The coverage on a grid of its own, through the contours' planes. `gap` is the usual distance between those. */
export function rasteriseContours(contours: Contour[], gap: number): CoverageField {
  const normal = normalOf(contours);
  if (length(normal) === 0) throw new InputError('its contours enclose nothing.');
  const heights = contours.map((contour) => heightOf(contour, normal));
  if (contours.some((contour, at) => contour.some((point) => Math.abs(dot(point, normal) - heights[at]) > 0.5))) {
    throw new InputError('its contours do not lie in parallel planes.');
  }
  const down = normalize(cross(normal, Math.abs(normal[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
  const across = cross(down, normal);
  const points = contours.flat();
  const [[left, width], [top, height]] = [across, down].map((axis) => {
    const low = points.reduce((least, point) => Math.min(least, dot(point, axis)), Infinity);
    return [low, points.reduce((most, point) => Math.max(most, dot(point, axis)), low) - low];
  });
  const pixel = clamp(Math.max(width, height) / 160, 0.25, 1);
  const [columns, rows] = [width, height].map((side) => Math.ceil(side / pixel) + 3);
  const tooLarge = new InputError('its contours spread over too large a space.');
  const span = heights.reduce((a, b) => Math.max(a, b)) - heights.reduce((a, b) => Math.min(a, b));
  if (!(span / gap < 20_000)) throw tooLarge;
  const stack = stackPlanes(heights, gap);
  if (!(columns * rows * stack.heights.length < 2 ** 30)) throw tooLarge;
  const coverage = new Uint8Array(columns * rows * stack.heights.length);
  stack.heights.forEach((plane, slice) => {
    if (plane === null) return;
    const polygons = contours
      .filter((_, at) => heights[at] >= plane && heights[at] - plane <= SAME_PLANE)
      .map((contour): Polygon =>
        contour.map((p) => [(dot(p, across) - left) / pixel + 1, (dot(p, down) - top) / pixel + 1]),
      );
    fill(polygons, columns, coverage.subarray(slice * columns * rows, (slice + 1) * columns * rows));
  });
  const origin = addScaled(addScaled(scale(normal, stack.first), across, left - pixel), down, top - pixel);
  const axes = [scale(across, pixel), scale(down, pixel), scale(normal, stack.step)] as const;
  return { grid: { dimensions: [columns, rows, stack.heights.length], origin, axes }, coverage };
}
