// How segments are coloured inside a volume rendering.
import { indexToWorld, worldToIndex, type Grid } from '../geometry/grid';
import { addScaled, scale, vectorOf, type Vec3 } from '../geometry/vector';
import { clamp } from '../numbers';
import { rowWords, type BitMask } from '../segment/bit-mask';
import { BLOCK_SIZE } from './empty-space';
import type { Rgba } from './transfer-function';

/** Of one millimetre. A segment is at least so opaque, or one that the transfer function leaves clear would not show. */
export const SEGMENT_OPACITY = 0.7;

/** A segment's number is a byte, and 0 is none. */
export const MOST_PAINTED = 255;

/**
 * `coverage` is the mask's trilinear sample. The opacity rises where it passes a half, which is the segment's edge. The
 * colour reaches further, over the blurred rim that the transfer function gives the same thing.
 */
export function painted([red, green, blue, opacity]: Rgba, colour: Vec3, coverage: number): Rgba {
  const share = Math.min(1, 4 * coverage);
  return [
    ...addScaled(scale([red, green, blue], 1 - share), colour, share),
    Math.max(opacity, SEGMENT_OPACITY * clamp(5 * coverage - 2)),
  ];
}

/** Marks the blocks of `cast`, which may be a reduced grid, in which a sample can touch a mask. */
export function blocksTouching(masks: BitMask[], cast: Grid): Uint8Array {
  const counts = vectorOf((axis) => Math.ceil(cast.dimensions[axis] / BLOCK_SIZE));
  const marks = new Uint8Array(counts[0] * counts[1] * counts[2]);
  for (const { grid, slices } of masks) {
    const [from, to] = [0, 1].map((n) => worldToIndex(cast, indexToWorld(grid, [n, n, n])));
    const blockOf = (index: number, axis: number): number =>
      clamp(Math.floor((from[axis] + index * (to[axis] - from[axis]) + 0.5) / BLOCK_SIZE), 0, counts[axis] - 1);
    const words = rowWords(grid);
    slices.forEach((slice, k) => {
      for (let at = 0; slice && at < slice.length; at++) {
        const word = slice[at];
        if (word === 0) continue;
        const [i, j] = [32 * (at % words), Math.floor(at / words)];
        const first = blockOf(i + 31 - Math.clz32(word & -word) - 1, 0);
        const last = blockOf(i + 31 - Math.clz32(word) + 1, 0);
        for (let z = blockOf(k - 1, 2); z <= blockOf(k + 1, 2); z++) {
          for (let y = blockOf(j - 1, 1); y <= blockOf(j + 1, 1); y++) {
            const row = counts[0] * (y + counts[1] * z);
            for (let x = first; x <= last; x++) marks[row + x] = 1;
          }
        }
      }
    });
  }
  return marks;
}
