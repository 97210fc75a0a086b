import type { Scan, Work } from '@main/study/series';
import type { TaskRunner } from '@main/workers/tasks';
import { scanWithSeries } from './lone-slice';

/** The scan of the command line's paths, begun while the window or the browser is still starting. */
export class EarlyScan {
  private readonly abort = new AbortController();
  private readonly result: Promise<Scan>;
  private onProgress: Work['onProgress'];

  constructor(
    readonly paths: string[],
    tasks: TaskRunner,
  ) {
    this.result = scanWithSeries(paths, {
      tasks,
      signal: this.abort.signal,
      onProgress: (share) => this.onProgress?.(share),
    });
    // A failure is reported to whoever takes it over.
    this.result.catch(() => {});
  }

  /** From here on it reports to this work, and is cancelled with it. */
  takeOver({ signal, onProgress }: Work): Promise<Scan> {
    this.onProgress = onProgress;
    if (signal?.aborted) this.abort.abort();
    signal?.addEventListener('abort', () => this.abort.abort());
    return this.result;
  }
}
