import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '@core/errors';
import type { Volume } from '@core/volume/volume';
import type { TaskContext } from '@main/workers/tasks';
import { causeOf, withFile, type Bytes } from '../file-bytes';
import { bytesOf, int16Shift, sampleBytes, samplesOf, storeAsFloat, storeAsInt16, type Samples } from '../samples';
import { lookUp, storeColour } from './colour';
import { readRanges } from './frame-ranges';
import type { FramePixels, PixelFormat } from './image';
import { inflateDataset } from './inflate';

type Voxels = Volume['voxels'];

function maskPairs(pairs: Int32Array, mask: number): void {
  for (let n = 0; n < pairs.length; n++) pairs[n] &= mask;
}

/** Spare bits may hold an overlay or rubbish, and the sign is that of the highest stored bit (PS3.5 8.1.1). */
function keepStoredBits(samples: Samples, { type, bitsStored, lowBit }: PixelFormat): void {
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

function readNative(bytes: Bytes, { format, ranges: [[offset, length]], index }: FramePixels, target: Voxels): Samples {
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

function store(samples: Samples, format: PixelFormat, frame: FramePixels, target: Voxels): void {
  keepStoredBits(samples, format);
  const { modalityTable, type, bitsStored } = frame.format;
  if (target instanceof Uint8Array) return storeColour(samples, target, format);
  if (target instanceof Int16Array) return storeAsInt16(samples, target, int16Shift(type, bitsStored));
  storeAsFloat(
    modalityTable ? Float32Array.from(samples, (stored) => lookUp(modalityTable, stored)) : samples,
    target,
    frame,
  );
}

function copyTile(
  mosaic: Voxels,
  { format, tile }: FramePixels & Required<Pick<FramePixels, 'tile'>>,
  target: Voxels,
): void {
  const perPixel = target.length / (format.columns * format.rows);
  for (let row = 0; row < format.rows; row++) {
    const start = perPixel * (tile.left + (tile.top + row) * tile.mosaic.columns);
    target.set(mosaic.subarray(start, start + perPixel * format.columns), row * perPixel * format.columns);
  }
}

function voxelsLike(voxels: Voxels, length: number): Voxels {
  if (voxels instanceof Int16Array) return new Int16Array(length);
  return voxels instanceof Float32Array ? new Float32Array(length) : new Uint8Array(length);
}

interface Input {
  frames: FramePixels[];
  target: Voxels;
  /** The first frame's place in its series, for messages. */
  firstSlice: number;
  blank: number;
}

/** Decodes frames into consecutive slices. Gives one warning for each that had to be blanked. */
export default async function decodeFrames(
  { frames, target, firstSlice, blank }: Input,
  context: TaskContext,
): Promise<string[]> {
  const warnings: string[] = [];
  const perSlice = target.length / frames.length;
  let inflated: { file: string; bytes: Bytes } | undefined;

  function withPixels<Result>({ file, stamp, deflatedAt }: FramePixels, use: (bytes: Bytes) => Result): Result {
    if (deflatedAt === undefined) return withFile(file, use, stamp);
    if (inflated?.file !== file)
      inflated = { file, bytes: withFile(file, (bytes) => inflateDataset(bytes, deflatedAt), stamp) };
    return use(inflated.bytes);
  }

  async function decode(frame: FramePixels, voxels: Voxels, codecs?: typeof import('./codecs')): Promise<void> {
    const { samples, format } = codecs
      ? await codecs.decompress(
          withPixels(frame, (bytes) => readRanges(bytes, frame.ranges)),
          frame.format,
        )
      : { samples: withPixels(frame, (bytes) => readNative(bytes, frame, voxels)), format: frame.format };
    store(samples, format, frame, voxels);
  }

  let mosaic: { file: string; voxels: Voxels } | undefined;
  for (const [n, frame] of frames.entries()) {
    context.throwIfCancelled();
    const slice = target.subarray(n * perSlice, (n + 1) * perSlice);
    const codecs = frame.format.codec && (await import('./codecs'));
    const { tile, file, format } = frame;
    try {
      if (!tile) {
        await decode(frame, slice, codecs);
        continue;
      }
      if (mosaic?.file !== file) {
        const voxels = voxelsLike(slice, perSlice * (tile.mosaic.columns / format.columns) ** 2);
        await decode({ ...frame, format: tile.mosaic }, voxels, codecs);
        mosaic = { file, voxels };
      }
      copyTile(mosaic.voxels, { ...frame, tile }, slice);
    } catch (error) {
      if (!fs.existsSync(path.dirname(frame.file))) {
        throw new InputError(
          `${path.dirname(frame.path)}: the folder is no longer there. Was its drive or disc removed?`,
        );
      }
      slice.fill(blank);
      warnings.push(`${frame.path}: ${causeOf(error)}, so slice ${firstSlice + n + 1} is blank.`);
    }
  }
  return warnings;
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'decode-frames': typeof decodeFrames;
  }
}
