import { indexGradients, indexToWorld, worldToIndex } from '../geometry/grid';
import { dominantAxis, dot, length, subtract, vectorOf, type Vec3 } from '../geometry/vector';
import { meanOf, type Histogram } from '../tone/histogram';
import type { Statistics } from '../tone/statistics';
import type { SliceSource } from '../volume/plane';
import { placeOfSlice, sliceAtPlace } from '../volume/sample';
import { isPadding } from '../volume/volume';
import type { Region } from './shapes';

/** Takes all the steps of a count at once. */
export function finished<Result>(steps: Generator<void, Result>): Result {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

/**
 * Visits the voxels whose centres lie in a region, without padding, and pauses after each row or plane of them. A flat
 * region takes the one layer of voxels nearest to its plane. Gives false for colour, and where a slice that it needs
 * has not arrived.
 */
export function* visitInside(
  { center, radius, normal, contains }: Region,
  source: SliceSource,
  visit: (value: number, voxel: Vec3) => void,
): Generator<void, boolean> {
  const { layout } = source;
  const { grid, slope, intercept } = layout;
  if (layout.type === 'rgba') return false;
  const middle = worldToIndex(grid, center);
  const reach = indexGradients(grid).map((gradient) => radius * length(gradient));
  const indexOf = (axis: number, place: number): number => (axis === 2 ? sliceAtPlace(layout, place) : place);
  const low = vectorOf((axis) => Math.max(0, Math.floor(indexOf(axis, middle[axis] - reach[axis]))));
  const high = vectorOf((axis) =>
    Math.min(grid.dimensions[axis] - 1, Math.ceil(indexOf(axis, middle[axis] + reach[axis]))),
  );
  const pointOf = ([i, j, k]: Vec3): Vec3 => indexToWorld(grid, [i, j, placeOfSlice(layout, k)]);

  // Lines of voxels run along the axis that crosses a flat region most steeply, and each gives it one voxel.
  const slopes = vectorOf((axis) => (normal ? dot(grid.axes[axis], normal) : 0));
  const along = normal ? dominantAxis(slopes) : 0;
  const [across, down] = [(along + 1) % 3, (along + 2) % 3];
  const voxel: [number, number, number] = [0, 0, 0];
  for (voxel[down] = low[down]; voxel[down] <= high[down]; voxel[down]++) {
    for (voxel[across] = low[across]; voxel[across] <= high[across]; voxel[across]++) {
      voxel[along] = 0;
      const nearest =
        normal && Math.round(indexOf(along, dot(subtract(center, pointOf(voxel)), normal) / slopes[along]));
      const last = Math.min(nearest ?? Infinity, high[along]);
      for (voxel[along] = Math.max(nearest ?? 0, low[along]); voxel[along] <= last; voxel[along]++) {
        if (!contains(pointOf(voxel))) continue;
        const stored = source.slice(voxel[2])?.[voxel[0] + grid.dimensions[0] * voxel[1]];
        if (stored === undefined) return false;
        if (!isPadding(layout, stored)) visit(stored * slope + intercept, voxel);
      }
    }
    yield;
  }
  return true;
}

/** The values in a region, or null where they cannot be had. */
export function valuesInside(region: Region, source: SliceSource): number[] | null {
  const values: number[] = [];
  return finished(visitInside(region, source, (value) => values.push(value))) ? values : null;
}

export interface RegionStatistics {
  count: number;
  mean: number;
  /** Of the voxels themselves, so divided by their count. */
  deviation: number;
  minimum: number;
  maximum: number;
}

/** In short steps and without keeping the values, as a sphere may hold millions. Welford's sums keep the digits. */
export function* regionStatistics(region: Region, source: SliceSource): Generator<void, RegionStatistics | null> {
  let [count, mean, squares, minimum, maximum] = [0, 0, 0, Infinity, -Infinity];
  const whole = yield* visitInside(region, source, (value) => {
    const before = value - mean;
    mean += before / ++count;
    squares += before * (value - mean);
    minimum = Math.min(minimum, value);
    maximum = Math.max(maximum, value);
  });
  return whole ? { count, mean, deviation: Math.sqrt(squares / count), minimum, maximum } : null;
}

/** A region's log average A under a volume's luminance scale, as the value whose luminance is A − 1. */
export function averageOver(region: Histogram, { minimum, maximum, range }: Statistics, signed: boolean): number {
  const perUnit = range / (maximum - minimum || 1) || 1;
  const logarithm = meanOf(region, (value) =>
    Math.log1p(Math.max(0, (signed ? Math.abs(value) : value) - minimum) * perUnit),
  );
  return minimum + Math.expm1(logarithm) / perUnit;
}
