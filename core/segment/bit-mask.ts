import { voxelVolume, type Grid } from '../geometry/grid';

/**
 * One array a slice, or null for an empty one. Each row takes whole words, with column 0 in the lowest bit and zeros
 * past the last. A slice is never changed, so versions of a mask share those that are the same.
 */
export type BitSlices = (Uint32Array | null)[];

export interface BitMask {
  grid: Grid;
  slices: BitSlices;
}

export const rowWords = ({ dimensions }: Grid): number => Math.ceil(dimensions[0] / 32);

export const sliceWords = (grid: Grid): number => rowWords(grid) * grid.dimensions[1];

export const emptyMask = (grid: Grid): BitMask => ({
  grid,
  slices: Array.from({ length: grid.dimensions[2] }, () => null),
});

export function orNull(slice: Uint32Array): Uint32Array | null {
  for (let at = 0; at < slice.length; at++) if (slice[at] !== 0) return slice;
  return null;
}

/** Tells whether the voxel nearest to these fractional indices is inside. */
export function maskReader({ grid, slices }: BitMask): (i: number, j: number, k: number) => boolean {
  const [columns, rows, depth] = grid.dimensions;
  const words = rowWords(grid);
  return (i, j, k) => {
    if (!(i >= -0.5 && j >= -0.5 && k >= -0.5 && i < columns - 0.5 && j < rows - 0.5 && k < depth - 0.5)) return false;
    const slice = slices[(k + 0.5) | 0];
    const column = (i + 0.5) | 0;
    return slice !== null && ((slice[((j + 0.5) | 0) * words + (column >> 5)] >>> column) & 1) === 1;
  };
}

const counts = new WeakMap<Uint32Array, number>();

function countOf(slice: Uint32Array): number {
  let count = counts.get(slice) ?? 0;
  if (counts.has(slice)) return count;
  for (let at = 0; at < slice.length; at++) {
    const pairs = slice[at] - ((slice[at] >>> 1) & 0x55555555);
    const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
    count += Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  counts.set(slice, count);
  return count;
}

export const countVoxels = ({ slices }: BitMask): number =>
  slices.reduce((sum, slice) => sum + (slice ? countOf(slice) : 0), 0);

export const millilitresOf = (mask: BitMask): number => (countVoxels(mask) * voxelVolume(mask.grid)) / 1000;

/** Adds the voxels of `other`, or takes them away. */
export function combine(mask: BitMask, other: BitSlices, erase = false): BitMask {
  const slices = mask.slices.map((slice, k) => {
    const change = other[k];
    if (!change || !slice) return erase ? slice : (slice ?? change);
    let at = 0;
    while (at < slice.length && (erase ? slice[at] & change[at] : ~slice[at] & change[at]) === 0) at++;
    if (at === slice.length) return slice;
    const result = slice.slice();
    if (erase) for (; at < slice.length; at++) result[at] &= ~change[at];
    else for (; at < slice.length; at++) result[at] |= change[at];
    return orNull(result);
  });
  return { grid: mask.grid, slices };
}

export const union = (mask: BitMask, other: BitMask): BitMask => combine(mask, other.slices);

export const without = (mask: BitMask, other: BitMask): BitMask => combine(mask, other.slices, true);

export const intersection = (mask: BitMask, other: BitMask): BitMask => without(mask, without(mask, other));

export function complement({ grid, slices }: BitMask): BitMask {
  const [words, spare] = [rowWords(grid), -grid.dimensions[0] & 31];
  const full = new Uint32Array(sliceWords(grid)).map((_, at) => (at % words === words - 1 ? -1 >>> spare : -1));
  return combine({ grid, slices: slices.map(() => full) }, slices, true);
}

/** The same mask, with the very slices of an earlier one where they are equal, so that what was made of them is kept. */
export function sharing(mask: BitMask, earlier: BitMask): BitMask {
  const slices = mask.slices.map((slice, k) => {
    const old = earlier.slices[k];
    if (!slice || !old || slice === old) return slice;
    for (let at = 0; at < slice.length; at++) if (slice[at] !== old[at]) return slice;
    return old;
  });
  return { grid: mask.grid, slices };
}

/** Writes one slice at a byte a voxel: `value` where it is inside. The rest of `target` is left. */
export function unpackSlice(
  { grid, slices }: BitMask,
  k: number,
  target: Uint8Array | Uint16Array,
  value: number,
): void {
  const slice = slices[k];
  const [columns, words] = [grid.dimensions[0], rowWords(grid)];
  for (let at = 0; slice && at < slice.length; at++) {
    let word = slice[at] | 0;
    if (word === 0) continue;
    const first = Math.floor(at / words) * columns + 32 * (at % words);
    if (word === -1) target.fill(value, first, first + 32);
    else for (; word !== 0; word &= word - 1) target[first + 31 - Math.clz32(word & -word)] = value;
  }
}

/** 1 inside and 0 outside. */
export function unpackMask(mask: BitMask): Uint8Array {
  const area = mask.grid.dimensions[0] * mask.grid.dimensions[1];
  const voxels = new Uint8Array(area * mask.slices.length);
  mask.slices.forEach((_, k) => unpackSlice(mask, k, voxels.subarray(k * area), 1));
  return voxels;
}

/** All slices' words in turn, little-endian. */
export function maskBytes({ grid, slices }: BitMask): Uint8Array<ArrayBuffer> {
  const words = new Uint32Array(sliceWords(grid) * slices.length);
  slices.forEach((slice, k) => slice && words.set(slice, k * sliceWords(grid)));
  return new Uint8Array(words.buffer);
}

export function maskOfBytes(grid: Grid, bytes: Uint8Array): BitMask {
  const size = 4 * sliceWords(grid);
  if (bytes.length !== size * grid.dimensions[2]) throw new RangeError('The mask does not fit its grid.');
  const sliceAt = (k: number) =>
    orNull(new Uint32Array(new Uint8Array(bytes.subarray(k * size, (k + 1) * size)).buffer));
  return { grid, slices: Array.from({ length: grid.dimensions[2] }, (_, k) => sliceAt(k)) };
}

/** The lengths of the runs of voxels outside and inside, in turn, starting outside. */
export function runsOf({ grid, slices }: BitMask): number[] {
  const [columns, rows] = grid.dimensions;
  const words = rowWords(grid);
  const runs = [0];
  const add = (inside: boolean, length: number): void => {
    if (inside !== (runs.length % 2 === 0)) runs.push(0);
    runs[runs.length - 1] += length;
  };
  for (const slice of slices) {
    if (!slice) add(false, columns * rows);
    for (let at = 0; slice && at < slice.length; at++) {
      const [word, width] = [slice[at] | 0, Math.min(32, columns - 32 * (at % words))];
      if (word === 0 || word === -1) add(word !== 0, width);
      else for (let bit = 0; bit < width; bit++) add(((word >>> bit) & 1) === 1, 1);
    }
  }
  return runs;
}

/** The inverse of `runsOf`. */
export function maskOfRuns(grid: Grid, runs: readonly number[]): BitMask {
  const [columns, rows] = grid.dimensions;
  const words = rowWords(grid);
  const { slices } = emptyMask(grid);
  let end = 0;
  runs.forEach((length, run) => {
    end += length;
    for (let at = end - length; run % 2 === 1 && at < end;) {
      const [row, column] = [Math.floor(at / columns), at % columns];
      const width = Math.min(end - at, columns - column, 32 - (column & 31));
      const slice = (slices[Math.floor(row / rows)] ??= new Uint32Array(sliceWords(grid)));
      slice[(row % rows) * words + (column >> 5)] |= (-1 >>> (32 - width)) << column;
      at += width;
    }
  });
  return { grid, slices };
}

/** `isInside` is asked of every voxel, by its place in a volume on this grid. */
export function maskWhere(grid: Grid, isInside: (voxel: number) => boolean): BitMask {
  const [columns, rows, depth] = grid.dimensions;
  const words = rowWords(grid);
  const slices = Array.from({ length: depth }, (_, k) => {
    const slice = new Uint32Array(sliceWords(grid));
    for (let j = 0, voxel = k * columns * rows; j < rows; j++) {
      for (let i = 0; i < columns; i++) if (isInside(voxel++)) slice[j * words + (i >> 5)] |= 1 << i;
    }
    return orNull(slice);
  });
  return { grid, slices };
}
