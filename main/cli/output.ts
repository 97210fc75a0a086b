import { writeFile } from 'node:fs/promises';
import { InputError } from '@core/errors';
import { printable } from './input';

export function printNotices(notices: string[]): void {
  for (const notice of notices) console.error(printable(notice));
}

/** Writes a result for its user alone. A .dcm that is there already may be one of the images, and so stays. */
export async function writeOutput(out: string, bytes: Uint8Array | Uint8Array[]): Promise<void> {
  const { causeOf } = await import('@main/study/file-bytes');
  await writeFile(out, bytes, { mode: 0o600, flag: /\.dcm$/i.test(out) ? 'wx' : 'w' }).catch(
    (error: NodeJS.ErrnoException) => {
      const cause = error.code === 'EEXIST' ? 'it exists, and DICOM files are never overwritten' : causeOf(error);
      throw new InputError(`${out}: ${cause}.`);
    },
  );
}
