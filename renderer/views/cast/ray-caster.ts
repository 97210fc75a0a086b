import { LinearFilter } from 'three';
import type { Size } from '@core/geometry/camera';
import { drawnSize } from '@core/geometry/frame';
import { clamp } from '@core/numbers';
import { isCinematic, modeOf } from '@core/projection/projection';
import { SerialQueue } from '@core/serial-queue';
import type { Gpu } from '@renderer/gpu/gpu';
import { pixelCount, scaleSize } from '@renderer/gpu/size';
import { TargetPool } from '@renderer/gpu/targets';
import { projectedTexels } from './display-pass';
import { EmbeddedTextures } from './embedded-textures';
import { costKey, FRAME_MILLISECONDS, RESAMPLED, SLOW_MILLISECONDS, type CastJob, type CastResult } from './job';
import { KernelCaster, suitsShearWarp } from './kernel-caster';
import { RayPass } from './ray-pass';
import type { Upload } from './uploads';

/** What one piece of an exact picture may take: far below any GPU watchdog, and short enough to be interrupted. */
const PIECE_MILLISECONDS = 150;
/** Milliseconds per pixel and per sample of a voxel, until it is measured: a slow software driver's. */
const FIRST_GUESS = 2e-3;
/** How many times as long a picture takes with occlusion and shadows, until that is measured. */
const SHADOW_COST = 8;
const COARSEST = 1 / 8;

/** Casts rays within a time budget, and learns what this machine takes for them. */
export class RayCaster {
  private readonly gpuCosts = new Map<string, number>();
  private readonly pieces = new SerialQueue();

  constructor(private readonly gpu: Gpu) {}

  /** Whether the host's SIMD kernel should draw this while it moves. */
  prefersKernel(job: CastJob, upload: Upload): boolean {
    const { frame, data } = job;
    const { mipEngine } = job.graphics;
    if (!suitsShearWarp(job) || mipEngine === 'gpu') return false;
    if (!upload.volume) return true;
    const onGpu = this.costOf(job) * pixelCount(frame.size);
    return (
      onGpu > FRAME_MILLISECONDS && onGpu > (this.gpu.shared(KernelCaster).shearWarpTimes.get(data.key.seriesId) ?? 0)
    );
  }

  /** Whether both the shader and, where it applies, the kernel have been measured, and are too slow. */
  isTooSlow(job: CastJob): boolean {
    const onGpu = (this.gpuCosts.get(costKey(job)) ?? 0) * pixelCount(job.frame.size);
    const byKernel = suitsShearWarp(job)
      ? (this.gpu.shared(KernelCaster).shearWarpTimes.get(job.data.key.seriesId) ?? 0)
      : Infinity;
    return Math.min(onGpu, byKernel) > SLOW_MILLISECONDS;
  }

  /** As many pixels as fit in a frame's time. Where that is nearly all, it is the exact picture. */
  async quick(job: CastJob, upload: Upload, signal: AbortSignal): Promise<CastResult> {
    const size = drawnSize(job.frame);
    const affordable = FRAME_MILLISECONDS / (this.costOf(job) * pixelCount(size));
    if (affordable / job.projection.oversampling > 0.7) return this.exact(job, upload, signal);
    // Few distinct sizes, so that targets can be used again.
    const share = clamp(2 ** (Math.floor(2 * Math.log2(affordable)) / 4), COARSEST, 1);
    const coarse = { ...job, projection: { ...job.projection, oversampling: 1 } };
    const result = await this.cast(coarse, upload, scaleSize(size, share), signal, true);
    return { ...result, exact: false, notices: [...result.notices, 'Preview'] };
  }

  exact(job: CastJob, upload: Upload, signal: AbortSignal): Promise<CastResult> {
    return this.cast(job, upload, drawnSize(job.frame), signal);
  }

  private async cast(
    job: CastJob,
    upload: Upload,
    size: Size,
    signal: AbortSignal,
    stretched = false,
  ): Promise<CastResult> {
    const filter = stretched && this.gpu.capabilities.floatLinear ? { magFilter: LinearFilter } : {};
    const { item: target, release: dispose } = this.gpu.shared(TargetPool).take(size, filter);
    let embeddedGeometry: EmbeddedTextures | null = null;
    try {
      const volume = await upload.ready;
      embeddedGeometry = job.embeddedGeometry ? new EmbeddedTextures(this.gpu, job.embeddedGeometry) : null;
      await embeddedGeometry?.prepare(job.frame, target, target.width < drawnSize(job.frame).width, signal);
      const { width, height } = target;
      const work = width * job.projection.oversampling;
      let spent = 0;
      for (let y = 0; y < height;) {
        // A cost that turns out wrong is corrected by what the rows so far took, but no faster than by doubling.
        const expected = this.costOf(job) * work;
        const perRow = y > 0 ? Math.max(spent / y, Math.min(expected, PIECE_MILLISECONDS / y)) : expected;
        const pieces = Math.max(1, Math.round(((height - y) * perRow) / PIECE_MILLISECONDS));
        const rows = Math.min(height - y, Math.max(4, Math.ceil((height - y) / pieces)));
        spent += await this.timePiece(() => {
          signal.throwIfAborted();
          this.gpu
            .shared(RayPass)
            .draw(target, volume, job, { scissor: { x: 0, y, width, height: rows }, embeddedGeometry });
        });
        y += rows;
      }
      upload.noteDrawn();
      // It falls at once and rises slowly, because a first frame includes compiling the shader.
      this.gpuCosts.set(costKey(job), Math.min(spent / (work * height), 2 * this.costOf(job)));
      const { dimensions } = volume.texture.layout.grid;
      const notices = [
        ...(job.embeddedGeometry?.notices ?? []),
        ...(job.data.layout.slicePlaces ? [RESAMPLED] : []),
        ...(upload.reduced ? [`Reduced to ${dimensions.join(' × ')} to fit the GPU`] : []),
      ];
      return { ...projectedTexels(target, job.projection), exact: true, notices, dispose };
    } catch (error) {
      dispose();
      throw error;
    } finally {
      embeddedGeometry?.dispose();
    }
  }

  /** One piece is on the GPU at a time, whichever view it is for. Gives the milliseconds that it took. */
  private timePiece(draw: () => void): Promise<number> {
    return this.pieces.run(async () => {
      const started = performance.now();
      draw();
      await this.gpu.finished();
      return performance.now() - started;
    });
  }

  private costOf(job: CastJob): number {
    const thin = modeOf(job.projection).thin || job.projection.slab !== null;
    const known = this.gpuCosts.get(costKey(job));
    if (known === undefined && isCinematic(job.projection) && !job.shadowless)
      return SHADOW_COST * this.costOf({ ...job, shadowless: true });
    return known ?? FIRST_GUESS / (thin ? 10 : 1);
  }
}
