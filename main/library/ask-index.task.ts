import type { Database } from 'node-sqlite3-wasm';
import { withIndex } from './database';
import { filesOf, studyUnder, overview, priors, search, studiesIn, thumbnailSource } from './reads';
import { keepRoots, reconcile, store, storeThumbnail } from './writes';

const OPERATIONS = {
  ...{ search, priors, overview, studiesIn, filesOf, studyUnder, thumbnailSource },
  ...{ reconcile, store, keepRoots, storeThumbnail },
  /** It leaves an empty index. */
  discard: (): void => {},
};
export type Operations = typeof OPERATIONS;

/** One operation, as one transaction. `Index` is the typed way to call it. */
export default function askIndex({
  folder,
  name,
  values,
}: {
  folder: string;
  name: keyof Operations;
  values: unknown[];
}): unknown {
  const operation = OPERATIONS[name] as (database: Database, ...values: unknown[]) => unknown;
  return withIndex(folder, name === 'discard', (database) => operation(database, ...values));
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'ask-index': typeof askIndex;
  }
}
