import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '@core/errors';
import type { Skipped } from '@core/study/series';
import { unwritable } from '@main/store/private-file';
import type { DicomObject } from '@main/study/dicom/object';
import { causeOf, piecesOf, withFile, type FileBytes } from '@main/study/file-bytes';
import type { TaskContext } from '@main/workers/tasks';
import { UNFINISHED } from './copies';

export type Copy = Pick<DicomObject, 'file' | 'path' | 'stamp'> & { target: string };

function write(target: string, bytes: FileBytes, context: TaskContext): void {
  const descriptor = fs.openSync(target + UNFINISHED, 'w', 0o600);
  try {
    for (const piece of piecesOf(bytes)) {
      context.throwIfCancelled();
      fs.writeFileSync(descriptor, piece);
    }
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
  fs.renameSync(target + UNFINISHED, target);
}

/** Copies the files that are not there yet, and gives those that could not be read. */
export default function copyFiles(copies: Copy[], context: TaskContext): Skipped[] {
  return copies.flatMap(({ file, stamp, target, ...source }) => {
    try {
      withFile(
        file,
        (bytes) => bytes.size === fs.statSync(target, { throwIfNoEntry: false })?.size || write(target, bytes, context),
        stamp,
      );
      return [];
    } catch (error) {
      fs.rmSync(target + UNFINISHED, { force: true });
      context.throwIfCancelled();
      if (['ENOSPC', 'EDQUOT', 'EROFS'].includes((error as NodeJS.ErrnoException).code ?? ''))
        throw new InputError(`${path.dirname(target)} could not be written: ${unwritable(error)}.`);
      return { path: source.path, reason: causeOf(error) };
    }
  });
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'copy-files': typeof copyFiles;
  }
}
