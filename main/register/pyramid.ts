import { InputError } from '@core/errors';
import { indexToWorld, spacingOf, type Grid } from '@core/geometry/grid';
import { scale, vectorOf, type Vec3 } from '@core/geometry/vector';
import type { Volume } from '@core/volume/volume';
import { spreadIndex } from '@core/numbers';

/** A volume at one coarseness. Its values are greys from 0 to 1. */
export interface Level {
  grid: Grid;
  greys: Float32Array;
  /** Greys above this one are the body. */
  background: number;
}

type Plain = Pick<Volume, 'grid' | 'voxels' | 'padding'>;

/** Averages boxes of voxels that are about `size` millimetres wide. Padding counts as `blank`. */
function averaged({ grid, voxels, padding }: Plain, size: number, blank: number): { grid: Grid; voxels: Float32Array } {
  const [spacing, [columns, rows]] = [spacingOf(grid), grid.dimensions];
  const factors = vectorOf((axis) =>
    Math.max(1, Math.min(Math.round(size / spacing[axis]), grid.dimensions[axis] >> 2)),
  );
  const dimensions = vectorOf((axis) => Math.floor(grid.dimensions[axis] / factors[axis]));
  const [width, height, depth] = dimensions;
  const [low, high] = padding ?? [1, 0];
  const [sums, share] = [new Float32Array(width * height * depth), 1 / (factors[0] * factors[1] * factors[2])];
  for (let k = 0; k < depth * factors[2]; k++) {
    for (let j = 0; j < height * factors[1]; j++) {
      let from = columns * (j + rows * k);
      const row = width * (Math.floor(j / factors[1]) + height * Math.floor(k / factors[2]));
      for (let i = 0; i < width; i++) {
        let sum = 0;
        for (const end = from + factors[0]; from < end; from++) {
          const stored = voxels[from];
          sum += !Number.isFinite(stored) || (stored >= low && stored <= high) ? blank : stored;
        }
        sums[row + i] += sum * share;
      }
    }
  }
  const origin = indexToWorld(
    grid,
    vectorOf((axis) => (factors[axis] - 1) / 2),
  );
  const axis = (n: number): Vec3 => scale(grid.axes[n], factors[n]);
  return { grid: { dimensions, origin, axes: [axis(0), axis(1), axis(2)] }, voxels: sums };
}

/** Some of the stored values, in rising order, without padding or a CT's fill. */
function sortedSample({ voxels, padding, fillBelow = -Infinity, slope, intercept }: Volume): Float32Array {
  const count = Math.min(voxels.length, 100_000);
  // Steps by the golden ratio fall in step with no row or slice.
  const sample = Float32Array.from({ length: count }, (_, n) => voxels[spreadIndex(n, voxels.length)]);
  const isValue = (stored: number): boolean =>
    Number.isFinite(stored) &&
    stored * slope + intercept >= fillBelow &&
    !(padding && stored >= padding[0] && stored <= padding[1]);
  return sample.filter(isValue).sort();
}

const STEPS = 4096;

/**
 * From stored values to greys. Half of a grey is the value's place in the range and half its rank within the body, so
 * that soft tissue on CT, and all but the bladder on PET, still spread over many bins.
 */
function greyScale(sorted: Float32Array) {
  const at = (share: number): number => sorted[Math.floor(share * (sorted.length - 1))];
  const low = at(0.005);
  const high = at(0.998) > low ? at(0.998) : at(1);
  if (!(high > low)) throw new InputError('A volume with one value throughout cannot be registered.');
  const mean = sorted.reduce((sum, stored) => sum + Math.min(high, Math.max(low, stored)), 0) / sorted.length;
  const edge = (low + mean) / 2;
  const first = sorted.findIndex((stored) => stored > edge);
  let rank = first;
  const table = Float32Array.from({ length: STEPS + 1 }, (_, step) => {
    while (rank < sorted.length && sorted[rank] <= low + ((high - low) * step) / STEPS) rank++;
    return (step / STEPS + (rank - first) / (sorted.length - first)) / 2;
  });
  const greyOf = (stored: number): number =>
    table[Math.round(STEPS * Math.min(1, Math.max(0, (stored - low) / (high - low))))];
  return { low, greyOf, background: greyOf(edge) };
}

/** A volume with even slice gaps at each of these voxel sizes, which are in millimetres and rise. */
export function pyramidOf(volume: Volume, sizes: number[]): Level[] {
  const { low, greyOf, background } = greyScale(sortedSample(volume));
  const finest = averaged(volume, sizes[0], low);
  const base = { grid: finest.grid, voxels: finest.voxels.map(greyOf) };
  return sizes.map((size, n) => {
    const { grid, voxels } = n === 0 ? base : averaged(base, size, 0);
    return { grid, greys: voxels, background };
  });
}
