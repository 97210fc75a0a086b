import { InputError } from '@core/errors';
import { spacingOf, voxelCount } from '@core/geometry/grid';
import type { Vec3 } from '@core/geometry/vector';
import { intersection, maskWhere, union, without, type BitMask } from '@core/segment/bit-mask';
import { fillHoles, islandsOf } from '@core/segment/islands';
import { withMargin } from '@core/segment/morphology';
import type { Operation } from '@core/segment/operations';
import { resampleMask } from '@core/segment/resample';
import { forEachSpan, nearestVoxelOf, spansOf } from '@core/segment/spans';
import { blur } from '@main/anatomy/blur';
import { boxAround, gridOfCells, voxelsOfCells } from '@main/anatomy/field';
import { fillBetweenSlices } from './fill-between';

export type MaskEdit = Exclude<Operation, { op: 'preset' | 'bone-with-rim' | 'strokes' | 'single-bone' }>;

/** Blurs a mask by a Gaussian, and cuts it where it keeps its volume. `size` is twice the deviation, in millimetres. */
function smoothed(mask: BitMask, size: number): BitMask {
  const cells = { ...boxAround(mask, size), factors: [1, 1, 1] as const };
  const grid = gridOfCells(mask.grid, cells);
  const { first } = cells;
  const values = new Float32Array(voxelCount(grid));
  let count = 0;
  forEachSpan(spansOf(mask), (from, to, j, k) => {
    const row = grid.dimensions[0] * (j - first[1] + grid.dimensions[1] * (k - first[2])) - first[0];
    values.fill(1, row + from, row + to + 1);
    count += to - from + 1;
  });
  const blurred = blur({ grid, values }, size / 2).values;
  const counts = new Int32Array(257);
  for (let at = 0; at < blurred.length; at++) counts[(256 * blurred[at]) | 0]++;
  let level = 256;
  for (let above = counts[256]; level > 90 && above + counts[level - 1] / 2 < count; level--)
    above += counts[level - 1];
  return voxelsOfCells(
    maskWhere(grid, (place) => blurred[place] >= level / 256),
    cells,
    mask.grid,
  );
}

/** Millimetres from a click to the island that it means. */
const CLICK_REACH = 6;

export default function editMask({ mask, edit }: { mask: BitMask; edit: MaskEdit }): BitMask {
  if (!mask.slices.some(Boolean) && edit.op !== 'union') throw new InputError('the segment is empty.');
  const clicked = (point: Vec3): Vec3 => {
    const index = nearestVoxelOf(mask, point, Math.max(CLICK_REACH, ...spacingOf(mask.grid)));
    if (!index) throw new InputError('no part of the segment lies at that point.');
    return index;
  };
  switch (edit.op) {
    case 'fill-between':
      return fillBetweenSlices(mask);
    case 'fill-holes':
      return fillHoles(mask, edit);
    case 'islands': {
      const [{ keep }, islands] = [edit, islandsOf(mask)];
      if (typeof keep === 'number') return islands.where(({ millilitres }) => millilitres >= keep);
      const kept = keep === 'largest' ? islands.all[0] : islands.at(clicked(keep));
      return islands.where((island) => island === kept);
    }
    case 'smooth':
      return smoothed(mask, edit.millimetres);
    case 'margin':
      return withMargin(mask, edit.millimetres);
    default:
      return { union, difference: without, intersection }[edit.op](mask, resampleMask(edit.other, mask.grid));
  }
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'edit-mask': typeof editMask;
  }
}
