import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '@core/errors';
import type { Skipped } from '@core/study/series';
import { unwritable, whenReleased } from '@main/store/private-file';
import type { DicomObject } from '@main/study/dicom/object';
import { causeOf, piecesOf, withFile, type FileBytes } from '@main/study/file-bytes';
import type { TaskContext } from '@main/workers/tasks';
import { copyName, UNFINISHED } from './copies';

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
}

const holds = (file: string, bytes: FileBytes): boolean =>
  withFile(file, (own) => {
    const pieces = piecesOf(own);
    if (own.size !== bytes.size) return false;
    for (const piece of piecesOf(bytes)) if (!piece.equals(pieces.next().value ?? Buffer.alloc(0))) return false;
    return true;
  });

/** Null where these bytes are there already. Another image with the same UIDs is kept, and this one gets another name. */
function freePlace(target: string, bytes: FileBytes): string | null {
  for (let place = target; ; place = path.join(path.dirname(place), copyName(path.basename(place)))) {
    if (!fs.existsSync(place)) return place;
    if (holds(place, bytes)) return null;
  }
}

async function copy({ file, stamp, target }: Copy, context: TaskContext): Promise<void> {
  const place = withFile(
    file,
    (bytes) => {
      const free = freePlace(target, bytes);
      if (free) write(target, bytes, context);
      return free;
    },
    stamp,
  );
  if (place) await whenReleased(() => fs.promises.rename(target + UNFINISHED, place));
}

/** Copies the files that are not there yet, and gives those that could not be read. */
export default async function copyFiles(copies: Copy[], context: TaskContext): Promise<Skipped[]> {
  const unread: Skipped[] = [];
  for (const one of copies) {
    await copy(one, context).catch((error: NodeJS.ErrnoException) => {
      fs.rmSync(one.target + UNFINISHED, { force: true });
      context.throwIfCancelled();
      if (['ENOSPC', 'EDQUOT', 'EROFS'].includes(error.code ?? ''))
        throw new InputError(`${path.dirname(one.target)} could not be written: ${unwritable(error)}.`);
      unread.push({ path: one.path, reason: causeOf(error) });
    });
  }
  return unread;
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'copy-files': typeof copyFiles;
  }
}
