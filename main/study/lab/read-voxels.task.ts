import { InputError } from '@core/errors';
import type { Volume } from '@core/volume/volume';
import { causeOf, withFile, type Bytes, type SourceFile } from '../file-bytes';
import { bytesOf, int16Shift, sampleBytes, samplesOf, storeAsFloat, storeAsInt16, type Rescale } from '../samples';
import type { VoxelData } from './header';

interface Input extends Rescale {
  source: SourceFile & { stamp?: string };
  /** Of the first voxel that is wanted. */
  offset: number;
  data: Pick<VoxelData, 'type' | 'bigEndian' | 'channels'>;
  /** Which sample of each voxel, unless they are its colour. */
  channel: number;
  target: Volume['voxels'];
}

const PIECE_BYTES = 2 ** 22;

function readPiece(file: Bytes, offset: number, target: Volume['voxels'], input: Input): void {
  const { type, bigEndian, channels } = input.data;
  const voxels = target instanceof Uint8Array ? target.length / 4 : target.length;
  const length = voxels * channels * sampleBytes(type);
  const inPlace = target instanceof Int16Array && channels === 1 && length === target.byteLength;
  const bytes = inPlace ? bytesOf(target) : new Uint8Array(length);
  file.readInto(bytes, offset);
  const samples = samplesOf(bytes, type, bigEndian);
  if (target instanceof Uint8Array) {
    for (let n = 0; n < target.length; n++) target[n] = (n & 3) === 3 ? 255 : samples[(n >> 2) * channels + (n & 3)];
    return;
  }
  if (channels > 1) for (let n = 0; n < voxels; n++) samples[n] = samples[n * channels + input.channel];
  if (target instanceof Int16Array) storeAsInt16(samples, target, int16Shift(type));
  else storeAsFloat(samples, target, input);
}

/** Fills the target from a plain file, a few megabytes at a time. */
export default function readVoxels(input: Input): void {
  const { source, offset, data, target } = input;
  const voxelBytes = data.channels * sampleBytes(data.type);
  const perVoxel = target instanceof Uint8Array ? 4 : 1;
  const step = Math.ceil(PIECE_BYTES / voxelBytes);
  const readAll = (file: Bytes): void => {
    for (let first = 0; first * perVoxel < target.length; first += step) {
      readPiece(file, offset + first * voxelBytes, target.subarray(first * perVoxel, (first + step) * perVoxel), input);
    }
  };
  try {
    withFile(source.file, readAll, source.stamp);
  } catch (error) {
    throw new InputError(`${source.path}: ${causeOf(error)}.`);
  }
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'read-voxels': typeof readVoxels;
  }
}
