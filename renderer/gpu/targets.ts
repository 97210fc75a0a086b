import { Color, FloatType, HalfFloatType, NearestFilter, WebGLRenderTarget, type RenderTargetOptions } from 'three';
import type { Size } from '@core/geometry/camera';
import { leasable, Leases, type Leasable, type Lease } from '@renderer/data/leases';
import type { Gpu } from './gpu';

const IDLE_BYTES = 256 * 2 ** 20;
const MOST_IDLE = 8;
/** Of four floats. Targets in other formats are counted at this too. */
const BYTES_PER_PIXEL = 16;

const PLAIN = { minFilter: NearestFilter, magFilter: NearestFilter, depthBuffer: false, generateMipmaps: false };

/** For what keeps its contents for long; all else comes from the `TargetPool`. A second attachment is half floats. */
export function floatTarget({ width, height }: Size, options: RenderTargetOptions = {}): WebGLRenderTarget {
  const target = new WebGLRenderTarget(width, height, { ...PLAIN, type: FloatType, ...options });
  for (const texture of target.textures.slice(1, 2)) texture.type = HalfFloatType;
  return target;
}

/** A context's render targets. A moving view needs new ones every frame, so those given back are used again. */
export class TargetPool {
  private readonly targets = new Leases<WebGLRenderTarget & Leasable>(IDLE_BYTES, MOST_IDLE);

  /** It may hold an old picture. */
  take({ width, height }: Size, options: RenderTargetOptions = {}): Lease<WebGLRenderTarget> {
    const kind = JSON.stringify([width, height, options]);
    let copy = 0;
    while (this.targets.isLeased(kind + copy)) copy++;
    const bytes = width * height * BYTES_PER_PIXEL * (options.count ?? 1);
    return this.targets.acquire(kind + copy, () => leasable(floatTarget({ width, height }, options), bytes));
  }
}

/** Fills a target with zeros, or with ones. */
export function clearTarget({ three }: Gpu, target: WebGLRenderTarget, value: 0 | 1 = 0): void {
  const [colour, alpha] = [three.getClearColor(new Color()), three.getClearAlpha()];
  three.setRenderTarget(target);
  three.setClearColor(value * 0xffffff, value);
  three.state.buffers.depth.setMask(true);
  three.clear(true, target.depthBuffer, false);
  three.setClearColor(colour, alpha);
}
