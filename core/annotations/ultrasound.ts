import { worldToIndex } from '../geometry/grid';
import type { SeriesInfo, UltrasoundRegion } from '../study/series';
import type { Annotation } from './annotation';

/** Millimetres for each of the series' own units, along its rows and its columns. */
export type Stretch = readonly [number, number];

export const sameScale = ({ spacing: a }: UltrasoundRegion, { spacing: b }: UltrasoundRegion): boolean =>
  a !== null && b !== null && a.every((size, n) => Math.abs(size / b[n] - 1) < 1e-3);

/** The scale of the calibrated region that holds all of an annotation. It has none if it touches one of another scale. */
export function regionStretch({ regions, layout: { grid } }: SeriesInfo, { points }: Annotation): Stretch | undefined {
  if (!regions || points.length === 0) return undefined;
  const indices = points.map((point) => worldToIndex(grid, point));
  const holds =
    ({ box: [left, top, right, bottom] }: UltrasoundRegion) =>
    ([i, j]: (typeof indices)[number]): boolean =>
      i >= left - 0.5 && i <= right + 0.5 && j >= top - 0.5 && j <= bottom + 0.5;
  const touched = regions[Math.round(indices[0][2])]?.filter((region) => indices.some(holds(region))) ?? [];
  const own = touched.find((region) => indices.every(holds(region)));
  if (!own?.spacing || !touched.every((region) => sameScale(region, own))) return undefined;
  return [own.spacing[0] / grid.axes[0][0], own.spacing[1] / grid.axes[1][1]];
}

export const stretched = (annotation: Annotation, [across, down]: Stretch): Annotation => ({
  ...annotation,
  points: annotation.points.map(([x, y, z]) => [x * across, y * down, z]),
});
