import type { Vec3 } from '@core/geometry/vector';
import { clamp } from '@core/numbers';
import type { Effort } from '@core/process/engine';
import type { Gpu } from '@renderer/gpu/gpu';
import { Pass, type Defines } from '@renderer/gpu/pass';
import bits from '@shaders/process/bits.frag.glsl';
import differs from '@shaders/process/differs.frag.glsl';
import gauss from '@shaders/process/gauss.frag.glsl';
import gradient from '@shaders/process/gradient.frag.glsl';
import grow from '@shaders/process/grow.frag.glsl';
import mask from '@shaders/process/mask.frag.glsl';
import morph from '@shaders/process/morph.frag.glsl';
import threshold from '@shaders/process/threshold.frag.glsl';
import type { PackedVolume } from './packed-volume';

const SHADERS = { bits, differs, gauss, gradient, grow, mask, morph, threshold };

/** The GPU is given about this much work at a time, so that the views get their turn and no watchdog fires. */
const PIECE_MILLISECONDS = 60;
/** What a draw costs apart from its texels, as texels. */
const DRAW_TEXELS = 2 ** 13;

export interface ShaderRun {
  shader: keyof typeof SHADERS;
  input: PackedVolume;
  other?: PackedVolume | null;
  uniforms?: object;
  defines?: Defines;
  /** The lowest and the highest voxel to draw; by default all. */
  box?: [Vec3, Vec3];
}

/** Runs a shader over a packed volume, layer by layer, on the pass class that draws the views. */
export class FilterPasses {
  private readonly passes = new Map<string, Pass<object>>();
  private pieceTexels = 2 ** 19;
  private piece = { texels: 0, started: 0 };

  constructor(private readonly gpu: Gpu) {}

  /** A target of one layer takes every layer in turn. */
  drawLayer(target: PackedVolume, layer: number, { shader, input, other, uniforms, defines, box }: ShaderRun): void {
    const pass = this.passes.get(shader) ?? new Pass<object>(this.gpu, SHADERS[shader]);
    this.passes.set(shader, pass);
    const [low, high] = box ?? [[0, 0], target.dimensions.map((count) => count - 1)];
    const around = [-2, -1, 0, 1, 2].map((step) => input.tile(clamp(layer + step, 0, input.layers - 1)));
    const { page, corner } = target.tile(layer % target.layers);
    const scissor = {
      x: corner[0] + low[0],
      y: corner[1] + low[1],
      width: high[0] - low[0] + 1,
      height: high[1] - low[1] + 1,
    };
    const packed = {
      layers: around.map((tile) => tile.page.texture),
      corners: around.flatMap((tile) => tile.corner),
      other: (other ?? input).tile(layer).page.texture,
      targetCorner: corner,
      layer,
      last: input.dimensions.map((count) => count - 1),
    };
    if (this.piece.texels === 0) this.piece.started = performance.now();
    this.piece.texels += scissor.width * scissor.height + DRAW_TEXELS;
    pass.draw(page, { ...packed, ...uniforms }, { defines, scissor });
  }

  async draw(target: PackedVolume, run: ShaderRun, { signal, onProgress }: Effort): Promise<void> {
    const [first, last] = run.box?.map((voxel) => voxel[2] >> 2) ?? [0, target.layers - 1];
    for (let layer = first; layer <= last; layer++) {
      this.drawLayer(target, layer, run);
      if (this.piece.texels < this.pieceTexels) continue;
      const { texels, started } = this.piece;
      await this.finish({ signal });
      this.pieceTexels = texels * clamp(PIECE_MILLISECONDS / (performance.now() - started), 0.25, 2);
      onProgress?.(layer / target.layers);
    }
  }

  async finish({ signal }: Effort): Promise<void> {
    this.piece.texels = 0;
    await this.gpu.finished();
    if (this.gpu.lost) throw new Error('The graphics driver was reset. Try again.');
    signal?.throwIfAborted();
  }
}
