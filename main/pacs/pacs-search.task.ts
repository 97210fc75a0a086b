import { matchingKeys, MOST_STUDIES, type Query, type SearchResult } from '@core/pacs/query';
import type { TaskContext } from '@main/workers/tasks';
import { findStudies } from './listing';
import type { NodeEntry } from './nodes-file';
import { withPeer } from './with-peer';

export default function search(
  { entry, query }: { entry: NodeEntry; query: Query },
  context: TaskContext,
): Promise<SearchResult> {
  return withPeer(entry, context, (peer) => findStudies(peer, matchingKeys(query), MOST_STUDIES));
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'pacs-search': typeof search;
  }
}
