import { isAbort, messageOf } from '@core/errors';
import { modeOf } from '@core/projection/projection';
import { Leases, type Leasable, type Lease } from '@renderer/data/leases';
import type { Disposable, Gpu } from '@renderer/gpu/gpu';
import { useSettings } from '@renderer/state/settings';
import { LayerCaster } from '../layers/layer-caster';
import { LayerEngine, suitsLayers } from '../layers/layer-engine';
import type { Held } from '../layers/view-store';
import { jobKey, type CastJob, type CastResult } from './job';
import { RayCaster } from './ray-caster';
import { SliceCaster } from './slice-caster';
import { Uploads, type Upload } from './uploads';

/** A view that has not changed for this long is at rest. */
const REST_MILLISECONDS = 160;

/** Layers further off than the first, in degrees, give way to another engine. Past the second they show too little. */
const [NEAR_DEGREES, FAR_DEGREES] = [20, 60];

interface Shown {
  key: string;
  job: CastJob;
  result: CastResult;
  /** Whether no better picture will come. */
  final: boolean;
  /** The layers that it shows at full size. */
  layers?: Held | null;
  release(): void;
}

type Make = (signal: AbortSignal) => CastResult | Promise<CastResult>;

/** One picture's values, for as long as any view wants them. */
class Cast implements Leasable {
  readonly idleBytes = null;
  readonly result: Promise<CastResult>;
  private readonly abort = new AbortController();

  constructor(make: Make) {
    this.result = (async () => make(this.abort.signal))();
  }

  dispose(): void {
    this.abort.abort();
    this.result.then(
      (result) => result.dispose(),
      () => {},
    );
  }
}

/** Linked panes ask for the same values, and share them. */
class Casts extends Leases<Cast> {
  constructor() {
    super(0);
  }
}

/** Keeps up with the job that a view wants: the newest one quickly, and exactly once it rests. */
export class Follower implements Disposable {
  shown: Shown | null = null;
  error: string | null = null;
  private wanted: { key: string; job: CastJob } | null = null;
  private upload: { key: string; lease: Lease<Upload> } | null = null;
  private readonly layers: LayerEngine;
  private running = false;
  private waitsForLayers = false;
  private interrupt = (): void => {};

  /** With `exactOnly`, as for an export, no coarse picture is made. */
  constructor(
    private readonly gpu: Gpu,
    private readonly onChange: () => void,
    private readonly exactOnly = false,
  ) {
    this.layers = new LayerEngine(onChange);
  }

  /** Whether it shows what is wanted. */
  get current(): boolean {
    return this.shown?.key === this.wanted?.key;
  }

  /** Whether it shows the exact picture of what is wanted. */
  get settled(): boolean {
    return this.current && (this.shown?.final ?? true);
  }

  /** What the user must know about the picture, and about the wait for a better one. */
  get notices(): string[] {
    const { shown, layers } = this;
    const stuck = shown && !this.current && this.waitsForLayers && 'The picture has not followed: waiting for layers';
    const trouble = (!this.settled || shown?.layers) && layers.trouble;
    return [...(shown?.result.notices ?? []), stuck, trouble].filter((notice) => typeof notice === 'string');
  }

  want(job: CastJob | null): void {
    const wanted = job && { job, key: jobKey(job) + this.uploadKey(job) };
    if (wanted?.key === this.wanted?.key) return;
    // Never one series' picture under another's name.
    if (job?.data.key.seriesId !== this.wanted?.job.data.key.seriesId) this.clear();
    if (job && this.upload?.key !== this.uploadKey(job)) this.releaseUpload();
    this.wanted = wanted;
    this.error = null;
    this.interrupt();
    if (!this.running) void this.run();
  }

  dispose(): void {
    this.want(null);
  }

  private clear(): void {
    this.show(null);
    this.layers.dispose();
    this.releaseUpload();
  }

  private show(shown: Shown | null): void {
    this.shown?.release();
    this.shown = shown;
    this.waitsForLayers = false;
  }

  private async run(): Promise<void> {
    this.running = true;
    while (this.wanted && !this.settled && !this.error) {
      const { wanted } = this;
      const interrupted = new Promise<null>((resolve) => (this.interrupt = () => resolve(null)));
      try {
        await this.advance(wanted.job, wanted.key, interrupted);
      } catch (error) {
        if (this.wanted === wanted) this.error = isAbort(error) ? 'This series is no longer open.' : messageOf(error);
      }
      this.onChange();
    }
    this.running = false;
  }

  private async advance(job: CastJob, key: string, interrupted: Promise<null>): Promise<void> {
    const casts = this.gpu.shared(Casts);
    const refining = this.shown?.key === key;
    if (refining && !(await Promise.race([sleep(REST_MILLISECONDS), interrupted]))) return;
    const exact = refining || this.exactOnly || casts.peek(`exact ${key}`) !== undefined;
    const role = this.layersRole(job);
    if (role === 'never') this.layers.dispose();
    else if (role === 'always' || !exact) {
      const wait = this.showLayers(job, key, exact, role === 'always');
      if (wait) return void (await Promise.race([wait, interrupted]));
    }
    const plan = this.plan(job, exact);
    if (plan instanceof Promise) return void (await Promise.race([plan, interrupted]));
    const lease = casts.acquire(`${exact ? 'exact' : 'quick'} ${key}`, () => new Cast(plan));
    try {
      // A quick picture is shown even if it is already behind, or a view in steady motion would show none.
      const result = await (exact ? Promise.race([lease.item.result, interrupted]) : lease.item.result);
      if (!result || job.data.key.seriesId !== this.wanted?.job.data.key.seriesId) return lease.release();
      const final = result.exact && (role !== 'always' || this.layers.error !== null);
      this.show({ key, job, result, final, release: () => lease.release() });
    } catch (error) {
      lease.release();
      throw error;
    }
  }

  /** When image layers draw a job. They stay at rest only where the page cannot have the volume. */
  private layersRole(job: CastJob): 'never' | 'moving' | 'always' {
    const { data } = job;
    const { mipEngine } = useSettings.getState();
    if (data.database) return 'always';
    if (!suitsLayers(job) || !data.complete || data.error || data.layout.type === 'rgba') return 'never';
    if (!data.held) return mipEngine === 'gpu' ? 'never' : 'always';
    if (mipEngine !== 'auto') return mipEngine === 'layers' ? 'moving' : 'never';
    return this.uploadFor(job).reduced || this.gpu.shared(RayCaster).isTooSlow(job) ? 'moving' : 'never';
  }

  /** Draws from layers. It gives what to wait for next, or null where another engine must draw for now. */
  private showLayers(job: CastJob, key: string, resting: boolean, only: boolean): Promise<unknown> | null {
    const { layers, shown } = this;
    const choice = layers.follow(job);
    const upload = job.data.database ? null : this.uploadFor(job);
    if (layers.error) {
      if (upload) return null;
      throw new Error(layers.error);
    }
    const hasOther = !only || Boolean(upload?.volume);
    const current = shown?.key === key ? shown : null;
    if (choice && (choice.best || choice.angle <= (hasOther ? NEAR_DEGREES : FAR_DEGREES))) {
      if (current?.layers === choice.held && !choice.best) return layers.nextChange();
      const result = this.gpu.shared(LayerCaster).cast(job, choice, !resting);
      const final = only && choice.best && result.from !== null;
      this.show({ key, job, result, final, layers: result.from, release: () => result.dispose() });
      return Promise.resolve();
    }
    if (hasOther) return only && current?.result.exact ? layers.nextChange() : null;
    if (upload) return this.longWait(job, Promise.race([layers.nextChange(), upload.ready]));
    this.waitsForLayers = true;
    this.onChange();
    return layers.nextChange();
  }

  /** A volume that the page does not hold may take minutes. Another plane's picture must not stand in for so long. */
  private longWait({ data }: CastJob, until: Promise<unknown>): Promise<unknown> {
    if (!data.held && this.shown && !this.current) {
      this.show(null);
      this.onChange();
    }
    return until;
  }

  /** How to make a job's values, or what must be waited for first. */
  private plan(job: CastJob, exact: boolean): Make | Promise<unknown> {
    const { data } = job;
    if (data.error) throw new Error(data.error);
    const slices = this.gpu.shared(SliceCaster);
    const { thin } = modeOf(job.projection);
    const axis = thin ? slices.axisOf(job) : null;
    if (axis !== null) return slices.hasPlane(job, axis) ? () => slices.aligned(job, axis) : data.nextChange();
    if (!data.complete) return this.longWait(job, data.whole());
    if (data.layout.type === 'rgba') {
      if (thin) return () => slices.sampled(job, !exact);
      throw new Error('A colour series has slices only.');
    }
    const upload = this.uploadFor(job);
    if (thin && data.held && (upload.reduced || !upload.volume || data.layout.slicePlaces))
      return () => slices.sampled(job, !exact);
    const rays = this.gpu.shared(RayCaster);
    if (!exact && rays.prefersKernel(job, upload)) return () => rays.byKernel(job, upload);
    if (!upload.volume) return this.longWait(job, upload.ready);
    return (signal) => (exact ? rays.exact(job, upload, signal) : rays.quick(job, upload, signal));
  }

  private uploadKey({ data, hideTable }: CastJob): string {
    return `${data.serial} ${this.gpu.shared(Uploads).keyOf(data, hideTable)}`;
  }

  private uploadFor(job: CastJob): Upload {
    this.upload ??= { key: this.uploadKey(job), lease: this.gpu.shared(Uploads).lease(job.data, job.hideTable) };
    return this.upload.lease.item;
  }

  private releaseUpload(): void {
    this.upload?.lease.release();
    this.upload = null;
  }
}

const sleep = (milliseconds: number): Promise<true> =>
  new Promise((resolve) => setTimeout(() => resolve(true), milliseconds));
