import { indexToWorld, voxelCount, type Grid } from '../geometry/grid';
import { vectorOf } from '../geometry/vector';
import type { BitMask } from '../segment/bit-mask';
import { forEachSpan, spansOf } from '../segment/spans';

/** How much of each voxel a structure covers, from 0 to 255. The fractions place its boundary between voxel centres. */
export interface CoverageField {
  grid: Grid;
  coverage: Uint8Array;
}

/** The coverage on a structure's boundary. */
export const BOUNDARY_COVERAGE = 127.5;

/** The box from the lowest to the highest indices, with one more voxel on every side. */
const gridRound = (grid: Grid, low: number[], high: number[]): Grid => ({
  dimensions: vectorOf((axis) => high[axis] - low[axis] + 3),
  origin: indexToWorld(
    grid,
    vectorOf((axis) => low[axis] - 1),
  ),
  axes: grid.axes,
});

/** A mask's coverage, trimmed as by `trimCoverage`. */
export function coverageOf(mask: BitMask): CoverageField | null {
  const spans = spansOf(mask);
  if (spans.first.length === 0) return null;
  const [low, high] = [[...mask.grid.dimensions], [0, 0, 0]];
  forEachSpan(spans, (first, last, j, k) => {
    low[0] = Math.min(low[0], first);
    low[1] = Math.min(low[1], j);
    low[2] = Math.min(low[2], k);
    high[0] = Math.max(high[0], last);
    high[1] = Math.max(high[1], j);
    high[2] = k;
  });
  const grid = gridRound(mask.grid, low, high);
  const [[columns, rows], coverage] = [grid.dimensions, new Uint8Array(voxelCount(grid))];
  forEachSpan(spans, (first, last, j, k) => {
    const row = 1 - low[0] + columns * (j - low[1] + 1 + rows * (k - low[2] + 1));
    coverage.fill(255, row + first, row + last + 1);
  });
  return { grid, coverage };
}

/** Calls `visit` with each voxel that is covered at all. Most of a field is empty, and is passed over four at a time. */
export function forEachCovered({ coverage }: CoverageField, visit: (voxel: number, value: number) => void): void {
  const words = new DataView(coverage.buffer, coverage.byteOffset, coverage.length);
  for (let at = 0; at < coverage.length; at += 4) {
    if (at + 4 <= coverage.length && words.getInt32(at, true) === 0) continue;
    for (let voxel = at; voxel < Math.min(at + 4, coverage.length); voxel++)
      if (coverage[voxel] !== 0) visit(voxel, coverage[voxel]);
  }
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
  const trimmed = gridRound(grid, low, high);
  const { dimensions } = trimmed;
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
