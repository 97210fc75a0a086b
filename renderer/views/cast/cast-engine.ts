import { isSame } from '@core/memo';
import { isCinematic, modeOf } from '@core/projection/projection';
import type { LocalTone } from '@core/tone/local/local-tone';
import { Leases, type Leasable, type Lease } from '@renderer/data/leases';
import { toneFieldOf } from '@renderer/data/tone-fields';
import type { Gpu } from '@renderer/gpu/gpu';
import { LayerCaster } from '../layers/layer-caster';
import { LayerSubscription, suitsLayers } from '../layers/layer-subscription';
import type { StoredView } from '../layers/view-store';
import type { Attempt, RenderEngine, Rendering } from '../progressive-renderer';
import { avoidsGpu, jobKey, type CastJob, type CastResult } from './job';
import { KernelCaster, suitsKernel, suitsShearWarp } from './kernel-caster';
import { RayCaster } from './ray-caster';
import { SliceCaster } from './slice-caster';
import { Uploads, type Upload } from './uploads';

/** Layers further off than the first, in degrees, give way to another caster. Past the second they show too little. */
const [NEAR_DEGREES, FAR_DEGREES] = [20, 60];

export interface CastRendering extends Rendering {
  result: CastResult;
  /** Given where its values are toned ones. */
  tone?: LocalTone | null;
  /** Whether the cinematic look still lacks its occlusion and shadows. */
  shadowless?: boolean;
  /** The image layers that it shows at full size. */
  layers?: StoredView | null;
}

type CastAttempt = Attempt<CastJob, CastRendering>;
type StartCast = (signal: AbortSignal) => CastResult | Promise<CastResult>;

/** One picture's values, for as long as any view wants them. */
function sharedCast(start: StartCast): Leasable & { result: Promise<CastResult> } {
  const abort = new AbortController();
  const result = (async () => start(abort.signal))();
  const dispose = (): void => {
    abort.abort();
    result.then((cast) => cast.dispose()).catch(() => {});
  };
  return { result, idleBytes: null, dispose };
}

/** Linked panes ask for the same values, and share them. */
class SharedCasts extends Leases<ReturnType<typeof sharedCast>> {
  constructor() {
    super(0);
  }
}

/** Makes a volume's values by whatever suits the job: slices, rays or image layers. */
export class CastEngine implements RenderEngine<CastJob, CastRendering> {
  readonly restMilliseconds = 160;
  readonly layers: LayerSubscription;
  /** Whether nothing can be drawn until layers arrive. */
  waitsForLayers = false;
  /** The tone that rays have last passed through. */
  private castTone: CastJob['tone'];
  private hasShown = false;
  private upload: { key: string; lease: Lease<Upload> } | null = null;

  /** With `exactOnly`, as for an export, no coarse picture is made. */
  constructor(
    private readonly gpu: Gpu,
    private readonly onChange: () => void,
    private readonly exactOnly: boolean,
  ) {
    this.layers = new LayerSubscription(onChange);
  }

  readonly keyOf = (job: CastJob): string => jobKey(job);

  /** Never one series' picture under another's name. */
  readonly subjectOf = (job: CastJob): string => job.data.key.seriesId;

  reset(): void {
    this.waitsForLayers = false;
    this.layers.dispose();
    this.releaseUpload();
  }

  render(attempt: CastAttempt): Promise<unknown> {
    const { tone, preview, projection } = attempt.job;
    const rays = !modeOf(projection).thin;
    // Toning a whole volume takes a second, so it waits until the controls rest.
    const previews = tone && rays && !attempt.previous && !this.exactOnly && !isSame(tone, this.castTone);
    // Shadows take several times as long as the rest, so they follow the sharp picture.
    const shadowless = isCinematic(projection) && !this.exactOnly && !attempt.previous?.result.exact;
    const show = (given: CastRendering | null): void => {
      const rendering = given && shadowless ? { ...given, shadowless, final: false } : given;
      if (rendering && rays && !previews) this.castTone = tone;
      attempt.show(rendering && (previews ? { ...rendering, final: false } : { ...rendering, tone }));
    };
    const job = { ...attempt.job, ...(previews && preview), ...(shadowless && { shadowless }) };
    return this.renderJob({ ...attempt, show, job });
  }

  private async renderJob(attempt: CastAttempt): Promise<unknown> {
    const { job, superseded } = attempt;
    if (this.upload?.key !== uploadKey(job)) this.releaseUpload();
    const casts = this.gpu.shared(SharedCasts);
    const key = jobKey(job);
    // The host's first MIP takes hardly longer than a preview of it would. It is never given up, or a view that
    // opens spinning would stay empty.
    const isFirst = !this.hasShown && this.takesKernel(job) && suitsShearWarp(job);
    const exact = attempt.previous !== null || this.exactOnly || isFirst || casts.peek(`exact ${key}`) !== undefined;
    const role = this.layersRole(job);
    if (role === 'never') this.layers.dispose();
    else if (role === 'always' || !exact) {
      const wait = this.showLayers(attempt, exact, role === 'always');
      if (wait) return Promise.race([wait, superseded]);
    }
    const start = this.chooseCaster(attempt, exact);
    if (start instanceof Promise) return Promise.race([start, superseded]);
    const lease = casts.acquire(`${exact ? 'exact' : 'quick'} ${key}`, () => sharedCast(start));
    try {
      const result = await (exact && !isFirst ? Promise.race([lease.item.result, superseded]) : lease.item.result);
      if (!result) return lease.release();
      const final = result.exact && (role !== 'always' || this.layers.error !== null);
      this.show(attempt, { result, final, release: lease.release });
    } catch (error) {
      lease.release();
      throw error;
    }
  }

  private show(attempt: CastAttempt, rendering: CastRendering | null): void {
    this.waitsForLayers = false;
    this.hasShown ||= rendering !== null;
    attempt.show(rendering);
  }

  /** When image layers draw a job. They stay at rest only where the page cannot have the volume. */
  private layersRole(job: CastJob): 'never' | 'moving' | 'always' {
    const { data } = job;
    const { mipEngine } = job.graphics;
    if (job.tone) return 'never';
    if (data.database) return 'always';
    if (!suitsLayers(job) || !data.complete || data.error || data.layout.type === 'rgba') return 'never';
    if (!data.held) return mipEngine === 'gpu' ? 'never' : 'always';
    if (mipEngine !== 'auto') return mipEngine === 'layers' ? 'moving' : 'never';
    if (this.takesKernel(job)) return this.gpu.shared(KernelCaster).isTooSlow(job) ? 'moving' : 'never';
    return this.uploadFor(job).reduced || this.gpu.shared(RayCaster).isTooSlow(job) ? 'moving' : 'never';
  }

  /** Draws from layers. It gives what to wait for next, or null where another caster must draw for now. */
  private showLayers(attempt: CastAttempt, resting: boolean, alsoAtRest: boolean): Promise<unknown> | null {
    const { layers } = this;
    const { job, previous } = attempt;
    const nearest = layers.nearestView(job);
    const upload = job.data.database || this.takesKernel(job) ? null : this.uploadFor(job);
    if (layers.error) {
      if (!job.data.database) return null;
      throw new Error(layers.error);
    }
    const canCastRays = !alsoAtRest || Boolean(upload?.volume);
    if (nearest && (nearest.best || nearest.angle <= (canCastRays ? NEAR_DEGREES : FAR_DEGREES))) {
      if (previous?.layers === nearest.stored && !nearest.best) return layers.nextChange();
      const result = this.gpu.shared(LayerCaster).cast(job, nearest, !resting);
      const final = alsoAtRest && nearest.best && result.fullSize;
      this.show(attempt, { result, final, layers: result.fullSize ? nearest.stored : null, release: result.dispose });
      return Promise.resolve();
    }
    if (canCastRays) return alsoAtRest && previous?.result.exact ? layers.nextChange() : null;
    if (upload) return this.waitForVolume(attempt, Promise.race([layers.nextChange(), upload.ready]));
    this.waitsForLayers = true;
    this.onChange();
    return layers.nextChange();
  }

  /** A volume that the page does not hold may take minutes. Another plane's picture must not stand in for so long. */
  private waitForVolume(attempt: CastAttempt, until: Promise<unknown>): Promise<unknown> {
    if (!attempt.job.data.held && !attempt.previous) {
      this.show(attempt, null);
      this.onChange();
    }
    return until;
  }

  /** How to make a job's values, or what must be waited for first. */
  private chooseCaster(attempt: CastAttempt, exact: boolean): StartCast | Promise<unknown> {
    const { job } = attempt;
    const { data } = job;
    if (data.error) throw new Error(data.error);
    const slices = this.gpu.shared(SliceCaster);
    const { thin } = modeOf(job.projection);
    const { tone } = job;
    if (tone && !data.held)
      throw new Error('A local mapping needs the whole volume in memory. Choose another mapping.');
    const axis = thin ? slices.axisOf(job) : null;
    if (axis !== null && axis !== 2 && !tone && data.measured && !data.complete)
      return (signal) => slices.fromHost(job, axis, !exact, signal);
    if (axis !== null && !tone)
      return slices.hasPlane(job, axis) ? () => slices.aligned(job, axis, !exact) : data.nextChange();
    if (!(thin ? data.complete : data.measured))
      return this.waitForVolume(attempt, thin || !data.held ? data.whole() : data.nextChange());
    if (thin && tone) {
      return async (signal) => {
        const field = await toneFieldOf(data, tone);
        return axis === null ? slices.oblique(job, !exact, signal, field) : slices.aligned(job, axis, !exact, field);
      };
    }
    if (thin && (data.held || data.layout.type === 'rgba')) return (signal) => slices.oblique(job, !exact, signal);
    if (data.layout.type === 'rgba') throw new Error('A colour series has slices only.');
    const kernel = this.gpu.shared(KernelCaster);
    if (this.takesKernel(job)) return (signal) => (exact ? kernel.exact(job, signal) : kernel.quick(job, signal));
    const upload = this.uploadFor(job);
    const rays = this.gpu.shared(RayCaster);
    if (!exact && rays.prefersKernel(job, upload)) return () => kernel.shearWarp(job);
    if (!upload.volume) return this.waitForVolume(attempt, upload.ready);
    return (signal) => (exact ? rays.exact(job, upload, signal) : rays.quick(job, upload, signal));
  }

  private takesKernel(job: CastJob): boolean {
    return avoidsGpu(this.gpu, job.graphics) && suitsKernel(job);
  }

  private uploadFor(job: CastJob): Upload {
    this.upload ??= { key: uploadKey(job), lease: this.gpu.shared(Uploads).lease(job) };
    return this.upload.lease.item;
  }

  private releaseUpload(): void {
    this.upload?.lease.release();
    this.upload = null;
  }
}

const uploadKey = ({ data, hideTable, tone, graphics }: CastJob): string =>
  JSON.stringify([data.serial, hideTable, tone, graphics.gpuMegabytes]);
