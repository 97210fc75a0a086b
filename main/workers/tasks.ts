/**
 * Work that runs in worker threads. A task is the default export of a file named `NAME.task.ts`, anywhere under main/,
 * and adds itself to this interface:
 *
 *     declare module '@main/workers/tasks' { interface Tasks { NAME: typeof task } }
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Tasks {}

export interface TaskContext {
  /** Reports the share done, from 0 to 1. */
  progress(share: number): void;
  /** Throws once the caller has cancelled. Long loops call it now and then. */
  throwIfCancelled(): void;
}

export interface TaskOptions {
  signal?: AbortSignal;
  onProgress?: (share: number) => void;
  /** Goes ahead of the waiting tasks, for work that the user is watching. */
  urgent?: boolean;
  /** Runs in a thread of its own, for work that mostly waits and would keep others from the pool. */
  apart?: boolean;
}

export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;

/** Inputs and outputs are cloned between threads, except for shared memory. */
export interface TaskRunner {
  /** How many tasks run at once. */
  readonly size: number;
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, options?: TaskOptions): Promise<TaskOutput<Name>>;
  /** Lets go of shared volumes that nothing uses any more. */
  releaseMemory?(): Promise<void>;
}

/** Cuts 0…total into at most `parts` runs of nearly equal length. */
export function splitRange(total: number, parts: number): { first: number; count: number }[] {
  const used = Math.min(total, parts);
  const edge = (part: number): number => Math.floor((part * total) / used);
  return Array.from({ length: used }, (_, part) => ({ first: edge(part), count: edge(part + 1) - edge(part) }));
}
