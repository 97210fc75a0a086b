import { DoubleSide, type BufferGeometry, type WebGLRenderTarget } from 'three';
import type { Frame } from '@core/geometry/frame';
import type { Solid } from '@core/view/solids';
import { leasable, Leases, type Leasable } from '@renderer/data/leases';
import type { Gpu } from '@renderer/gpu/gpu';
import { meshGeometry, MeshPass } from '@renderer/gpu/pass';
import { clearTarget } from '@renderer/gpu/targets';
import fragmentShader from '@shaders/solid/solid.frag.glsl';
import vertexShader from '@shaders/solid/solid.vert.glsl';
import { serialOf } from './embedded-geometry';
import { cameraUniforms } from './uniforms';

/** Millimetres before and behind the camera's centre. It leaves depths exact to a micrometre. */
export const DEPTH_REACH = 4000;
const [IDLE_BYTES, MOST_IDLE] = [64 * 2 ** 20, 64];

function geometryOf({ positions, normals, colours }: Solid, indices: Uint32Array): BufferGeometry & Leasable {
  const geometry = meshGeometry(
    { position: [positions, 3], normal: [normals, 3], ...(colours.length > 3 && { colour: [colours, 3] }) },
    indices,
  );
  return leasable(geometry, 2 * positions.byteLength + indices.byteLength);
}

/** Rasterises geometry to the colour and depth at which rays stop. */
export class SolidPass {
  private readonly geometries = new Leases<BufferGeometry & Leasable>(IDLE_BYTES, MOST_IDLE);
  private readonly pass: MeshPass;

  constructor(private readonly gpu: Gpu) {
    this.pass = new MeshPass(gpu, () => ({ vertexShader, fragmentShader, side: DoubleSide }));
  }

  /** The target needs a depth buffer. */
  draw(target: WebGLRenderTarget, solids: Solid[], frame: Frame, coarse = false): void {
    const uniforms = { ...cameraUniforms(frame), center: frame.camera.center, depthReach: DEPTH_REACH };
    clearTarget(this.gpu, target);
    for (const solid of solids) {
      const indices = (coarse && solid.coarseIndices) || solid.indices;
      const geometry = this.geometries.borrow(`${serialOf(solid)} ${indices.length}`, () => geometryOf(solid, indices));
      const defines = { ONE_COLOUR: solid.colours.length === 3 };
      this.pass.draw(target, geometry, { ...uniforms, colour: solid.colours }, { defines });
    }
  }
}
