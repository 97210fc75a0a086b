import type { DataTexture, Texture, WebGLRenderTarget } from 'three';
import type { LocalTone } from '@core/tone/local/local-tone';
import type { FieldPlane } from '@core/tone/local/tone-voxels';
import type { Gpu } from '@renderer/gpu/gpu';
import { Pass } from '@renderer/gpu/pass';
import { dataTexture } from '@renderer/gpu/textures';
import shader from '@shaders/volume/local-tone.frag.glsl';

/** Every WebGL2 driver has textures of 2048 texels a side. */
const ROW = 2048;

function listTexture(list: Float32Array): DataTexture {
  const height = Math.ceil(list.length / ROW);
  const data = new Float32Array(ROW * height);
  data.set(list);
  return dataTexture(data, { width: ROW, height });
}

/** Gives a plane of voxels its greys under a local operator, as toned values. */
export class LocalTonePass {
  private readonly pass: Pass<object>;

  constructor(gpu: Gpu) {
    this.pass = new Pass(gpu, shader);
  }

  /** `target` has the plane's size. */
  draw(target: WebGLRenderTarget, plane: Texture, tone: LocalTone, { greys, nodes, steps }: FieldPlane): void {
    const { field, range } = tone;
    const list = listTexture(greys);
    const uniforms = {
      ...{ plane, nodes, steps, range, greys: list },
      bins: field.bins,
      binScale: [field.low, field.binWidth],
      threshold: tone.threshold ?? -3e38,
    };
    this.pass.draw(target, uniforms, { defines: { ROW } });
    list.dispose();
  }
}
