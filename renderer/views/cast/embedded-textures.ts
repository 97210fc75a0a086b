import type { WebGLRenderTarget } from 'three';
import type { Size } from '@core/geometry/camera';
import type { Frame } from '@core/geometry/frame';
import type { Grid } from '@core/geometry/grid';
import { Leases, type Lease } from '@renderer/data/leases';
import type { Disposable, Gpu } from '@renderer/gpu/gpu';
import { TargetPool } from '@renderer/gpu/targets';
import { CutTexture } from './cut-texture';
import type { EmbeddedGeometry } from './embedded-geometry';
import { DEPTH_REACH, SolidPass } from './solid-pass';

/** Between two frames nobody holds a cut, so the last ones are kept. */
const IDLE_BYTES = 512 * 2 ** 20;

class CutTextures extends Leases<CutTexture> {
  constructor() {
    super(IDLE_BYTES);
  }
}

/** One cast's embedded geometry on the GPU, as the ray pass takes them. */
export class EmbeddedTextures implements Disposable {
  private readonly cut: Lease<CutTexture> | null;
  private solids: Lease<WebGLRenderTarget> | null = null;

  constructor(
    private readonly gpu: Gpu,
    private readonly embeddedGeometry: Pick<EmbeddedGeometry, 'cut' | 'solids'>,
  ) {
    const { cut } = embeddedGeometry;
    this.cut = cut && gpu.shared(CutTextures).acquire(cut.id, () => new CutTexture(gpu, cut.mask.grid));
  }

  get defines() {
    return { CUT: this.cut !== null, SOLIDS: this.solids !== null };
  }

  /** `size` is that of the cast's target. */
  async prepare(frame: Frame, size: Size, coarse: boolean, signal: AbortSignal): Promise<void> {
    const { cut, solids } = this.embeddedGeometry;
    if (cut) await this.cut?.item.prepare(cut.mask, signal);
    if (solids.length === 0) return;
    this.solids = this.gpu.shared(TargetPool).take(size, { depthBuffer: true });
    this.gpu.shared(SolidPass).draw(this.solids.item, solids, frame, coarse);
    await this.gpu.finished();
  }

  uniformsFor(grid: Grid): object {
    const { cut } = this.embeddedGeometry;
    return {
      ...(cut && this.cut?.item.uniformsFor(cut.mask, cut.keep, grid)),
      solids: this.solids?.item.texture ?? null,
      depthReach: DEPTH_REACH,
    };
  }

  dispose(): void {
    this.cut?.release();
    this.solids?.release();
  }
}
