import fs from 'node:fs';
import { pipeline } from 'node:stream';
import { createUnzip } from 'node:zlib';
import { InputError } from '@core/errors';
import { clamp } from '@core/numbers';
import type { TaskContext } from '@main/workers/tasks';
import { causeOf, withFile } from '../file-bytes';
import { bytesOf, SAMPLE_ARRAYS, type SampleType } from '../samples';
import type { VoxelFile } from './check-voxel-files.task';
import type { VoxelData } from './header';

const CHUNK_BYTES = 2 ** 20;

function numberOf(word: string): number {
  const value = Number(word.replace(/inf$/i, 'Infinity'));
  if (Number.isNaN(value) && !/^[+-]?nan$/i.test(word))
    throw new InputError(`"${word.slice(0, 20)}" among its voxels is no number`);
  return value;
}

function encodeWords(words: string[], type: SampleType): Buffer {
  const numbers = words.filter(Boolean).map(numberOf);
  const unfit = (): InputError => new InputError(`one of its voxels is no ${type}`);
  if (type.includes('int') && !numbers.every(Number.isInteger)) throw unfit();
  const values =
    type === 'int64' || type === 'uint64'
      ? new SAMPLE_ARRAYS[type](numbers.map(BigInt))
      : new SAMPLE_ARRAYS[type](numbers);
  if (type.includes('int') && numbers.some((number, n) => number !== Number(values[n]))) throw unfit();
  return bytesOf(values);
}

async function* decoded({ file, start, stamp }: VoxelFile, { encoding, type }: VoxelData): AsyncGenerator<Buffer> {
  withFile(file, () => {}, stamp);
  const stream = fs.createReadStream(file, { start, highWaterMark: CHUNK_BYTES });
  if (encoding === 'raw') yield* stream;
  // An error of either stream also ends the iteration.
  else if (encoding === 'deflate') yield* pipeline(stream, createUnzip({ chunkSize: CHUNK_BYTES }), () => {});
  else {
    let unfinished = '';
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      const words = (unfinished + chunk.toString('latin1')).split(/[\s,]+/);
      unfinished = words.pop() ?? '';
      if (unfinished.length > CHUNK_BYTES) throw new InputError('its voxels are not text');
      yield encodeWords(words, type);
    }
    yield encodeWords([unfinished], type);
  }
}

interface Input {
  files: VoxelFile[];
  data: VoxelData;
  /** Of all the voxels. */
  bytes: number;
  output: string;
}

/** Streams compressed, textual or scattered voxels into one plain file, from which any slab is cheap to read. */
export default async function expandVoxels({ files, data, bytes, output }: Input, context: TaskContext): Promise<void> {
  const descriptor = fs.openSync(output, 'wx', 0o600);
  const share = bytes / files.length;
  try {
    for (const [n, file] of files.entries()) {
      let at = data.encoding === 'deflate' ? -data.skipBytes : 0;
      try {
        for await (const chunk of decoded(file, data)) {
          context.throwIfCancelled();
          fs.writeFileSync(descriptor, chunk.subarray(Math.max(0, -at), Math.max(0, share - at)));
          at += chunk.length;
          context.progress((n + clamp(at / share)) / files.length);
          // A stream that ends with its voxels is read to its checksum; one that goes on is not followed.
          if (at > share + CHUNK_BYTES) break;
        }
        if (at < share) throw new InputError('the header claims more voxels than the file holds');
        if (at > share && data.encoding === 'text')
          throw new InputError('the file holds more numbers than the header claims');
      } catch (error) {
        throw new InputError(`${file.path}: ${causeOf(error)}.`);
      }
    }
  } catch (error) {
    fs.ftruncateSync(descriptor);
    throw error;
  } finally {
    fs.closeSync(descriptor);
  }
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'expand-voxels': typeof expandVoxels;
  }
}
