import fs from 'node:fs/promises';
import path from 'node:path';
import type { Folders } from '@main/store/folders';
import { writePrivateFile } from '@main/store/private-file';
import { groupBy } from '@main/study/grouping';
import { idOf } from '@main/study/identity';
import { PARTIAL_MARK } from '@main/study/partial-mark';

export const libraryFolder = ({ data }: Folders): string => path.join(data, 'library');

/** The only place in which Halftone ever deletes a study's files. */
export const copiesFolder = (folders: Folders): string => path.join(libraryFolder(folders), 'copies');

/** The folder of one copied study. `key` is any text that names the study, and does not show in the path. */
export const copyFolder = (folders: Folders, key: string): string => path.join(copiesFolder(folders), idOf(key));

export const copyName = (instanceUid: string): string => `${idOf(instanceUid)}.dcm`;

/** Whatever opens from this folder says that it is partial, until `clearPartial`. `text` is for whoever finds the file. */
export const markPartial = (folder: string, text: string): Promise<void> =>
  writePrivateFile(path.join(folder, PARTIAL_MARK), `${text}\n`);

export const clearPartial = (folder: string): Promise<void> => fs.rm(path.join(folder, PARTIAL_MARK), { force: true });

/** The ending of a copy that is still being written. */
export const UNFINISHED = '.halftone-part';

export const isInside = (place: string, folder: string): boolean =>
  place === folder || place.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);

/** A drive that was taken out may leave an empty folder where it was. */
export async function isMissing(root: string, hasHadFiles = true): Promise<boolean> {
  const folder = await fs.opendir(root).catch(() => null);
  if (!folder) return true;
  const first = await folder.read().catch(() => null);
  await folder.close();
  return first === null && hasHadFiles;
}

/** Deletes copies, and each folder that then holds none. Whatever lies elsewhere, also by way of a link, is passed over. */
export async function deleteCopies(folders: Folders, files: string[]): Promise<void> {
  const own = await fs.realpath(copiesFolder(folders)).catch(() => null);
  for (const group of groupBy(files, (file) => path.dirname(file))) {
    const folder = await fs.realpath(path.dirname(group[0])).catch(() => null);
    if (!own || !folder || path.dirname(folder) !== own) continue;
    const isCopy = (name: string): boolean => /^[0-9a-f]{16}\.dcm$/.test(name);
    for (const name of group.map((file) => path.basename(file)).filter(isCopy))
      await fs.rm(path.join(folder, name), { force: true });
    const left = await fs.readdir(folder);
    const isLeftOver = (name: string): boolean => name === PARTIAL_MARK || /^[0-9a-f]{16}\.dcm\./.test(name);
    if (left.every(isLeftOver)) await fs.rm(folder, { recursive: true, force: true });
  }
}
