import type { Disposable } from '@renderer/gpu/gpu';

export interface Rendering {
  /** Whether no better one will come for its job. */
  final: boolean;
  release?(): void;
}

/** One go of an engine at the newest job. */
export interface Attempt<Job, Result> {
  job: Job;
  /** What this job shows so far. Where there is something, the view has come to rest since. */
  previous: Result | null;
  /** Resolves when another job is requested. */
  superseded: Promise<null>;
  /** Null leaves the view empty. */
  show(rendering: Result | null): void;
}

export interface RenderEngine<Job, Result> {
  /** A view that has not changed for this long is at rest. */
  readonly restMilliseconds: number;
  /** Equal for jobs that give the same picture. */
  keyOf(job: Job): unknown;
  /** A picture may stand in for a newer job's only where this is equal. */
  subjectOf?(job: Job): string;
  /** Shows a picture, or waits for what it needs first. It is called until it has shown a final one. */
  render(attempt: Attempt<Job, Result>): Promise<unknown>;
  /** Gives back what it holds for the last subject. */
  reset?(): void;
}

interface Request<Job> {
  job: Job;
  key: unknown;
  subject: string;
}

/** Keeps a view up with its newest job: coarse while jobs keep coming, and exact once they stop. */
export class ProgressiveRenderer<Job, Result extends Rendering> implements Disposable {
  shown: (Request<Job> & { rendering: Result }) | null = null;
  /** Why the newest job cannot be drawn. */
  failure: { error: unknown } | null = null;
  private requested: Request<Job> | null = null;
  private running = false;
  private supersede = (): void => {};

  constructor(
    private readonly engine: RenderEngine<Job, Result>,
    private readonly onChange: () => void,
  ) {}

  /** Whether it shows a picture of the newest job. */
  get current(): boolean {
    return this.shown?.key === this.requested?.key;
  }

  /** Whether that picture is the final one. */
  get settled(): boolean {
    return this.current && (this.shown?.rendering.final ?? true);
  }

  request(job: Job | null): void {
    const { engine } = this;
    const request = job && { job, key: engine.keyOf(job), subject: engine.subjectOf?.(job) ?? '' };
    if (request?.key === this.requested?.key) return;
    if (request?.subject !== this.requested?.subject) {
      this.replaceShown(null);
      engine.reset?.();
    }
    this.requested = request;
    this.failure = null;
    this.supersede();
    if (!this.running) void this.run();
  }

  /** It takes requests again afterwards. */
  dispose(): void {
    this.request(null);
  }

  private async run(): Promise<void> {
    this.running = true;
    while (this.requested && !this.settled && !this.failure) {
      const request = this.requested;
      try {
        await this.attempt(request);
      } catch (error) {
        if (this.requested === request) this.failure = { error };
      }
      this.onChange();
    }
    this.running = false;
  }

  private async attempt(request: Request<Job>): Promise<void> {
    const superseded = new Promise<null>((resolve) => (this.supersede = () => resolve(null)));
    const previous = this.current && this.shown ? this.shown.rendering : null;
    if (previous) {
      await Promise.race([new Promise((resume) => setTimeout(resume, this.engine.restMilliseconds)), superseded]);
      if (this.requested !== request) return;
    }
    // A picture is shown even if it is already behind, or a view in steady motion would show none.
    const show = (rendering: Result | null): void =>
      request.subject === this.requested?.subject
        ? this.replaceShown(rendering && { ...request, rendering })
        : rendering?.release?.();
    await this.engine.render({ job: request.job, previous, superseded, show });
  }

  private replaceShown(shown: typeof this.shown): void {
    this.shown?.rendering.release?.();
    this.shown = shown;
  }
}
