import { longAxisOf, spacingOf } from '@core/geometry/grid';
import { vectorOf } from '@core/geometry/vector';
import type { BitMask } from '@core/segment/bit-mask';
import { islandsOf } from '@core/segment/islands';
import { keepWhere } from '@core/segment/spans';
import type { Volume } from '@core/volume/volume';
import { readerOf, stepsOf } from './field';

/** Millimetres from the middle of a joint to its two cortices. */
const [NEAR_SIDE, FAR_SIDE] = [1.2, 2.6];

/**
 * The voxels of a mask that lie in a narrow dip between two dense sides: joints, sutures and fractures. The sides must
 * reach `dense` HU above `soft`, and the dip lie under `depth` of theirs.
 */
export function dipsIn(
  volume: Volume,
  mask: BitMask,
  { soft, dense, depth }: Record<'soft' | 'dense' | 'depth', number>,
): BitMask {
  const { grid, voxels, slope, intercept } = volume;
  const read = readerOf(grid, voxels);
  const [near, far] = [stepsOf(grid, NEAR_SIDE), stepsOf(grid, FAR_SIDE)];
  const base = (soft - intercept) / slope;
  const side = (i: number, j: number, k: number, at: number, sign: number): number =>
    Math.max(
      read(i + sign * near[at], j + sign * near[at + 1], k + sign * near[at + 2]),
      read(i + sign * far[at], j + sign * far[at + 1], k + sign * far[at + 2]),
    );
  return keepWhere(mask, (voxel, i, j, k) => {
    const least = base + Math.max(dense / slope, (voxels[voxel] - base) / depth);
    for (let at = 0; at < near.length; at += 3)
      if (side(i, j, k, at, 1) > least && side(i, j, k, at, -1) > least) return true;
    return false;
  });
}

/** Millimetres: the greatest height of a disc, and the least width. */
const [DISC_HEIGHT, DISC_WIDTH] = [13, 14];
/** HU: a disc's greatest density above soft tissue, and an end plate's least above its disc. */
const [DISC, END_PLATE] = [95, 90];

/** Discs can be as dense as old marrow. They are wide, and lie close between an end plate above and one below. */
export function discsIn({ grid, voxels, slope, intercept }: Volume, mask: BitMask, soft: number): BitMask {
  const spacing = spacingOf(grid);
  const up = longAxisOf(grid);
  const [read, [x, y, z]] = [readerOf(grid, voxels), vectorOf((axis) => Number(axis === up))];
  const most = Math.round(DISC_HEIGHT / spacing[up]) + 1;
  const between = keepWhere(mask, (voxel, i, j, k) => {
    const value = voxels[voxel] * slope + intercept;
    if (value > soft + DISC || value < soft - 20) return false;
    const plate = (Math.max(value + END_PLATE, soft + 1.3 * END_PLATE) - intercept) / slope;
    let [above, below] = [1, 1];
    while (above < most && read(i + above * x, j + above * y, k + above * z) < plate) above++;
    while (above + below <= most && read(i - below * x, j - below * y, k - below * z) < plate) below++;
    return above + below <= most;
  });
  return islandsOf(between).where(
    ({ low, high, millilitres }) =>
      millilitres > 0.7 &&
      spacing.every((step, axis) => axis === up || step * (high[axis] - low[axis] + 1) > DISC_WIDTH),
  );
}
