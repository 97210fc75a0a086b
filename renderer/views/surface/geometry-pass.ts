import { DoubleSide, FrontSide, LessDepth, type BufferGeometry, type Texture, type WebGLRenderTarget } from 'three';
import { FOCUS_CLEARANCE, WALL_STEEPNESS, type Clip, type Clipped } from '@core/illustration/clip';
import { isInked } from '@core/illustration/marks';
import type { Surface } from '@core/surface/mesh';
import { Leases, type Leasable, type Lease } from '@renderer/data/leases';
import type { Disposable, Gpu } from '@renderer/gpu/gpu';
import { meshGeometry, MeshPass } from '@renderer/gpu/pass';
import { clearTarget } from '@renderer/gpu/targets';
import fragmentShader from '@shaders/illustration/geometry.frag.glsl';
import vertexShader from '@shaders/illustration/geometry.vert.glsl';
import { CapPass } from './cap-pass';
import type { DrawnObject } from './drawing';
import type { geometryUniforms } from './uniforms';

/** A surface's buffers on the GPU. The coarse mesh has its own triangles over the same vertices. */
export function uploadedSurface(surface: Surface): Leasable & Record<'whole' | 'coarse', BufferGeometry> {
  const whole = meshGeometry(
    {
      position: [surface.positions, 3],
      curvatures: [surface.curvatures, 2],
      strokeAxis: [surface.strokeAxes, 3],
      roundField: [surface.strokeFields[0], 4],
      slantedField: [surface.strokeFields[1], 4],
      ...Object.fromEntries(surface.normals.map((normals, scale) => [`normal${scale}`, [normals, 3]])),
    },
    surface.indices,
  );
  const coarse = Object.assign(meshGeometry({}, surface.coarseIndices), { attributes: whole.attributes });
  return { whole, coarse, idleBytes: null, dispose: () => [whole, coarse].forEach((geometry) => geometry.dispose()) };
}

/** Objects are numbered from 1. */
export type NumberedObject = Clipped<DrawnObject> & { number: number };

const clipUniforms = ({ planes, funnel }: Clip) => ({
  planes: planes.flat(),
  ...(funnel && { funnelCenter: funnel.center, funnelAxis: funnel.axis, funnelRadii: funnel.radii }),
  funnelShape: [WALL_STEEPNESS, FOCUS_CLEARANCE],
});

interface LayerOptions {
  coarse?: boolean;
  /** With it, the nearest surface behind that layer is kept. */
  layerInFront?: Texture | null;
  /** The cut-away's focus, drawn alone. */
  focusPlaces?: Texture | null;
}

/** Draws meshes and their cut faces into a G-buffer, whose textures lighting.glsl describes. A third one guides strokes. */
export class GeometryPass implements Disposable {
  private readonly uploads = new Leases<ReturnType<typeof uploadedSurface>, Surface>(0);
  private kept: Lease<unknown>[] = [];
  private readonly pass: MeshPass;
  private readonly caps: CapPass;

  constructor(private readonly gpu: Gpu) {
    const shaders = { vertexShader, fragmentShader, depthFunc: LessDepth };
    this.pass = new MeshPass(gpu, ({ OPEN }) => ({ ...shaders, side: OPEN ? DoubleSide : FrontSide }));
    this.caps = new CapPass(gpu);
  }

  draw(
    target: WebGLRenderTarget,
    objects: NumberedObject[],
    view: ReturnType<typeof geometryUniforms>,
    { coarse = false, layerInFront = null, focusPlaces = null }: LayerOptions,
  ): void {
    clearTarget(this.gpu, target);
    const guided = target.textures.length > 2;
    for (const object of objects) {
      const { surface, number, clip } = object;
      const geometry = this.uploads.borrow(surface, () => uploadedSurface(surface))[coarse ? 'coarse' : 'whole'];
      const uniforms = {
        ...{ ...view, layerInFront, focusPlaces, object: number, curvatureScale: surface.curvatureScale },
        ...(clip && clipUniforms(clip)),
      };
      const straight = isInked(object) && object.mark === 'straight';
      const defines = {
        ...{ PEEL: !!layerInFront, OPEN: !surface.closed },
        ...{ STROKE_AXES: guided && straight, STROKE_FIELDS: guided && !straight },
        ...{ CLIPPED: !!clip, PLANES: clip?.planes.length ?? 0, FUNNEL: !!clip?.funnel },
      };
      this.pass.draw(target, geometry, uniforms, { defines });
      if (surface.closed && clip?.faced) this.caps.draw(target, geometry, uniforms, defines);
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
    this.caps.dispose();
  }
}
