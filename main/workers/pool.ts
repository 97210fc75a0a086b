import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { InputError, messageOf } from '@core/errors';
import { collectGarbage } from './garbage';
import type { TaskReply, TaskRequest } from './messages';
import type { TaskInput, TaskName, TaskOptions, TaskOutput, TaskRunner } from './tasks';

interface Job {
  request: TaskRequest;
  options: TaskOptions;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

/** Past this, more threads only fight over memory bandwidth. */
const MOST_WORKERS = 8;

/** Runs tasks in worker threads. A worker that dies fails its own task only, and is replaced. */
export class WorkerPool implements TaskRunner {
  private readonly waiting: Job[] = [];
  private readonly workers = new Map<Worker, Job | null>();

  constructor(
    private readonly script: string,
    readonly size = Math.min(MOST_WORKERS, availableParallelism()),
  ) {}

  /** Starts all threads ahead of the first task. */
  warmUp(): this {
    while (this.workers.size < this.size) this.spawn();
    return this;
  }

  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, options: TaskOptions = {}): Promise<TaskOutput<Name>> {
    const { signal } = options;
    if (signal?.aborted) return Promise.reject(signal.reason);
    if (options.apart) {
      const own = new WorkerPool(this.script, 1);
      return own.run(name, input, { ...options, apart: false }).finally(() => own.close());
    }
    const request = { name, input, cancelled: new Int32Array(new SharedArrayBuffer(4)) };
    let job: Job;
    const result = new Promise<unknown>((resolve, reject) => (job = { request, options, resolve, reject }));
    // A running task is left to stop by itself, so that no caller frees memory that it still writes to.
    const cancel = (): void => {
      Atomics.store(request.cancelled, 0, 1);
      const place = this.waiting.indexOf(job);
      if (place >= 0) this.waiting.splice(place, 1)[0].reject(signal?.reason);
    };
    // One job may queue any number of tasks.
    if (signal) setMaxListeners(0, signal);
    signal?.addEventListener('abort', cancel);
    this.waiting[options.urgent ? 'unshift' : 'push'](job!);
    this.dispatch();
    return result.finally(() => signal?.removeEventListener('abort', cancel)) as Promise<TaskOutput<Name>>;
  }

  /**
   * Shared memory is freed only when every thread that saw it has collected its garbage, and neither an idle worker nor
   * a main thread with a small heap ever does. So idle workers are replaced, and this thread collects now.
   */
  async releaseMemory(): Promise<void> {
    const idle = [...this.workers].flatMap(([worker, job]) => (job ? [] : worker));
    for (const worker of idle) this.workers.delete(worker);
    await Promise.all(idle.map((worker) => worker.terminate()));
    collectGarbage();
    // Once more, for what the caller lets go of when it returns.
    setTimeout(collectGarbage, 100).unref();
  }

  async close(): Promise<void> {
    for (const job of this.waiting.splice(0)) job.reject(new Error('The worker pool was closed.'));
    // A late answer would mark its worker idle, and the process would then exit while it waits here.
    await Promise.all([...this.workers.keys()].map((worker) => worker.removeAllListeners('message').terminate()));
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      const idle = [...this.workers].find(([, job]) => job === null)?.[0];
      if (!idle && this.workers.size >= this.size) return;
      const worker = idle ?? this.spawn();
      const [job] = this.waiting.splice(0, 1);
      try {
        worker.postMessage(job.request);
        worker.ref();
        this.workers.set(worker, job);
      } catch (error) {
        job.reject(error);
      }
    }
  }

  private spawn(): Worker {
    const worker = new Worker(this.script);
    let cause = 'it exited';
    worker.on('message', (reply: TaskReply) => this.receive(worker, reply));
    worker.on('error', (error) => (cause = messageOf(error)));
    worker.on('exit', () => {
      this.workers.get(worker)?.reject(new Error(`A worker thread stopped: ${cause}.`));
      this.workers.delete(worker);
      this.dispatch();
    });
    // An idle pool does not keep the process alive.
    worker.unref();
    this.workers.set(worker, null);
    return worker;
  }

  private receive(worker: Worker, reply: TaskReply): void {
    const job = this.workers.get(worker);
    if (!job) return;
    if (reply.kind === 'progress') return job.options.onProgress?.(reply.share);
    this.workers.set(worker, null);
    worker.unref();
    if (job.options.signal?.aborted) job.reject(job.options.signal.reason);
    else if (reply.kind === 'done') job.resolve(reply.output);
    else job.reject(Object.assign(new (reply.badInput ? InputError : Error)(reply.message), { stack: reply.stack }));
    this.dispatch();
  }
}
