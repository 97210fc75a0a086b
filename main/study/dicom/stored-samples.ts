// A frame's pixels as its file stores them.
import { withFile, type Bytes } from '../file-bytes';
import { sampleBytes, samplesOf, type Samples } from '../samples';
import { readRanges } from './frame-ranges';
import type { FramePixels, PixelFormat } from './image';
import { inflateDataset } from './inflate';

/** The bits that any of these words has. */
function bitsIn(words: Int32Array): number {
  let [bits, n] = [0, 0];
  for (; n + 4 <= words.length; n += 4) bits |= words[n] | words[n + 1] | words[n + 2] | words[n + 3];
  for (; n < words.length; n++) bits |= words[n];
  return bits;
}

/** Spare bits may hold an overlay or rubbish, and the sign is that of the highest stored bit (PS3.5 8.1.1). */
export function keepStoredBits(samples: Samples, { type, bitsStored, lowBit }: PixelFormat): void {
  if (bitsStored >= 8 * sampleBytes(type)) return;
  const [up, down] = [32 - bitsStored - lowBit, 32 - bitsStored];
  if (type === 'uint16' && lowBit === 0 && samples.byteOffset % 4 === 0 && samples.length % 2 === 0) {
    // The usual CT, whose spare bits are empty, two pixels at a time.
    const pairs = new Int32Array(samples.buffer, samples.byteOffset, samples.length / 2);
    if ((bitsIn(pairs) & ~((2 ** bitsStored - 1) * 0x10001)) === 0) return;
  }
  if (type.startsWith('u')) {
    for (let n = 0; n < samples.length; n++) samples[n] = (samples[n] << up) >>> down;
  } else {
    for (let n = 0; n < samples.length; n++) samples[n] = (samples[n] << up) >> down;
  }
}

function readNative(
  bytes: Bytes,
  { format, ranges: [[offset, length]], index }: FramePixels,
  room: Uint8Array,
): Samples {
  if (format.swappedPairs) {
    const lead = (index * length) % 2;
    const words = bytes.read(offset - lead, 2 * Math.ceil((lead + length) / 2));
    return samplesOf(words.swap16().subarray(lead, lead + length), format.type);
  }
  bytes.readInto(room, offset);
  return samplesOf(room, format.type, format.bigEndian);
}

/** It keeps the deflated file that it read last, whose next frame is usually asked for next. */
export class SampleReader {
  private inflated?: { file: string; bytes: Bytes };
  /** It stays in the processor's cache, which makes up for the copy from here to the volume. */
  private room = new Uint8Array();

  /** With their spare bits, and in the format that a codec has left them in. The next read may overwrite them. */
  async read(frame: FramePixels): Promise<{ samples: Samples; format: PixelFormat }> {
    const { format, ranges } = frame;
    if (!format.codec) {
      if (this.room.length !== ranges[0][1]) this.room = new Uint8Array(ranges[0][1]);
      return { samples: this.withPixels(frame, (bytes) => readNative(bytes, frame, this.room)), format };
    }
    const { decompress } = await import('./codecs');
    return decompress(
      this.withPixels(frame, (bytes) => readRanges(bytes, ranges)),
      format,
    );
  }

  private withPixels<Result>({ file, stamp, deflatedAt }: FramePixels, use: (bytes: Bytes) => Result): Result {
    if (deflatedAt === undefined) return withFile(file, use, stamp);
    if (this.inflated?.file !== file)
      this.inflated = { file, bytes: withFile(file, (bytes) => inflateDataset(bytes, deflatedAt), stamp) };
    return use(this.inflated.bytes);
  }
}
