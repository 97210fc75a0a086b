import { indexToWorld, voxelCount, type Grid } from '../geometry/grid';
import { vectorOf } from '../geometry/vector';
import { unpackSlice, type BitMask } from '../segment/bit-mask';

/** How much of each voxel a structure covers, from 0 to 255. The fractions place its boundary between voxel centres. */
export interface CoverageField {
  grid: Grid;
  coverage: Uint8Array;
}

/** The coverage on a structure's boundary. */
export const BOUNDARY_COVERAGE = 127.5;

export function coverageOf(mask: BitMask): CoverageField {
  const [columns, rows] = mask.grid.dimensions;
  const coverage = new Uint8Array(voxelCount(mask.grid));
  mask.slices.forEach((_, k) => unpackSlice(mask, k, coverage.subarray(k * columns * rows), 255));
  return { grid: mask.grid, coverage };
}

/** The part that holds anything, with one empty voxel on every side. Null where nothing is covered. */
export function trimCoverage({ grid, coverage }: CoverageField): CoverageField | null {
  const [columns, rows, slices] = grid.dimensions;
  const low = [columns, rows, slices];
  const high = [-1, -1, -1];
  for (let row = 0; row < rows * slices; row++) {
    const start = row * columns;
    let [first, last] = [0, columns - 1];
    while (first < columns && !coverage[start + first]) first++;
    if (first === columns) continue;
    while (!coverage[start + last]) last--;
    [first, row % rows, Math.floor(row / rows)].forEach((index, axis) => {
      low[axis] = Math.min(low[axis], index);
      high[axis] = Math.max(high[axis], axis === 0 ? last : index);
    });
  }
  if (high[0] < 0) return null;
  const dimensions = vectorOf((axis) => high[axis] - low[axis] + 3);
  const trimmed = {
    dimensions,
    origin: indexToWorld(
      grid,
      vectorOf((axis) => low[axis] - 1),
    ),
    axes: grid.axes,
  };
  const kept = new Uint8Array(voxelCount(trimmed));
  for (let z = low[2]; z <= high[2]; z++) {
    for (let y = low[1]; y <= high[1]; y++) {
      const start = columns * (y + rows * z);
      const target = 1 + dimensions[0] * (y - low[1] + 1 + dimensions[1] * (z - low[2] + 1));
      kept.set(coverage.subarray(start + low[0], start + high[0] + 1), target);
    }
  }
  return { grid: trimmed, coverage: kept };
}
