import { directionToIndex, indexToWorld, worldToIndex, type Grid } from '../geometry/grid';
import { vectorOf } from '../geometry/vector';
import { emptyMask, maskReader, type BitMask } from './bit-mask';
import { changedPoints } from './difference';
import { fillRow } from './spans';

/** A mask on another grid of the same patient space: each voxel is inside where its centre is. */
export function resampleMask(mask: BitMask, grid: Grid): BitMask {
  if (JSON.stringify(mask.grid) === JSON.stringify(grid)) return { grid, slices: mask.slices };
  const { slices } = emptyMask(grid);
  const corners = changedPoints(mask).corners.map((corner) => worldToIndex(grid, corner));
  const low = vectorOf((axis) => Math.max(0, Math.ceil(Math.min(...corners.map((corner) => corner[axis])))));
  const high = vectorOf((axis) =>
    Math.min(grid.dimensions[axis] - 1, Math.max(...corners.map((corner) => corner[axis]))),
  );
  const [isInside, [di, dj, dk]] = [maskReader(mask), directionToIndex(mask.grid, grid.axes[0])];
  for (let k = low[2]; k <= high[2]; k++) {
    for (let j = low[1]; j <= high[1]; j++) {
      const [x, y, z] = worldToIndex(mask.grid, indexToWorld(grid, [0, j, k]));
      for (let i = low[0]; i <= high[0]; i++)
        if (isInside(x + i * di, y + i * dj, z + i * dk)) fillRow(grid, slices, j, k, i, i);
    }
  }
  return { grid, slices };
}
