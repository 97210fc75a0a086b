import { indexToWorld, worldToIndex, type Grid } from '../geometry/grid';
import { distance, type Vec3 } from '../geometry/vector';
import { clamp } from '../numbers';
import { emptyMask, rowWords, sliceWords, type BitMask, type BitSlices } from './bit-mask';

/** A mask as runs of voxels along its rows. Rows count through all slices. */
export interface Spans {
  grid: Grid;
  /** Row r has the spans from `starts[r]` up to `starts[r + 1]`. */
  starts: Int32Array;
  /** Each span's first and last column. */
  first: Int32Array;
  last: Int32Array;
}

export function spansOf({ grid, slices }: BitMask): Spans {
  const [rows, words] = [grid.dimensions[1], rowWords(grid)];
  const starts = new Int32Array(rows * slices.length + 1);
  // The columns at which the bits change, which are a span's first and the one past its last, in turn.
  let changes = new Int32Array(1024 + 32 * words);
  let count = 0;
  slices.forEach((bits, k) => {
    if (!bits) return void starts.fill(count >> 1, k * rows + 1, (k + 1) * rows + 1);
    const slice = new Int32Array(bits.buffer, bits.byteOffset, bits.length);
    for (let row = 0, at = 0; row < rows; row++) {
      if (count + 32 * words + 1 > changes.length) {
        const more = new Int32Array(2 * changes.length);
        more.set(changes);
        changes = more;
      }
      let carry = 0;
      for (let word = 0; word < words; word++, at++) {
        if (slice[at] === (carry ? -1 : 0)) continue;
        for (let edges = slice[at] ^ ((slice[at] << 1) | carry); edges !== 0; edges &= edges - 1)
          changes[count++] = 32 * word + 31 - Math.clz32(edges & -edges);
        carry = slice[at] >>> 31;
      }
      if (carry) changes[count++] = 32 * words;
      starts[k * rows + row + 1] = count >> 1;
    }
  });
  const [first, last] = [new Int32Array(count >> 1), new Int32Array(count >> 1)];
  for (let span = 0; span < first.length; span++) {
    first[span] = changes[2 * span];
    last[span] = changes[2 * span + 1] - 1;
  }
  return { grid, starts, first, last };
}

/** Sets the columns of a row whose centres lie between two fractional indices. */
export function fillRow(grid: Grid, slices: BitSlices, row: number, slice: number, from: number, to: number): void {
  const first = Math.max(0, Math.ceil(from));
  const last = Math.min(grid.dimensions[0] - 1, Math.floor(to));
  if (first <= last) setBits((slices[slice] ??= new Uint32Array(sliceWords(grid))), row * rowWords(grid), first, last);
}

/** Sets whole columns, from `first` to `last`, of the row that begins at the word `start`. */
export function setBits(words: Uint32Array, start: number, first: number, last: number): void {
  const end = start + (last >> 5);
  let word = start + (first >> 5);
  let bits = -1 << first;
  for (; word < end; word++, bits = -1) words[word] |= bits;
  words[end] |= bits & ~(-2 << last);
}

export function forEachSpan(
  { grid, starts, first, last }: Spans,
  visit: (first: number, last: number, row: number, slice: number, span: number) => void,
): void {
  const rows = grid.dimensions[1];
  for (let row = 0, j = 0, k = 0; row < starts.length - 1; row++) {
    for (let span = starts[row]; span < starts[row + 1]; span++) visit(first[span], last[span], j, k, span);
    if (++j < rows) continue;
    j = 0;
    k++;
  }
}

/** `voxel` is the place in a volume on the mask's grid. */
export function forEachVoxel(mask: BitMask, visit: (voxel: number, i: number, j: number, k: number) => void): void {
  const [columns, rows] = mask.grid.dimensions;
  forEachSpan(spansOf(mask), (first, last, j, k) => {
    for (let i = first, row = columns * (j + rows * k); i <= last; i++) visit(row + i, i, j, k);
  });
}

/** The voxels of a mask that pass a test. `voxel` is their place in a volume on its grid. */
export function keepWhere(mask: BitMask, passes: (voxel: number, i: number, j: number, k: number) => boolean): BitMask {
  const { grid, slices } = emptyMask(mask.grid);
  const [columns, rows] = grid.dimensions;
  const words = rowWords(grid);
  forEachSpan(spansOf(mask), (first, last, j, k) => {
    for (let i = first, row = columns * (j + rows * k); i <= last; i++)
      if (passes(row + i, i, j, k)) (slices[k] ??= new Uint32Array(words * rows))[j * words + (i >> 5)] |= 1 << i;
  });
  return { grid, slices };
}

/** The indices of a mask's voxel that lies nearest to a point in patient space, if any is within `reach` millimetres. */
export function nearestVoxelOf(mask: BitMask, point: Vec3, reach: number): Vec3 | null {
  const [column] = worldToIndex(mask.grid, point);
  let [nearest, least]: [Vec3 | null, number] = [null, reach];
  forEachSpan(spansOf(mask), (first, last, j, k) => {
    const index: Vec3 = [clamp(Math.round(column), first, last), j, k];
    const away = distance(indexToWorld(mask.grid, index), point);
    if (away <= least) [nearest, least] = [index, away];
  });
  return nearest;
}
