import { WorkerPool } from './pool';
import script from './worker?modulePath';

let started: WorkerPool | undefined;

/** Starts the threads of the next `createPool` now. */
export const startPool = (): WorkerPool => (started ??= new WorkerPool(script).warmUp());

export function createPool(): WorkerPool {
  const pool = startPool();
  started = undefined;
  return pool;
}
