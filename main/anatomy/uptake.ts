import { maskWhere, type BitMask } from '@core/segment/bit-mask';
import { fillHoles, joinedTo } from '@core/segment/islands';
import { dilate } from '@core/segment/morphology';
import { UPTAKE_SHARE } from '@core/segment/seed-range';
import { keepWhere } from '@core/segment/spans';
import type { Volume } from '@core/volume/volume';
import { averageCells, boxAround, cellsOfVoxels, placesOf, quantileOf, voxelsOfCells } from './field';
import { conductancesOf, randomWalk } from './random-walker';
import type { Marks } from './target';

/** Millimetres from the inside strokes: where the peak is first sought, and how far a lesion may reach. */
const [TO_PEAK, REACH] = [12, 120];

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
 * A lesion on PET has no edge of its own. It is cut at a share of its peak, as is usual, or lower where the inside
 * strokes lie mostly below that. `share` is the one that was taken.
 */
export function uptakeFrom(volume: Volume, marks: Marks): { mask: BitMask; share: number; confined: boolean } {
  const { grid, voxels, slope, intercept } = volume;
  const valueAt = (voxel: number): number => voxels[voxel] * slope + intercept || 0;
  const peakOf = (mask: BitMask): number => placesOf(mask).reduce((most, voxel) => Math.max(most, valueAt(voxel)), 0);
  const box = boxAround(marks.inside, REACH);
  const whole = maskWhere({ ...grid, dimensions: [1, 1, 1] }, () => true);
  const searched = voxelsOfCells(whole, { ...box, factors: box.size }, grid);
  const marked = quantileOf([...placesOf(marks.inside)].map(valueAt), 0.5);
  const at = (peak: number): { mask: BitMask; level: number } => {
    const level = Math.min(UPTAKE_SHARE * peak, 0.9 * marked);
    const region = joinedTo(
      keepWhere(searched, (voxel) => valueAt(voxel) >= level && valueAt(voxel) > 0),
      marks.inside,
    );
    const isShared = joinedTo(region, marks.outside).slices.some(Boolean);
    return { mask: isShared ? joinedTo(nearerInside(volume, region, marks), marks.inside) : region, level };
  };
  // The lesion's own peak may lie further off than the first guess at it.
  const peak = peakOf(at(peakOf(dilate(marks.inside, TO_PEAK))).mask);
  const { mask, level } = at(peak);
  const reached = boxAround(mask, 1);
  const confined = [0, 1, 2].some(
    (axis) =>
      reached.first[axis] < box.first[axis] ||
      reached.first[axis] + reached.size[axis] > box.first[axis] + box.size[axis],
  );
  return { mask: fillHoles(mask), share: level / peak, confined };
}
