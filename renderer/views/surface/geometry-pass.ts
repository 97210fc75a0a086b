import { DoubleSide, FrontSide, LessDepth, type BufferGeometry, type Texture, type WebGLRenderTarget } from 'three';
import type { Surface } from '@core/surface/mesh';
import { Leases, type Leasable, type Lease } from '@renderer/data/leases';
import type { Disposable, Gpu } from '@renderer/gpu/gpu';
import { meshGeometry, MeshPass } from '@renderer/gpu/pass';
import { clearTarget } from '@renderer/gpu/targets';
import fragmentShader from '@shaders/illustration/geometry.frag.glsl';
import vertexShader from '@shaders/illustration/geometry.vert.glsl';
import type { geometryUniforms } from './uniforms';

/** A surface's buffers on the GPU. The coarse mesh has its own triangles over the same vertices. */
export function uploadedSurface(surface: Surface): Leasable & Record<'whole' | 'coarse', BufferGeometry> {
  const whole = meshGeometry(
    {
      position: [surface.positions, 3],
      curvatures: [surface.curvatures, 2],
      strokeAxis: [surface.strokeAxes, 3],
      ...Object.fromEntries(surface.normals.map((normals, scale) => [`normal${scale}`, [normals, 3]])),
    },
    surface.indices,
  );
  const coarse = Object.assign(meshGeometry({}, surface.coarseIndices), { attributes: whole.attributes });
  return { whole, coarse, idleBytes: null, dispose: () => [whole, coarse].forEach((geometry) => geometry.dispose()) };
}

/** Draws meshes into a G-buffer, whose textures lighting.glsl describes. A third one holds the axes of hatching. */
export class GeometryPass implements Disposable {
  private readonly uploads = new Leases<ReturnType<typeof uploadedSurface>, Surface>(0);
  private kept: Lease<unknown>[] = [];
  private readonly pass: MeshPass;

  constructor(private readonly gpu: Gpu) {
    const shaders = { vertexShader, fragmentShader, depthFunc: LessDepth };
    this.pass = new MeshPass(gpu, ({ OPEN }) => ({ ...shaders, side: OPEN ? DoubleSide : FrontSide }));
  }

  /** Objects are numbered from 1. With `layerInFront`, it keeps the nearest surface behind that layer. */
  draw(
    target: WebGLRenderTarget,
    objects: { surface: Surface; number: number }[],
    view: ReturnType<typeof geometryUniforms>,
    { coarse = false, layerInFront = null }: { coarse?: boolean; layerInFront?: Texture | null },
  ): void {
    clearTarget(this.gpu, target);
    for (const { surface, number } of objects) {
      const geometry = this.uploads.borrow(surface, () => uploadedSurface(surface))[coarse ? 'coarse' : 'whole'];
      const uniforms = { ...view, layerInFront, object: number, curvatureScale: surface.curvatureScale };
      const defines = { PEEL: !!layerInFront, HATCHING: target.textures.length > 2, OPEN: !surface.closed };
      this.pass.draw(target, geometry, uniforms, { defines });
    }
  }

  /** Frees the buffers of all other surfaces. */
  keepOnly(surfaces: Surface[]): void {
    for (const lease of this.kept) lease.release();
    this.kept = surfaces.map((surface) => this.uploads.acquire(surface, () => uploadedSurface(surface)));
  }

  dispose(): void {
    this.keepOnly([]);
    this.pass.dispose();
  }
}
