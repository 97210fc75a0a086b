import path from 'node:path';
import { InputError } from '@core/errors';
import { causeOf, withFile, type FileBytes, type SourceFile } from '../file-bytes';
import { fingerprint, idOf } from '../identity';
import { LIMITS } from '../limits';
import { sampleBytes } from '../samples';
import { checkHeader, dataBytes, type VolumeHeader } from './header';

/** A file that is large enough for its share of the voxels. */
export interface VoxelFile extends SourceFile {
  stamp: string;
  /** Where the voxels, or the stream that holds them, begin. */
  start: number;
  /** Bytes that follow raw voxels. */
  spare: number;
}

/** No deflate stream expands by more. */
const BEST_DEFLATE_RATIO = 1032;

function afterLines(bytes: FileBytes, offset: number, lines: number): number {
  const text = bytes.read(offset, lines > 0 ? LIMITS.textHeaderBytes : 0);
  let at = 0;
  for (let line = 0; line < lines; line++) {
    at = text.indexOf('\n', at) + 1;
    if (at === 0) throw new InputError('the file has fewer lines than are to be skipped');
  }
  return offset + at;
}

function locate(bytes: FileBytes, { data }: VolumeHeader, needed: number): Pick<VoxelFile, 'start' | 'spare'> {
  const { encoding, skipBytes } = data;
  const from = afterLines(bytes, data.offset, data.skipLines);
  if (skipBytes < 0 && encoding !== 'raw')
    throw new InputError('only raw voxels can be counted from the end of a file');
  const start = encoding === 'deflate' ? from : skipBytes < 0 ? Math.max(from, bytes.size - needed) : from + skipBytes;
  const held = Math.max(0, bytes.size - start);
  const most = {
    raw: held,
    deflate: held * BEST_DEFLATE_RATIO - skipBytes,
    text: Math.ceil(held / 2) * sampleBytes(data.type),
  }[encoding];
  if (needed > most) {
    throw new InputError(
      `the voxels need ${needed} bytes, more than the file holds (${held}); it is cut short, or the size is wrong`,
    );
  }
  return { start, spare: encoding === 'raw' ? held - needed : 0 };
}

/** Checks a header against the files that hold its voxels. `contents` tells volumes apart. */
export default function checkVoxelFiles({ header, sources }: { header: VolumeHeader; sources: SourceFile[] }) {
  checkHeader(header);
  const share = dataBytes(header) / sources.length;
  if (share % (header.grid.dimensions[0] * sampleBytes(header.data.type)) !== 0) {
    throw new InputError(`its size does not fit its ${sources.length} data files`);
  }
  let contents = '';
  const files = sources.map((source, n): VoxelFile => {
    try {
      return withFile(source.file, (bytes) => {
        const place = locate(bytes, header, share);
        if (n % Math.ceil(sources.length / 16) === 0) contents = idOf(contents, fingerprint(bytes));
        return { ...source, ...place, stamp: bytes.stamp };
      });
    } catch (error) {
      throw new InputError(
        source.path === header.source.path
          ? causeOf(error)
          : `its data file ${path.basename(source.path)}: ${causeOf(error)}`,
      );
    }
  });
  return { files, contents };
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'check-voxel-files': typeof checkVoxelFiles;
  }
}
