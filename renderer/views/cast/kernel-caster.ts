import { getFastMip, getProjection } from '@core/api/projection';
import type { Size } from '@core/geometry/camera';
import { drawnSize, tileCamera } from '@core/geometry/frame';
import { clamp } from '@core/numbers';
import { givesColour, modeOf } from '@core/projection/projection';
import { call } from '@renderer/api';
import type { Gpu } from '@renderer/gpu/gpu';
import { pixelCount, scaleForPixels, scaleSize } from '@renderer/gpu/size';
import {
  costKey,
  FRAME_MILLISECONDS,
  heldResult,
  RESAMPLED,
  SLOW_MILLISECONDS,
  volumeKeyOf,
  type CastJob,
  type CastResult,
} from './job';

const MOST_SHEAR_WARP_PIXELS = 700 * 700;
/** Milliseconds for a ray, until it is measured. */
const FIRST_GUESS = 1e-3;
const COARSEST = 1 / 8;

/** The host's ray caster knows no meshes, glyphs or segments. */
export const suitsKernel = ({ frame, data, embeddedGeometry }: CastJob): boolean =>
  data.held && !embeddedGeometry && !(frame.tile && frame.camera.eyeDistance);

export function suitsShearWarp(job: CastJob): boolean {
  const { frame, projection } = job;
  if (!suitsKernel(job) || !modeOf(projection).suitsShearWarp) return false;
  return !projection.transfer && !projection.slab && !projection.clip && !frame.camera.eyeDistance && !frame.tile;
}

/** Has the host's SIMD kernels cast the rays. They read its voxels in place, so nothing is uploaded or reduced. */
export class KernelCaster {
  /** By series, in milliseconds. */
  readonly shearWarpTimes = new Map<string, number>();
  private readonly rayCosts = new Map<string, number>();

  constructor(private readonly gpu: Gpu) {}

  /** Whether a view would turn too slowly even by shear-warp. */
  isTooSlow({ data }: CastJob): boolean {
    return (this.shearWarpTimes.get(data.key.seriesId) ?? 0) > SLOW_MILLISECONDS;
  }

  async shearWarp(job: CastJob): Promise<CastResult> {
    const { frame, projection, data } = job;
    const size = scaleSize(frame.size, Math.min(1, scaleForPixels(frame.size, MOST_SHEAR_WARP_PIXELS)));
    const started = performance.now();
    const values = await call(getFastMip, { key: volumeKeyOf(job), camera: frame.camera, size, crop: projection.crop });
    // The best time counts: the first frames also pay for compiling, and others for whatever else is running.
    const { seriesId } = data.key;
    const best = Math.min(performance.now() - started, this.shearWarpTimes.get(seriesId) ?? Infinity);
    this.shearWarpTimes.set(seriesId, best);
    const notices = ['Preview: approximate MIP'];
    return heldResult(this.gpu, job, { ...size, data: values }, 'values', false, notices);
  }

  /** As many pixels as fit in a frame's time. Where that is nearly all, it is the exact picture. */
  async quick(job: CastJob, signal: AbortSignal): Promise<CastResult> {
    const size = drawnSize(job.frame);
    const cost = this.rayCosts.get(costKey(job));
    const affordable = FRAME_MILLISECONDS / ((cost ?? FIRST_GUESS) * pixelCount(size));
    if (suitsShearWarp(job) && (affordable < 2 || job.graphics.mipEngine === 'cpu')) return this.shearWarp(job);
    if (affordable / job.projection.oversampling > 0.7) return this.exact(job, signal);
    const coarse = { ...job, projection: { ...job.projection, oversampling: 1 } };
    const result = await this.cast(coarse, scaleSize(size, clamp(Math.sqrt(affordable), COARSEST, 1)), signal);
    return Object.assign(result, { exact: false, notices: [...result.notices, 'Preview'] });
  }

  exact(job: CastJob, signal: AbortSignal): Promise<CastResult> {
    return this.cast(job, drawnSize(job.frame), signal);
  }

  private async cast(job: CastJob, size: Size, signal: AbortSignal): Promise<CastResult> {
    const { projection, curve, shadowless } = job;
    const started = performance.now();
    const request = {
      key: volumeKeyOf(job),
      camera: tileCamera(job.frame),
      size,
      projection,
      curve: curve ?? undefined,
      shadowless,
    };
    const data = await call(getProjection, request, { signal });
    const cost = (performance.now() - started) / (pixelCount(size) * projection.oversampling);
    // It falls at once and rises slowly, because a first frame includes measuring the volume's blocks.
    this.rayCosts.set(costKey(job), Math.min(cost, 2 * (this.rayCosts.get(costKey(job)) ?? FIRST_GUESS)));
    const notices = job.data.layout.slicePlaces ? [RESAMPLED] : [];
    return heldResult(this.gpu, job, { ...size, data }, givesColour(projection) ? 'hdr' : 'values', true, notices);
  }
}
