import fs from 'node:fs';
import path from 'node:path';
import type { Skipped } from '@core/study/series';
import { stampOf } from '@main/study/file-bytes';
import { listFiles } from '@main/study/list-files';
import type { TaskContext } from '@main/workers/tasks';
import { entryStamp } from './entry';
import { isInside, UNFINISHED } from './copies';

export interface Listing {
  /** By path. */
  stamps: Map<string, string>;
  /** Places that could not be looked into. What the index knows of them stays. */
  unreadable: Skipped[];
}

type Input = { root: string; except: string[] } | { folders: string[] };

function filesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder).map((name) => path.join(folder, name));
  } catch {
    return [];
  }
}

/** The sizes and times of all files under a root, or of those directly in some folders. No file is opened. */
export default async function listStamps(input: Input, context: TaskContext): Promise<Listing> {
  const { files, skipped } =
    'root' in input
      ? await listFiles([input.root], { throwIfAborted: () => context.throwIfCancelled() })
      : { files: input.folders.flatMap(filesIn), skipped: [] };
  const except = 'root' in input ? input.except : [];
  const stamps = new Map<string, string>();
  for (const file of files) {
    context.throwIfCancelled();
    if (file.endsWith(UNFINISHED) || except.some((folder) => isInside(file, folder))) continue;
    try {
      const status = fs.statSync(file);
      if (status.isFile()) stamps.set(file, entryStamp(stampOf(status)));
    } catch {
      // It has gone since it was listed.
    }
  }
  return { stamps, unreadable: skipped };
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'list-stamps': typeof listStamps;
  }
}
