import {
  BufferAttribute,
  BufferGeometry,
  Camera,
  DoubleSide,
  GLSL3,
  Mesh,
  NoBlending,
  RawShaderMaterial,
  Sphere,
  type WebGLRenderTarget,
} from 'three';
import { viewDirection } from '@core/geometry/camera';
import { frameEdges, type Frame } from '@core/geometry/frame';
import { subtract } from '@core/geometry/vector';
import { LIGHT } from '@core/projection/projection';
import type { Solid } from '@core/view/solids';
import { Leases, type Leasable } from '@renderer/data/leases';
import type { Gpu } from '@renderer/gpu/gpu';
import fragmentShader from '@shaders/solid/solid.frag.glsl';
import vertexShader from '@shaders/solid/solid.vert.glsl';
import { clearTarget } from '../surface/geometry-pass';
import { serialOf } from './embedded-geometry';

/** Millimetres before and behind the camera's centre. It leaves depths exact to a micrometre. */
export const DEPTH_REACH = 4000;
const IDLE_BYTES = 64 * 2 ** 20;

function geometryOf(
  { positions, normals, colours }: Solid,
  indices: Uint32Array,
): Leasable & { geometry: BufferGeometry } {
  const geometry = new BufferGeometry().setIndex(new BufferAttribute(indices, 1));
  geometry
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setAttribute('normal', new BufferAttribute(normals, 3));
  if (colours.length > 3) geometry.setAttribute('colour', new BufferAttribute(colours, 3));
  geometry.boundingSphere = new Sphere();
  // At least a share of the budget, so that the many small solids of a drag do not pile up.
  const idleBytes = Math.max(IDLE_BYTES / 64, 2 * positions.byteLength + indices.byteLength);
  return { geometry, idleBytes, dispose: () => geometry.dispose() };
}

/** Rasterises geometry to the colour and depth at which rays stop. */
export class SolidPass {
  private readonly geometries = new Leases<ReturnType<typeof geometryOf>>(IDLE_BYTES);
  private readonly materials = [false, true].map(
    (ONE_COLOUR) =>
      new RawShaderMaterial({
        glslVersion: GLSL3,
        vertexShader,
        fragmentShader,
        defines: { ONE_COLOUR },
        blending: NoBlending,
        side: DoubleSide,
      }),
  );
  private readonly mesh = Object.assign(new Mesh(), { frustumCulled: false });
  private readonly camera = new Camera();

  constructor(private readonly gpu: Gpu) {}

  /** The target needs a depth buffer. */
  draw(target: WebGLRenderTarget, solids: Solid[], frame: Frame, coarse = false): void {
    const { camera } = frame;
    const { corner, across, upward } = frameEdges(frame);
    const uniforms = {
      center: camera.center,
      cornerOffset: subtract(corner, camera.center),
      acrossOffset: across,
      upwardOffset: upward,
      forward: viewDirection(camera),
      convergence: 1 / (camera.eyeDistance ?? Infinity),
      depthReach: DEPTH_REACH,
      light: [LIGHT.ambient, LIGHT.diffuse, LIGHT.specular, LIGHT.shininess],
    };
    clearTarget(this.gpu, target);
    for (const solid of solids) {
      const indices = (coarse && solid.coarseIndices) || solid.indices;
      const lease = this.geometries.acquire(`${serialOf(solid)} ${indices.length}`, () => geometryOf(solid, indices));
      const material = this.materials[Number(solid.colours.length === 3)];
      for (const [name, value] of Object.entries({ ...uniforms, colour: solid.colours }))
        (material.uniforms[name] ??= { value }).value = value;
      material.uniformsNeedUpdate = true;
      this.gpu.three.render(Object.assign(this.mesh, { geometry: lease.item.geometry, material }), this.camera);
      lease.release();
    }
  }
}
