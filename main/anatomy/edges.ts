// Draws the edges of what was found on the survey's cells, on the voxels themselves.
import { spacingOf } from '@core/geometry/grid';
import { maskReader, union, type BitMask } from '@core/segment/bit-mask';
import { surroundOf } from '@core/segment/morphology';
import { keepWhere } from '@core/segment/spans';
import type { Volume } from '@core/volume/volume';
import { offsetsOf, readerOf } from './field';

/** Millimetres from an edge to the full density behind it, as a scanner blurs it. */
const EDGE_WIDTH = 1.6;
/** Millimetres: the deviation of the blur against noise. */
const DENOISE = 0.45;

/**
 * The voxels of a region that pass a test of their value, of the mean round them, and of the highest value close by.
 * All three are in HU.
 */
export function voxelsWhere(
  { grid, voxels, slope, intercept }: Volume,
  region: BitMask,
  passes: (value: number, mean: number, peak: number) => boolean,
): BitMask {
  const [read, spacing] = [readerOf(grid, voxels), spacingOf(grid)];
  const [x, y, z] = spacing.map((step) => Math.max(1, Math.round(EDGE_WIDTH / step)));
  const [wx, wy, wz] = spacing.map((step) => Math.min(0.16, (DENOISE / step) ** 2 / 2));
  const { fits } = offsetsOf(grid, [x, y, z]);
  const [row, slice] = [grid.dimensions[0], grid.dimensions[0] * grid.dimensions[1]];
  return keepWhere(region, (voxel, i, j, k) => {
    const value = voxels[voxel];
    // Fat and air, which are most of any region, need no look round them.
    if (!(value * slope + intercept > 0)) return false;
    const isWithin = fits(i, j, k);
    const left = isWithin ? voxels[voxel - 1] : read(i - 1, j, k);
    const right = isWithin ? voxels[voxel + 1] : read(i + 1, j, k);
    const front = isWithin ? voxels[voxel - row] : read(i, j - 1, k);
    const back = isWithin ? voxels[voxel + row] : read(i, j + 1, k);
    const below = isWithin ? voxels[voxel - slice] : read(i, j, k - 1);
    const above = isWithin ? voxels[voxel + slice] : read(i, j, k + 1);
    const mean =
      value + wx * (left + right - 2 * value) + wy * (front + back - 2 * value) + wz * (below + above - 2 * value);
    let peak = Math.max(value, left, right, front, back, below, above);
    if (isWithin) {
      peak = Math.max(peak, voxels[voxel - x], voxels[voxel + x], voxels[voxel - y * row], voxels[voxel + y * row]);
      peak = Math.max(peak, voxels[voxel - z * slice], voxels[voxel + z * slice]);
    } else {
      peak = Math.max(peak, read(i - x, j, k), read(i + x, j, k), read(i, j - y, k), read(i, j + y, k));
      peak = Math.max(peak, read(i, j, k - z), read(i, j, k + z));
    }
    return passes(value * slope + intercept, mean * slope + intercept, peak * slope + intercept);
  });
}

/** The twelve pairs of steps to two neighbours that share an edge, six numbers each. */
const CORNERS = [1, -1].flatMap((a) =>
  [1, -1].flatMap((b) => [...[a, 0, 0, 0, b, 0], ...[a, 0, 0, 0, 0, b], ...[0, a, 0, 0, 0, b]]),
);

/** A slanting plate or vessel that is one voxel thick hangs together by edges only. The denser voxel at each joins it. */
export function joinEdges({ grid, voxels }: Volume, mask: BitMask): BitMask {
  const [isInside, read] = [maskReader(mask), readerOf(grid, voxels)];
  const bridges = keepWhere(surroundOf(mask), (voxel, i, j, k) => {
    for (let at = 0; at < CORNERS.length; at += 6) {
      const x = i + CORNERS[at];
      const y = j + CORNERS[at + 1];
      const z = k + CORNERS[at + 2];
      if (!isInside(x, y, z) || !isInside(i + CORNERS[at + 3], j + CORNERS[at + 4], k + CORNERS[at + 5])) continue;
      const across = [x + CORNERS[at + 3], y + CORNERS[at + 4], z + CORNERS[at + 5]] as const;
      if (!isInside(...across) && read(...across) <= voxels[voxel]) return true;
    }
    return false;
  });
  return union(mask, bridges);
}
