import {
  BufferAttribute,
  BufferGeometry,
  Camera,
  GLSL3,
  Mesh,
  NoBlending,
  RawShaderMaterial,
  Sphere,
  type Points,
  type ShaderMaterialParameters,
  type WebGLRenderTarget,
} from 'three';
import vertexShader from '@shaders/common/full-screen.vert.glsl';
import type { Disposable, Gpu } from './gpu';

/** What selects a program. False leaves the name undefined. */
export type Defines = Record<string, number | boolean>;

/** In pixels from the target's bottom left corner. */
export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

interface DrawOptions {
  defines?: Defines;
  /** Draws only this part of a target. */
  scissor?: Rectangle;
}

/** Each attribute comes with its number of components. */
export function meshGeometry(
  attributes: Record<string, [Float32Array, number]>,
  indices?: Uint32Array,
): BufferGeometry {
  const geometry = new BufferGeometry().setIndex(indices ? new BufferAttribute(indices, 1) : null);
  for (const [name, values] of Object.entries(attributes)) geometry.setAttribute(name, new BufferAttribute(...values));
  // Nothing is culled, and without a sphere three.js would compute one from all vertices.
  geometry.boundingSphere = new Sphere();
  return geometry;
}

/** A pair of shaders run over a geometry. Modes are defines, compiled when first used; sliders are uniforms. */
export class MeshPass implements Disposable {
  private readonly materials = new Map<string, RawShaderMaterial>();
  /** The shaders place their own vertices, but three.js draws nothing without a camera. */
  private readonly camera = new Camera();

  constructor(
    private readonly gpu: Gpu,
    private readonly parameters: (defines: Defines) => ShaderMaterialParameters,
    private readonly primitive: Mesh | Points = new Mesh(),
  ) {}

  /** A null target is the screen, inside `Gpu.present`. */
  draw(
    target: WebGLRenderTarget | null,
    geometry: BufferGeometry,
    uniforms: object,
    { defines = {}, scissor }: DrawOptions = {},
  ): void {
    const key = JSON.stringify(defines);
    const material =
      this.materials.get(key) ??
      new RawShaderMaterial({ glslVersion: GLSL3, blending: NoBlending, defines, ...this.parameters(defines) });
    this.materials.set(key, material);
    for (const [name, value] of Object.entries(uniforms) as [string, unknown][]) {
      (material.uniforms[name] ??= { value }).value = value;
    }
    material.uniformsNeedUpdate = true;
    if (target) target.scissorTest = scissor !== undefined;
    if (target && scissor) target.scissor.set(scissor.x, scissor.y, scissor.width, scissor.height);
    this.gpu.three.setRenderTarget(target);
    this.gpu.three.render(Object.assign(this.primitive, { geometry, material, frustumCulled: false }), this.camera);
    if (target) target.scissorTest = false;
  }

  dispose(): void {
    for (const material of this.materials.values()) material.dispose();
  }
}

/** A fragment shader run over a whole target. */
export class Pass<Uniforms extends object> implements Disposable {
  private readonly pass: MeshPass;
  private readonly triangle = meshGeometry({ position: [Float32Array.of(-1, -1, 3, -1, -1, 3), 2] });

  constructor(gpu: Gpu, fragmentShader: string) {
    this.pass = new MeshPass(gpu, () => ({ vertexShader, fragmentShader, depthTest: false, depthWrite: false }));
  }

  draw(target: WebGLRenderTarget | null, uniforms: Uniforms, options?: DrawOptions): void {
    this.pass.draw(target, this.triangle, uniforms, options);
  }

  dispose(): void {
    this.pass.dispose();
    this.triangle.dispose();
  }
}
