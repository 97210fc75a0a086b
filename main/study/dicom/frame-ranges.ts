import { InputError } from '@core/errors';
import { cutShort, type Bytes } from '../file-bytes';
import { LIMITS } from '../limits';
import { sampleBytes } from '../samples';
import { checkCodestream, startsCodestream } from './codestream';
import { ITEM, SEQUENCE_END, type Element } from './framing';
import type { ByteRange, PixelFormat } from './image';

function nativeRanges(bytes: Bytes, pixelData: Element, format: PixelFormat, frames: number): ByteRange[][] {
  const { columns, rows, samplesPerPixel, photometric } = format;
  const held = Math.min(pixelData.end, bytes.size) - pixelData.value;
  const sampleSet = columns * rows * sampleBytes(format.type);
  // A tool that decompresses JPEG may leave "422" on pixels that are no longer subsampled.
  const subsampled = photometric.endsWith('_422') && pixelData.end - pixelData.value < 3 * sampleSet * frames;
  const length = sampleSet * (subsampled ? 2 : samplesPerPixel);
  if (length * frames > held) {
    const cause = pixelData.end > bytes.size ? 'the file is cut short' : 'the header claims more than the file holds';
    throw new InputError(
      `${cause}: ${columns} × ${rows} × ${frames} pixels need ${length * frames} bytes, and it has ${held}`,
    );
  }
  // A pixel or more to spare in every row means a wrong size, which would shear the image or hide frames.
  if (held - length * frames > Math.max(1, (length * frames) / columns - 1, Math.min(256, length - 1))) {
    throw new InputError(`its ${held} bytes of pixels do not fit ${columns} × ${rows} × ${frames}`);
  }
  return Array.from({ length: frames }, (_, frame) => [[pixelData.value + frame * length, length]]);
}

interface Fragment {
  range: ByteRange;
  startsImage: boolean;
}

/** The items of encapsulated pixel data (PS3.5 A.4). The first is the offset table. */
export function readFragments(bytes: Bytes, start: number): Fragment[] {
  const fragments: Fragment[] = [];
  for (let at = start; at < bytes.size;) {
    const head = bytes.read(at, 12);
    if (head.length < 8) throw cutShort();
    const [tag, length] = [head.readUInt16LE(0) * 65536 + head.readUInt16LE(2), head.readUInt32LE(4)];
    if (tag === SEQUENCE_END) break;
    if (tag !== ITEM || fragments.length > 10 * LIMITS.frames)
      throw new InputError('the compressed pixels are corrupt');
    if (at + 8 + length > bytes.size) throw cutShort();
    fragments.push({ range: [at + 8, length], startsImage: startsCodestream(head.subarray(8)) });
    at += 8 + length;
  }
  return fragments;
}

export function encapsulatedRanges(bytes: Bytes, pixelData: Element, frames: number): ByteRange[][] {
  const [table, ...fragments] = readFragments(bytes, pixelData.value);
  const split = (startsFrame: (fragment: Fragment) => boolean): ByteRange[][] => {
    const groups: ByteRange[][] = [];
    for (const fragment of fragments) {
      if (groups.length === 0 || startsFrame(fragment)) groups.push([]);
      groups[groups.length - 1].push(fragment.range);
    }
    return groups;
  };
  if (fragments.length >= frames) {
    if (fragments.length === frames || frames === 1) return split(() => frames > 1);
    const entries = bytes.read(table.range[0], Math.min(table.range[1], 4 * frames));
    const offsets = new Set(Array.from({ length: entries.length >> 2 }, (_, n) => entries.readUInt32LE(4 * n)));
    const byTable = split(({ range }) => offsets.has(range[0] - fragments[0].range[0]));
    const groups = byTable.length === frames ? byTable : split(({ startsImage }) => startsImage);
    if (groups.length === frames) return groups;
  }
  throw new InputError(`the header claims ${frames} frames, which the file does not hold`);
}

export const readRanges = (bytes: Bytes, ranges: ByteRange[]): Buffer =>
  ranges.length === 1 ? bytes.read(...ranges[0]) : Buffer.concat(ranges.map((range) => bytes.read(...range)));

/** Where each frame's bytes lie. Refuses a header that claims more than there is. */
export function frameRanges(bytes: Bytes, pixelData: Element, format: PixelFormat, frames: number): ByteRange[][] {
  if (!format.codec) return nativeRanges(bytes, pixelData, format, frames);
  const ranges = encapsulatedRanges(bytes, pixelData, frames);
  const [offset, firstLength] = ranges[0][0];
  const length = ranges[0].reduce((sum, range) => sum + range[1], 0);
  try {
    checkCodestream(bytes.read(offset, Math.min(firstLength, 1024)), length, format);
  } catch {
    // A colour profile or a comment can come ahead of the size.
    checkCodestream(readRanges(bytes, ranges[0]), length, format);
  }
  return ranges;
}
