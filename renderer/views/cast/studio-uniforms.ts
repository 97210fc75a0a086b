// What shaders/volume/cinematic.glsl takes.
import type { Camera } from '@core/geometry/camera';
import type { Grid } from '@core/geometry/grid';
import * as cinematic from '@core/projection/cinematic';
import type { Projection } from '@core/projection/projection';

const { OCCLUSION, SHADOW, STUDIO } = cinematic;

export function studioUniforms(grid: Grid, camera: Camera, projection: Projection) {
  const voxel = cinematic.voxelLength(grid);
  return {
    studio: [STUDIO.ambient, STUDIO.fill, STUDIO.key, STUDIO.specular],
    keyLight: [...cinematic.keyDirection(camera), STUDIO.shininess],
    lift: cinematic.LIFT * voxel,
    occlusionReach: OCCLUSION.reach * voxel,
    shadowReach: SHADOW.reach * voxel,
    falloff: cinematic.lightFalloff(grid, camera, projection),
    lean: cinematic.LEAN,
    dark: cinematic.DARK,
    indexToWorld: grid.axes.flat(),
    lightRays: cinematic.packedRays(camera),
  };
}

export const studioDefines = (shadows: boolean) => ({
  CINEMATIC: true,
  SHADOWS: shadows,
  OCCLUSION_RAYS: OCCLUSION.rays,
  OCCLUSION_STEPS: OCCLUSION.steps,
  SHADOW_RAYS: SHADOW.rays,
  SHADOW_STEPS: SHADOW.steps,
});
