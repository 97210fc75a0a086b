import { spacingOf, voxelVolume } from '@core/geometry/grid';
import type { Field } from './field';

/** For each axis, how easily a walker passes from each cell to the next. The last cells have 0. */
export type Conductances = [Float32Array, Float32Array, Float32Array];

/** `passes` gives 0 to 1 for two neighbours' places; it is weighted by their face's area over their distance. */
export function conductancesOf(
  { grid, values }: Field,
  passes: (place: number, next: number, distance: number) => number,
): Conductances {
  const [columns, rows] = grid.dimensions;
  const along = (axis: number): Float32Array => {
    const [stride, count, step] = [[1, columns, columns * rows][axis], grid.dimensions[axis], spacingOf(grid)[axis]];
    const [weights, size] = [new Float32Array(values.length), voxelVolume(grid) / step ** 2];
    for (let start = 0; start < values.length; start += stride * count) {
      for (let place = start, end = start + stride * (count - 1); place < end; place++)
        weights[place] = size * passes(place, place + stride, step);
    }
    return weights;
  };
  return [along(0), along(1), along(2)];
}

const TOLERANCE = 1e-3;
const MOST_ROUNDS = 600;

/**
 * Grady's random walker (2006): each cell's chance of reaching an inside seed first. `seeds` is 1 inside, −1 outside
 * and 0 elsewhere. `leaks` is a conductance from each cell straight to its `prior`, which is 0 unless given. By conjugate gradients, with the
 * incomplete Cholesky factor.
 */
export function randomWalk(
  [columns, rows]: readonly number[],
  [wx, wy, wz]: Conductances,
  seeds: Int8Array,
  leaks: Float32Array,
  prior?: Float32Array,
): Float32Array {
  const [count, slice] = [seeds.length, columns * rows];
  // A slice of zeros on each side spares the loops their tests.
  const padded = (from?: Float32Array): Float32Array => {
    const array = new Float32Array(count + 2 * slice);
    if (from) array.set(from, slice);
    return array;
  };
  const [x, y, z, diagonal] = [wx, wy, wz, leaks].map(padded);
  const [chances, residual, direction, work, pivots] = [0, 1, 2, 3, 4].map(() => padded());
  const [first, end] = [slice, slice + count];
  prior?.forEach((chance, place) => (residual[first + place] = seeds[place] === 0 ? chance * leaks[place] : 0));
  for (const [weights, stride] of [
    [x, 1],
    [y, columns],
    [z, slice],
  ] as const) {
    for (let at = first; at < end; at++) {
      const weight = weights[at];
      if (weight === 0) continue;
      diagonal[at] += weight;
      diagonal[at + stride] += weight;
      const here = seeds[at - slice];
      const there = seeds[at - slice + stride];
      if (here === 0 && there > 0) residual[at] += weight;
      if (there === 0 && here > 0) residual[at + stride] += weight;
      if (here !== 0 || there !== 0) weights[at] = 0;
    }
  }
  for (let at = first; at < end; at++) {
    const taken =
      x[at - 1] ** 2 * pivots[at - 1] +
      y[at - columns] ** 2 * pivots[at - columns] +
      z[at - slice] ** 2 * pivots[at - slice];
    pivots[at] = 1 / Math.max(diagonal[at] - taken, 0.05 * diagonal[at], 1e-12);
  }

  // Only runs of cells that conduct are visited, which in a skeleton are a few in a hundred.
  const runs: number[] = [];
  for (let at = first; at <= end; at++) if (diagonal[at] > 0 !== diagonal[at - 1] > 0) runs.push(at);

  let [product, start] = [1, 0];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    for (let run = 0; run < runs.length; run += 2) {
      for (let at = runs[run], past = runs[run + 1]; at < past; at++)
        work[at] =
          pivots[at] *
          (residual[at] +
            x[at - 1] * work[at - 1] +
            y[at - columns] * work[at - columns] +
            z[at - slice] * work[at - slice]);
    }
    let next = 0;
    for (let run = runs.length - 2; run >= 0; run -= 2) {
      for (let at = runs[run + 1] - 1, last = runs[run]; at >= last; at--) {
        work[at] += pivots[at] * (x[at] * work[at + 1] + y[at] * work[at + columns] + z[at] * work[at + slice]);
        next += work[at] * residual[at];
      }
    }
    if (round === 0) start = next;
    if (next <= TOLERANCE ** 2 * start) break;
    const kept = round === 0 ? 0 : next / product;
    product = next;
    for (let run = 0; run < runs.length; run += 2)
      for (let at = runs[run], past = runs[run + 1]; at < past; at++) direction[at] = work[at] + kept * direction[at];
    let curvature = 0;
    for (let run = 0; run < runs.length; run += 2) {
      for (let at = runs[run], past = runs[run + 1]; at < past; at++) {
        work[at] =
          diagonal[at] * direction[at] -
          (x[at] * direction[at + 1] + x[at - 1] * direction[at - 1]) -
          (y[at] * direction[at + columns] + y[at - columns] * direction[at - columns]) -
          (z[at] * direction[at + slice] + z[at - slice] * direction[at - slice]);
        curvature += work[at] * direction[at];
      }
    }
    const step = product / curvature;
    for (let run = 0; run < runs.length; run += 2) {
      for (let at = runs[run], past = runs[run + 1]; at < past; at++) {
        chances[at] += step * direction[at];
        residual[at] -= step * work[at];
      }
    }
  }
  const found = chances.subarray(first, end);
  for (let place = 0; place < count; place++) if (seeds[place] !== 0) found[place] = Number(seeds[place] > 0);
  return found;
}
