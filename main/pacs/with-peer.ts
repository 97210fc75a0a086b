import type { TaskContext } from '@main/workers/tasks';
import type { NodeEntry } from './nodes-file';
import type { Peer } from './peer';

const POLL_MILLISECONDS = 50;

async function peerOf(entry: NodeEntry, signal: AbortSignal): Promise<Peer> {
  const { address } = entry.node;
  if (address.protocol === 'web') return new (await import('./web/web-peer')).WebPeer(entry, address.url, signal);
  return new (await import('./dimse/dimse-peer')).DimsePeer(entry, address, signal);
}

/** For a task that talks to a node. A cancel ends whatever it is waiting for, and no connection outlives it. */
export async function withPeer<Result>(
  entry: NodeEntry,
  context: TaskContext,
  use: (peer: Peer) => Promise<Result>,
): Promise<Result> {
  const abort = new AbortController();
  const peer = await peerOf(entry, abort.signal);
  const timer = setInterval(() => {
    try {
      context.throwIfCancelled();
    } catch (error) {
      abort.abort(error);
    }
  }, POLL_MILLISECONDS);
  try {
    return await use(peer);
  } finally {
    clearInterval(timer);
    await peer.close();
  }
}
