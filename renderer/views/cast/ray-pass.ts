import type { WebGLRenderTarget } from 'three';
import type { Frame } from '@core/geometry/frame';
import { directionToIndex, worldToIndex, type Grid } from '@core/geometry/grid';
import { dot, subtract } from '@core/geometry/vector';
import { BLOCK_SIZE, runLength } from '@core/projection/empty-space';
import {
  givesColour,
  isCinematic,
  isClassified,
  modeOf,
  OPAQUE,
  REFINEMENTS,
  SURFACE_COLOUR,
  type Projection,
} from '@core/projection/projection';
import { cropBox, depthSpan, halfThickness, sampleStep } from '@core/projection/sampling';
import { TABLE_ENTRIES } from '@core/projection/transfer-table';
import type { Curve } from '@core/tone/curve';
import type { Gpu } from '@renderer/gpu/gpu';
import { Pass, type Rectangle } from '@renderer/gpu/pass';
import shader from '@shaders/volume/ray-cast.frag.glsl';
import type { EmbeddedTextures } from './embedded-textures';
import type { RayVolume } from './ray-volume';
import { studioDefines, studioUniforms } from './studio-uniforms';
import { cameraUniforms, curveDefines, curveUniform, depthWeightUniforms } from './uniforms';

export interface RayScene {
  frame: Frame;
  projection: Projection;
  /** Given where each sample is tone mapped before it is classified. */
  curve: Curve | null;
  /** Leaves occlusion and shadows out of the cinematic look, as while a view moves. */
  shadowless?: boolean;
}

/** Under this many samples a ray is too short for skipping to pay. */
const FEWEST_TO_SKIP = 3 * BLOCK_SIZE;
/** Half a slab's thickness, in millimetres, that stands for no slab. */
const WHOLE_VOLUME = 1e6;

function rayUniforms(grid: Grid, { frame, projection }: RayScene) {
  const { camera } = frame;
  const { low, high } = cropBox(grid, projection);
  const { clip } = projection;
  return {
    ...cameraUniforms(frame),
    centerIndex: worldToIndex(grid, camera.center),
    worldToIndex: [
      ...directionToIndex(grid, [1, 0, 0]),
      ...directionToIndex(grid, [0, 1, 0]),
      ...directionToIndex(grid, [0, 0, 1]),
    ],
    stepLength: sampleStep(grid, projection),
    halfSlab: Math.min(halfThickness(projection), WHOLE_VOLUME),
    boxLow: low,
    boxHigh: high,
    clipPlane: clip ? [...clip.normal, dot(subtract(camera.center, clip.point), clip.normal)] : [0, 0, 0, -1],
  };
}

/** The GPU ray caster, for every mode. */
export class RayPass {
  private readonly pass: Pass<object>;

  constructor(gpu: Gpu) {
    this.pass = new Pass(gpu, shader);
  }

  draw(
    target: WebGLRenderTarget,
    volume: RayVolume,
    scene: RayScene,
    options: { scissor?: Rectangle; skipping?: boolean; embeddedGeometry?: EmbeddedTextures | null } = {},
  ): void {
    const { projection, curve } = scene;
    const { texture } = volume;
    const { grid } = texture.layout;
    const ray = rayUniforms(grid, scene);
    const colour = givesColour(projection);
    const table = isClassified(projection) ? volume.table(projection, ray.stepLength) : null;
    const cinematic = isCinematic(projection);
    const uniforms = {
      ...ray,
      ...options.embeddedGeometry?.uniformsFor(grid),
      voxels: texture.voxels.texture,
      perVoxel: grid.dimensions.map((count) => 1 / count),
      valueScale: texture.scale,
      valueOffset: texture.offset,
      minimum: texture.minimum,
      blockRanges: volume.ranges.texture,
      lastBlock: volume.grids.blocks.dimensions.map((count) => count - 1),
      surroundings: volume.surroundings.texture,
      leaps: colour ? volume.leaps(projection, table, curve, options.embeddedGeometry?.painted ?? []) : null,
      ...depthWeightUniforms(projection.depthWeight),
      depthSpan: depthSpan(grid, scene.frame.camera, projection),
      threshold: projection.threshold,
      surfaceColour: SURFACE_COLOUR,
      opaque: OPAQUE,
      // Around a slice or a slab there is nothing; around a whole volume, its minimum.
      miss: colour ? [0, 0, 0, 0] : [texture.minimum, 0, 0, ray.halfSlab < WHOLE_VOLUME ? 0 : 1],
      ...(table && { transferTable: table.texture, transferLow: table.low, transferDensity: table.density }),
      ...(cinematic && studioUniforms(grid, scene.frame.camera, projection)),
      ...(curve && { toneCurve: curveUniform(curve) }),
    };
    const defines = {
      MODE: modeOf(projection).rayCasterCode,
      COLOUR: colour,
      TONE_FIRST: table !== null && curve !== null,
      ...curveDefines(curve),
      LIGHTING: modeOf(projection).takesLighting && projection.lighting,
      ...(cinematic && studioDefines(!scene.shadowless)),
      SKIPPING: options.skipping ?? 2 * ray.halfSlab > FEWEST_TO_SKIP * ray.stepLength,
      FILTERED: texture.filtered,
      BLOCK_SIZE,
      // From the step of a whole volume, which no slab's passes, so that a slab's slider compiles nothing.
      RUN_LENGTH: runLength(grid, sampleStep(grid, { ...projection, slab: null })),
      TABLE_ENTRIES,
      REFINEMENTS,
      ...options.embeddedGeometry?.defines,
    };
    this.pass.draw(target, uniforms, { defines, scissor: options.scissor });
  }
}
