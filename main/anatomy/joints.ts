import { longAxisOf, spacingOf } from '@core/geometry/grid';
import { scale, vectorOf } from '@core/geometry/vector';
import { intersection, type BitMask } from '@core/segment/bit-mask';
import { joinedTo } from '@core/segment/islands';
import { close, dilate, erode, widen } from '@core/segment/morphology';
import { keepWhere } from '@core/segment/spans';
import type { Volume } from '@core/volume/volume';
import { readerOf, stepsOf, type Field } from './field';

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

/** Millimetres: the greatest height of a disc, half its least width, and how far it reaches past its end plates. */
const [DISC_HEIGHT, DISC_RADIUS, BULGE] = [13, 6.5, 7];
/** HU: a disc's greatest density above soft tissue, and an end plate's least above its disc. */
export const DISC = 100;
const END_PLATE = 75;

/**
 * The cells of the discs in and round some bone. Discs can be as dense as old marrow. They are wide, and lie close
 * between an end plate above and one below.
 */
export function discsIn({ grid, values }: Field, bone: BitMask, soft: number): BitMask {
  const up = longAxisOf(grid);
  const [read, [x, y, z]] = [readerOf(grid, values), vectorOf((axis) => Number(axis === up))];
  const most = Math.round(DISC_HEIGHT / spacingOf(grid)[up]) + 1;
  const faint = keepWhere(widen(bone, DISC_HEIGHT / 2), (place) => values[place] < soft + DISC);
  const between = keepWhere(faint, (place, i, j, k) => {
    if (values[place] < soft - 20) return false;
    const plate = Math.max(values[place] + END_PLATE, soft + 1.5 * END_PLATE);
    let [above, below] = [1, 1];
    while (above < most && read(i + above * x, j + above * y, k + above * z) < plate) above++;
    while (above + below <= most && read(i - below * x, j - below * y, k - below * z) < plate) below++;
    return above + below <= most;
  });
  // On a grid whose slices lie far apart, a ball is a disc.
  const [a, b, c] = grid.axes.map((step, axis) => (axis === up ? scale(step, 1000) : step));
  const flat = ({ slices }: BitMask): BitMask => ({ grid: { ...grid, axes: [a, b, c] }, slices });
  const cores = erode(close(flat(between), 3), DISC_RADIUS);
  const discs = joinedTo(intersection(between, dilate(cores, 3 * DISC_RADIUS)), cores);
  return joinedTo(intersection(faint, dilate(flat(discs), BULGE)), discs);
}
