// A frame's pixels as its file stores them.
import type { Volume } from '@core/volume/volume';
import { withFile, type Bytes } from '../file-bytes';
import { bytesOf, sampleBytes, samplesOf, type Samples } from '../samples';
import { readRanges } from './frame-ranges';
import type { FramePixels, PixelFormat } from './image';
import { inflateDataset } from './inflate';

function maskPairs(pairs: Int32Array, mask: number): void {
  for (let n = 0; n < pairs.length; n++) pairs[n] &= mask;
}

/** Spare bits may hold an overlay or rubbish, and the sign is that of the highest stored bit (PS3.5 8.1.1). */
export function keepStoredBits(samples: Samples, { type, bitsStored, lowBit }: PixelFormat): void {
  if (bitsStored >= 8 * sampleBytes(type)) return;
  const [up, down] = [32 - bitsStored - lowBit, 32 - bitsStored];
  if (type === 'uint16' && lowBit === 0 && samples.byteOffset % 4 === 0 && samples.length % 2 === 0) {
    // The usual CT, two pixels at a time.
    maskPairs(new Int32Array(samples.buffer, samples.byteOffset, samples.length / 2), (2 ** bitsStored - 1) * 0x10001);
  } else if (type.startsWith('u')) {
    for (let n = 0; n < samples.length; n++) samples[n] = (samples[n] << up) >>> down;
  } else {
    for (let n = 0; n < samples.length; n++) samples[n] = (samples[n] << up) >> down;
  }
}

function readNative(
  bytes: Bytes,
  { format, ranges: [[offset, length]], index }: FramePixels,
  target?: Volume['voxels'],
): Samples {
  if (format.swappedPairs) {
    const lead = (index * length) % 2;
    const words = bytes.read(offset - lead, 2 * Math.ceil((lead + length) / 2));
    return samplesOf(words.swap16().subarray(lead, lead + length), format.type);
  }
  // 16-bit pixels go straight to where they will stay.
  const memory =
    target instanceof Int16Array && target.byteLength === length ? bytesOf(target) : new Uint8Array(length);
  bytes.readInto(memory, offset);
  return samplesOf(memory, format.type, format.bigEndian);
}

/** It keeps the deflated file that it read last, whose next frame is usually asked for next. */
export class SampleReader {
  private inflated?: { file: string; bytes: Bytes };

  /** With their spare bits, and in the format that a codec has left them in. They may be read straight into `target`. */
  async read(frame: FramePixels, target?: Volume['voxels']): Promise<{ samples: Samples; format: PixelFormat }> {
    const { format, ranges } = frame;
    if (!format.codec) return { samples: this.withPixels(frame, (bytes) => readNative(bytes, frame, target)), format };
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
