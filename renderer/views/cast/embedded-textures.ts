import type { DataTexture, WebGLRenderTarget } from 'three';
import type { Size } from '@core/geometry/camera';
import type { Frame } from '@core/geometry/frame';
import type { Grid } from '@core/geometry/grid';
import { rgbOf } from '@core/illustration/colour';
import { SEGMENT_OPACITY } from '@core/projection/segment-paint';
import { Leases, type Lease } from '@renderer/data/leases';
import type { Disposable, Gpu } from '@renderer/gpu/gpu';
import { TargetPool } from '@renderer/gpu/targets';
import { dataTexture } from '@renderer/gpu/textures';
import type { EmbeddedGeometry, Painted } from './embedded-geometry';
import { MaskTexture } from './mask-texture';
import { DEPTH_REACH, SolidPass } from './solid-pass';

/** Between two frames nobody holds a mask, so the last ones are kept. */
const IDLE_BYTES = 512 * 2 ** 20;

class MaskTextures extends Leases<MaskTexture> {
  constructor() {
    super(IDLE_BYTES);
  }
}

/** A texel for each number in the mask. */
function colourTexture(segments: Painted[]): DataTexture {
  const texels = Float32Array.from(
    [[0, 0, 0], ...segments.map(({ colour }) => rgbOf(colour))].flatMap((rgb) => [...rgb, 1]),
  );
  return dataTexture(texels, { width: segments.length + 1, height: 1 });
}

/** One cast's embedded geometry on the GPU, as the ray pass takes them. */
export class EmbeddedTextures implements Disposable {
  private cut: Lease<MaskTexture> | null = null;
  private segments: { mask: Lease<MaskTexture>; colours: DataTexture } | null = null;
  private solids: Lease<WebGLRenderTarget> | null = null;

  constructor(
    private readonly gpu: Gpu,
    private readonly embeddedGeometry: Pick<EmbeddedGeometry, 'cut' | 'painted' | 'solids'>,
  ) {}

  get painted(): Painted[] {
    return this.embeddedGeometry.painted;
  }

  get defines() {
    return { CUT: this.cut !== null, SEGMENTS: this.segments !== null, SOLIDS: this.solids !== null };
  }

  /** `size` is that of the cast's target. */
  async prepare(frame: Frame, size: Size, coarse: boolean, signal: AbortSignal): Promise<void> {
    const { cut, painted, solids } = this.embeddedGeometry;
    const masks = this.gpu.shared(MaskTextures);
    if (cut) {
      this.cut = masks.acquire(cut.id, () => new MaskTexture(this.gpu, cut.mask.grid, false));
      await this.cut.item.prepare([cut.mask], signal);
    }
    if (painted.length > 0) {
      const [{ id, grid }] = painted;
      const mask = masks.acquire(`painted ${id}`, () => new MaskTexture(this.gpu, grid, true));
      this.segments = { mask, colours: colourTexture(painted) };
      await mask.item.prepare(painted, signal);
    }
    if (solids.length === 0) return;
    this.solids = this.gpu.shared(TargetPool).take(size, { depthBuffer: true });
    this.gpu.shared(SolidPass).draw(this.solids.item, solids, frame, coarse);
    await this.gpu.finished();
  }

  /** See cut.glsl and segments.glsl. */
  uniformsFor(grid: Grid): object {
    const { cut, painted } = this.embeddedGeometry;
    const cutting = cut && this.cut?.item.placedIn([cut.mask], grid);
    const painting = this.segments?.mask.item.placedIn(painted, grid);
    return {
      ...(cutting && {
        cutMask: cutting.texture,
        cutScale: cutting.scale,
        cutOffset: cutting.offset,
        cutKeeps: cut.keep,
      }),
      ...(painting && {
        segmentMask: painting.texture,
        segmentScale: painting.scale,
        segmentOffset: painting.offset,
        segmentColours: this.segments?.colours,
        segmentOpacity: SEGMENT_OPACITY,
      }),
      solids: this.solids?.item.texture ?? null,
      depthReach: DEPTH_REACH,
    };
  }

  dispose(): void {
    this.cut?.release();
    this.segments?.mask.release();
    this.segments?.colours.dispose();
    this.solids?.release();
  }
}
