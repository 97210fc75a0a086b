import { emptyMask, sliceWords } from './bit-mask';
import { segmentSchema, type Segment, type SegmentInfo } from './segment';

type Listed = SegmentInfo & { filled: number[] };

/** Several segments as one run of bytes: the words of each slice that holds any voxel, in turn, little-endian. */
export function packFilled(segments: Segment[]): { segments: Listed[]; bytes: Uint8Array } {
  const slices = segments.flatMap((segment) => segment.slices.filter((slice) => slice !== null));
  const words = new Uint32Array(slices.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const slice of slices) {
    words.set(slice, at);
    at += slice.length;
  }
  return {
    segments: segments.map((segment) => ({
      ...segmentSchema.parse(segment),
      filled: segment.slices.flatMap((slice, k) => (slice ? k : [])),
    })),
    bytes: new Uint8Array(words.buffer),
  };
}

export function unpackFilled(listed: Listed[], bytes: Uint8Array): Segment[] {
  let at = 0;
  return listed.map(({ filled, ...info }) => {
    const { grid, slices } = emptyMask(info.grid);
    const size = 4 * sliceWords(grid);
    for (const k of filled) {
      if (k >= slices.length || at + size > bytes.length) throw new RangeError('The mask does not fit its grid.');
      // Copied, since typed arrays must be aligned.
      slices[k] = new Uint32Array(new Uint8Array(bytes.subarray(at, (at += size))).buffer);
    }
    return { ...info, slices };
  });
}
