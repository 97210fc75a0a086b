import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '@core/errors';
import type { Volume } from '@core/volume/volume';
import type { TaskContext } from '@main/workers/tasks';
import { causeOf } from '../file-bytes';
import { int16Shift, storeAsFloat, storeAsInt16, type Samples } from '../samples';
import { lookUp, storeColour } from './colour';
import type { FramePixels, PixelFormat } from './image';
import { keepStoredBits, SampleReader } from './stored-samples';

type Voxels = Volume['voxels'];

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
  const reader = new SampleReader();

  async function decode(frame: FramePixels, voxels: Voxels): Promise<void> {
    const { samples, format } = await reader.read(frame);
    store(samples, format, frame, voxels);
  }

  let mosaic: { file: string; voxels: Voxels } | undefined;
  for (const [n, frame] of frames.entries()) {
    context.throwIfCancelled();
    const slice = target.subarray(n * perSlice, (n + 1) * perSlice);
    const { tile, file, format } = frame;
    try {
      if (!tile) {
        await decode(frame, slice);
        continue;
      }
      if (mosaic?.file !== file) {
        const voxels = voxelsLike(slice, perSlice * (tile.mosaic.columns / format.columns) ** 2);
        await decode({ ...frame, format: tile.mosaic }, voxels);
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
