import { LinearFilter, NearestFilter, RedFormat, RGBAFormat } from 'three';
import { drawnSize } from '@core/geometry/frame';
import { Leases } from '@renderer/data/leases';
import type { Gpu } from '@renderer/gpu/gpu';
import { scaleForPixels, scaleSize } from '@renderer/gpu/size';
import { TargetPool } from '@renderer/gpu/targets';
import { projectedTexels } from '../cast/display-pass';
import type { CastJob, CastResult } from '../cast/job';
import type { NearestView } from './layer-browser';
import { LayerPass } from './layer-pass';
import { UploadedStack } from './uploaded-stack';

/** The views that were drawn last stay on the GPU up to this. */
const IDLE_BYTES = 96 * 2 ** 20;
/** Layers hold no more detail than this, so a moving view need not draw more. */
const MOST_MOVING_PIXELS = 700 * 700;

function noticeOf({ angle, stored }: NearestView): string {
  const where = angle < 0.01 ? 'at a sample' : `warp, ${angle < 1 ? 'under 1' : Math.round(angle)}° from a sample`;
  return `Image layers${stored.detail === 'coarse' ? ' (coarse)' : ''}: ${where}`;
}

/** Makes a view's values from image layers. */
export class LayerCaster {
  private readonly stacks = new Leases<UploadedStack, number>(IDLE_BYTES);

  constructor(private readonly gpu: Gpu) {}

  /** The result is not `fullSize` where it has fewer pixels than the view. */
  cast(job: CastJob, nearest: NearestView, moving: boolean): CastResult & { fullSize: boolean } {
    const { serial, stack } = nearest.stored;
    const { floatLinear, max2d } = this.gpu.capabilities;
    if (stack.size > max2d) throw new Error(`This GPU takes layers of at most ${max2d} pixels.`);
    const drawn = drawnSize(job.frame);
    const scale = moving && floatLinear ? Math.min(1, scaleForPixels(drawn, MOST_MOVING_PIXELS)) : 1;
    const { item: target, release: dispose } = this.gpu.shared(TargetPool).take(scaleSize(drawn, scale), {
      depthBuffer: true,
      format: job.projection.transfer ? RGBAFormat : RedFormat,
      magFilter: scale < 1 ? LinearFilter : NearestFilter,
    });
    const uploaded = this.stacks.borrow(serial, () => new UploadedStack(stack, floatLinear));
    this.gpu.shared(LayerPass).draw(target, nearest.set, uploaded, job);
    const notices = [noticeOf(nearest)];
    return { ...projectedTexels(target, job.projection), exact: false, fullSize: scale === 1, notices, dispose };
  }
}
