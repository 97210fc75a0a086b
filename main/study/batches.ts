import { splitRange, type TaskOptions } from '@main/workers/tasks';
import type { Work } from './series';

/**
 * Runs `total` items in batches of at most `most`, with at least one batch for each worker. It settles only when all
 * batches have, so that none writes to memory or files that the caller has given up.
 */
export async function inBatches<Result>(
  total: number,
  most: number,
  { tasks, signal, onProgress }: Work,
  run: (first: number, count: number, options: TaskOptions) => Promise<Result>,
): Promise<Result[]> {
  const batches = splitRange(total, tasks.size * Math.ceil(total / Math.max(1, most) / tasks.size));
  const results: Result[] = [];
  const failures: unknown[] = [];
  const queue = batches.entries();
  let done = 0;
  // Two batches a worker keep it busy, and let other callers' tasks take their turn in between.
  const lanes = Array.from({ length: 2 * tasks.size }, async () => {
    for (const [n, { first, count }] of queue) {
      if (failures.length > 0) return;
      try {
        results[n] = await run(first, count, { signal });
        onProgress?.((done += count) / total);
      } catch (error) {
        failures.push(error);
      }
    }
  });
  await Promise.all(lanes);
  signal?.throwIfAborted();
  if (failures.length > 0) throw failures[0];
  return results;
}

/** For a step that takes this part of the whole progress. */
export function within(work: Work, from: number, width: number): Work {
  return { ...work, onProgress: (share) => work.onProgress?.(from + width * share) };
}
