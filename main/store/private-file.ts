import fs from 'node:fs/promises';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import writeFileAtomic from 'write-file-atomic';
import { InputError, messageOf } from '@core/errors';

const WRITE_CAUSES: Partial<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk is full',
  EROFS: 'the drive can only be read',
  EACCES: 'there is no permission to write there',
  EFBIG: 'the file is too large for this drive',
};

/** Why a write failed, in words that can follow a colon. */
export const unwritable = (error: unknown): string =>
  WRITE_CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);

const HELD_MILLISECONDS = [20, 50, 100, 200, 400, 800];

/** On Windows a rename fails for as long as a virus scanner or an indexer has either file open, so it is tried again. */
export async function whenReleased(rename: () => Promise<void>, platform = process.platform): Promise<void> {
  for (const pause of platform === 'win32' ? HELD_MILLISECONDS : []) {
    try {
      return await rename();
    } catch (error) {
      if (!['EPERM', 'EBUSY', 'EACCES'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      await setTimeout(pause);
    }
  }
  return rename();
}

/** Replaces a file in one step, so that a crash leaves the old one or the new one. Only its owner can read it. */
export async function writePrivateFile(file: string, content: string | Buffer): Promise<void> {
  try {
    await fs.mkdir(path.dirname(file), { recursive: true, mode: 0o700 });
    await whenReleased(() => writeFileAtomic(file, content, { mode: 0o600 }));
  } catch (error) {
    throw new InputError(`${file} could not be saved: ${unwritable(error)}.`);
  }
}

/** A file's text, or null where there is no such file. */
export async function readIfPresent(file: string): Promise<string | null> {
  try {
    return await fs.readFile(file, 'utf8');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return null;
    throw error;
  }
}

export const exists = (place: string): Promise<boolean> =>
  fs.lstat(place).then(
    () => true,
    () => false,
  );
