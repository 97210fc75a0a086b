import { InputError } from '@core/errors';
import { clamp } from '@core/numbers';
import { intersection, maskWhere, union, type BitMask } from '@core/segment/bit-mask';
import { fillHoles, joinedTo } from '@core/segment/islands';
import { close, dilate } from '@core/segment/morphology';
import { UPTAKE_SHARE } from '@core/segment/seed-range';
import { keepWhere } from '@core/segment/spans';
import type { Volume } from '@core/volume/volume';
import { averageCells, boxAround, cellsOfVoxels, maskOfPlaces, placesOf, quantileOf, voxelsOfCells } from './field';
import { conductancesOf, randomWalk } from './random-walker';
import type { Marks } from './target';

/** Millimetres from the inside strokes: where the peak is first sought, and how far a lesion may reach. */
const [TO_PEAK, REACH] = [12, 120];

/** Of the peak. Below it, a lesion runs into the background. */
const LEAST_SHARE = 0.2;
const CLIMB = 0.8;

/** Parts what hangs together at its dips, between the inside strokes and the outside ones. */
function nearerInside(volume: Volume, region: BitMask, marks: Marks): BitMask {
  const cells = { ...boxAround(region), factors: [1, 1, 1] as const };
  const field = averageCells(volume, cells, 0);
  const [within, inside, outside] = [region, marks.inside, marks.outside].map((mask) =>
    placesOf(cellsOfVoxels(mask, cells)),
  );
  const peak = within.reduce((most, place) => Math.max(most, field.values[place]), 0);
  const [heights, seeds] = [new Float32Array(field.values.length), new Int8Array(field.values.length)];
  for (const place of within) heights[place] = (field.values[place] / peak) ** 3;
  for (const place of outside) seeds[place] = -1;
  for (const place of inside) seeds[place] = 1;
  const edges = conductancesOf(field, (place, next) => Math.min(heights[place], heights[next]));
  const chances = randomWalk(field.grid.dimensions, edges, seeds, new Float32Array(seeds.length));
  return voxelsOfCells(
    maskWhere(field.grid, (place) => chances[place] > 0.5),
    cells,
    volume.grid,
  );
}

/**
 * A lesion on PET has no edge of its own. It is cut at a share of its peak, as is usual, or somewhat lower where the
 * inside strokes lie mostly below that. `share` is the one that was taken.
 */
export function uptakeFrom(volume: Volume, marks: Marks): { mask: BitMask; share: number; confined: boolean } {
  const { grid, voxels, slope, intercept } = volume;
  const valueAt = (voxel: number): number => voxels[voxel] * slope + intercept || 0;
  const summitOf = (mask: BitMask): number =>
    placesOf(mask).reduce((best, voxel) => (valueAt(voxel) > valueAt(best) ? voxel : best));
  const box = boxAround(marks.inside, REACH);
  const searched = voxelsOfCells(
    maskOfPlaces({ ...grid, dimensions: [1, 1, 1] }, Int32Array.of(0)),
    { ...box, factors: box.size },
    grid,
  );
  const marked = quantileOf([...placesOf(marks.inside)].map(valueAt), 0.5);
  const above = (level: number, summit: number): BitMask => {
    const hot = keepWhere(searched, (voxel) => valueAt(voxel) >= level);
    const inside = union(intersection(hot, marks.inside), maskOfPlaces(grid, Int32Array.of(summit)));
    const region = joinedTo(hot, inside);
    const isShared = intersection(region, marks.outside).slices.some(Boolean);
    return isShared ? joinedTo(nearerInside(volume, region, { ...marks, inside }), inside) : region;
  };
  const near = summitOf(dilate(marks.inside, marks.outside.slices.some(Boolean) ? TO_PEAK / 2 : TO_PEAK));
  if (!(valueAt(near) > 0)) throw new InputError('there is no uptake at that point.');
  // The lesion's own peak may lie further off. It is sought only through what is nearly as hot, and so not in the bladder.
  const summit = summitOf(above(CLIMB * valueAt(near), near));
  const peak = valueAt(summit);
  const isCold = marked < LEAST_SHARE * peak;
  const level = isCold ? UPTAKE_SHARE * peak : clamp(0.9 * marked, LEAST_SHARE * peak, UPTAKE_SHARE * peak);
  const found = above(level, summit);
  const reached = boxAround(found, 1);
  const confined = [0, 1, 2].some(
    (axis) =>
      reached.first[axis] < box.first[axis] ||
      reached.first[axis] + reached.size[axis] > box.first[axis] + box.size[axis],
  );
  // A click in a cold centre means the rim round it, which is seldom closed.
  return { mask: fillHoles(isCold ? close(found, 2 * TO_PEAK) : found), share: level / peak, confined };
}
