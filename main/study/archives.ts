import path from 'node:path';
import type { Skipped } from '@core/study/series';
import type { SourceFile } from './file-bytes';

/** A zip, a tar, or one gzipped file. `gzipped` is true of that and of a .tar.gz. */
export interface Archive extends SourceFile {
  kind: 'zip' | 'tar' | 'file';
  gzipped: boolean;
  size: number;
}

/** What the archives of a scan may still unpack to. */
export interface Budget {
  bytes: number;
  files: number;
}

export interface Unpacked {
  sources: SourceFile[];
  skipped: Skipped[];
  bytes: number;
}

export const gibibytes = (bytes: number): string => `${Number((bytes / 2 ** 30).toFixed(1))} GiB`;

/** Entries get numbers for names on disk, so no name in an archive can lead out of `folder`. */
export const entryOf = (archive: SourceFile, name: string, folder: string, number: number): SourceFile => ({
  file: path.join(folder, String(number)),
  path: path.join(archive.path, path.posix.resolve('/', name)),
});
