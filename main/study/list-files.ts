import fs from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '@core/errors';
import type { Skipped } from '@core/study/series';
import { causeOf } from './file-bytes';
import { LIMITS } from './limits';

const byName = (a: { name: string }, b: { name: string }): number => (a.name < b.name ? -1 : 1);

/** Every regular file under these paths, once and in a fixed order. Links are followed, but never in a circle. */
export async function listFiles(
  paths: string[],
  signal?: Pick<AbortSignal, 'throwIfAborted'>,
): Promise<{ files: string[]; skipped: Skipped[] }> {
  const files = new Set<string>();
  const skipped: Skipped[] = [];
  const folders = new Set<string>();

  async function visit(entry: string, depth: number): Promise<void> {
    signal?.throwIfAborted();
    const status = await fs.stat(entry);
    if (status.isFile()) return void files.add(entry);
    if (!status.isDirectory()) throw new InputError('not a regular file');
    if (depth > LIMITS.folderDepth) throw new InputError(`folders are nested more than ${LIMITS.folderDepth} deep`);
    const real = await fs.realpath(entry).catch(() => entry);
    if (folders.has(real)) return;
    folders.add(real);
    for (const child of (await fs.readdir(entry, { withFileTypes: true })).sort(byName)) {
      const place = path.join(entry, child.name);
      if (files.size > LIMITS.files) return;
      if (child.isFile()) files.add(place);
      else await visit(place, depth + 1).catch((error) => skipped.push({ path: place, reason: causeOf(error) }));
    }
  }

  for (const given of paths) {
    // A DICOMDIR only lists the files beside it, and those say the same of themselves.
    const isIndex = path.basename(given).toUpperCase() === 'DICOMDIR';
    try {
      const isFile = (await fs.stat(given)).isFile();
      await visit(path.resolve(isIndex && isFile ? path.dirname(given) : given), 0);
    } catch (error) {
      signal?.throwIfAborted();
      throw new InputError(`${given}: ${causeOf(error)}.`);
    }
    if (files.size > LIMITS.files) throw new InputError(`${given}: it holds more than ${LIMITS.files} files.`);
  }
  signal?.throwIfAborted();
  return { files: [...files], skipped };
}
