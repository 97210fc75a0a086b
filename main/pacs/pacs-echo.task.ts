import type { TaskContext } from '@main/workers/tasks';
import type { NodeEntry } from './nodes-file';
import { withPeer } from './with-peer';

export default function echo(entry: NodeEntry, context: TaskContext): Promise<void> {
  return withPeer(entry, context, (peer) => peer.echo());
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'pacs-echo': typeof echo;
  }
}
