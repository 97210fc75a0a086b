import {
  CustomBlending,
  HalfFloatType,
  OneFactor,
  Points,
  RedFormat,
  type Texture,
  type WebGLRenderTarget,
} from 'three';
import { clamp } from '@core/numbers';
import type { Disposable, Gpu } from '@renderer/gpu/gpu';
import { meshGeometry, MeshPass, Pass } from '@renderer/gpu/pass';
import { clearTarget, floatTarget } from '@renderer/gpu/targets';
import cumulateShader from '@shaders/illustration/cumulate.frag.glsl';
import fragmentShader from '@shaders/illustration/histogram.frag.glsl';
import vertexShader from '@shaders/illustration/histogram.vert.glsl';
import type { lightingUniforms } from './uniforms';

const BINS = 256;
/** With at most 256² samples from each of two layers, no texel counts past 2048. */
const ROWS = 64;
const PIXELS_PER_SAMPLE = 8;

/** The cumulative histogram of the weighted sum over the objects' pixels. It is scattered and summed on the GPU. */
export class Equaliser implements Disposable {
  private readonly counts = floatTarget({ width: BINS, height: ROWS }, { type: HalfFloatType, format: RedFormat });
  private readonly totals = floatTarget({ width: BINS, height: 1 });
  private readonly shares = floatTarget({ width: BINS, height: 1 });
  private readonly sum: Pass<{ counts: Texture }>;
  private readonly scatter: MeshPass;
  /** The vertex shader finds each point's pixel from its number. */
  private readonly points = meshGeometry({});

  constructor(private readonly gpu: Gpu) {
    const adding = { blending: CustomBlending, blendSrc: OneFactor, blendDst: OneFactor };
    const parameters = { vertexShader, fragmentShader, ...adding, depthTest: false, depthWrite: false };
    this.scatter = new MeshPass(gpu, () => parameters, new Points());
    this.sum = new Pass(gpu, cumulateShader);
  }

  get cumulative(): Texture {
    return this.shares.texture;
  }

  update(layers: WebGLRenderTarget[], lighting: ReturnType<typeof lightingUniforms>): void {
    clearTarget(this.gpu, this.counts);
    for (const { textures, width, height } of layers) {
      const side = Math.round(clamp(Math.sqrt(width * height) / PIXELS_PER_SAMPLE, 64, 256));
      const uniforms = { ...lighting, side, places: textures[0], normals: textures[1] };
      this.points.setDrawRange(0, side * side);
      this.scatter.draw(this.counts, this.points, uniforms, { defines: { BINS, ROWS } });
    }
    this.sum.draw(this.totals, { counts: this.counts.texture }, { defines: { SUM_ROWS: true } });
    this.sum.draw(this.shares, { counts: this.totals.texture });
  }

  dispose(): void {
    for (const item of [this.counts, this.totals, this.shares, this.sum, this.scatter, this.points]) item.dispose();
  }
}
