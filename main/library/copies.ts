import fs from 'node:fs/promises';
import path from 'node:path';
import type { Folders } from '@main/store/folders';
import { writePrivateFile } from '@main/store/private-file';
import { idOf } from '@main/study/identity';
import { PARTIAL_MARK } from '@main/study/partial-mark';

export const libraryFolder = ({ data }: Folders): string => path.join(data, 'library');

/** The only place in which Halftone ever deletes a study's files. */
export const copiesFolder = (folders: Folders): string => path.join(libraryFolder(folders), 'copies');

/** The folder of one copied study. `key` is any text that names the study, and does not show in the path. */
export const copyFolder = (folders: Folders, key: string): string => path.join(copiesFolder(folders), idOf(key));

export const copyName = (instanceUid: string): string => `${idOf(instanceUid)}.dcm`;

/** The file is there whole, or not at all. */
export const writeCopy = writePrivateFile;

/** Whatever opens from this folder says that it is partial, until `clearPartial`. `text` is for whoever finds the file. */
export const markPartial = (folder: string, text: string): Promise<void> =>
  writePrivateFile(path.join(folder, PARTIAL_MARK), `${text}\n`);

export const clearPartial = (folder: string): Promise<void> => fs.rm(path.join(folder, PARTIAL_MARK), { force: true });
