import {
  CustomBlending,
  DoubleSide,
  HalfFloatType,
  LessDepth,
  OneFactor,
  RedFormat,
  type BufferGeometry,
  type WebGLRenderTarget,
} from 'three';
import type { Disposable, Gpu } from '@renderer/gpu/gpu';
import { meshGeometry, MeshPass, type Defines } from '@renderer/gpu/pass';
import { clearTarget, TargetPool } from '@renderer/gpu/targets';
import fullScreenShader from '@shaders/common/full-screen.vert.glsl';
import capShader from '@shaders/illustration/cap.frag.glsl';
import fragmentShader from '@shaders/illustration/winding.frag.glsl';
import vertexShader from '@shaders/illustration/winding.vert.glsl';

/** Adds an object's cut faces to a G-buffer. Each object is counted alone, so no other can open or fill its faces. */
export class CapPass implements Disposable {
  private readonly winding: MeshPass;
  private readonly cap: MeshPass;
  private readonly triangle = meshGeometry({ position: [Float32Array.of(-1, -1, 3, -1, -1, 3), 2] });

  constructor(private readonly gpu: Gpu) {
    const adding = { blending: CustomBlending, blendSrc: OneFactor, blendDst: OneFactor };
    const everyFace = { side: DoubleSide, depthTest: false, depthWrite: false };
    this.winding = new MeshPass(gpu, () => ({ vertexShader, fragmentShader, ...adding, ...everyFace }));
    this.cap = new MeshPass(gpu, () => ({
      vertexShader: fullScreenShader,
      fragmentShader: capShader,
      depthFunc: LessDepth,
    }));
  }

  /** `uniforms` and `defines` are those that its surface was drawn with. */
  draw(target: WebGLRenderTarget, geometry: BufferGeometry, uniforms: object, defines: Defines): void {
    const { PLANES, FUNNEL, PEEL } = defines;
    const { item, release } = this.gpu.shared(TargetPool).take(target, { type: HalfFloatType, format: RedFormat });
    clearTarget(this.gpu, item);
    this.winding.draw(item, geometry, uniforms, { defines: { PLANES, FUNNEL } });
    const options = { defines: { PLANES, FUNNEL, PEEL, STROKE_FIELDS: target.textures.length > 2 } };
    this.cap.draw(target, this.triangle, { ...uniforms, windings: item.texture }, options);
    release();
  }

  dispose(): void {
    for (const item of [this.winding, this.cap, this.triangle]) item.dispose();
  }
}
