import { viewDirection } from '@core/geometry/camera';
import type { Grid } from '@core/geometry/grid';
import { addScaled, dot, scale, subtract, type Vec3 } from '@core/geometry/vector';
import {
  DARK,
  keyDirection,
  LEAN,
  LIFT,
  lightFalloff,
  OCCLUSION,
  packedRays,
  SHADOW,
  STUDIO,
  voxelLength,
} from '@core/projection/cinematic';
import { cropBox } from '@core/projection/sampling';
import type { Scene } from '@main/reference/ray-cast';

const KEEPS_ALL = [0, 0, 0, -1];

/** The table that main/kernels/assembly/cinematic.ts describes. */
export function lightTable(grid: Grid, { camera, projection }: Pick<Scene, 'camera' | 'projection'>): number[] {
  const { clip, slab } = projection;
  const { low, high } = cropBox(grid, projection);
  const plane = (point: Vec3, normal: Vec3): number[] => [
    ...grid.axes.map((axis) => dot(axis, normal)),
    dot(subtract(grid.origin, point), normal),
  ];
  const faces = [-1, 1].map((side) => scale(viewDirection(camera), side));
  const voxel = voxelLength(grid);
  const [atCentre, perDepth] = lightFalloff(grid, camera, projection);
  const depth = plane(camera.center, viewDirection(camera));
  return [
    [...low, 0],
    [...high, 0],
    clip ? plane(clip.point, clip.normal) : KEEPS_ALL,
    ...faces.map((normal) => (slab ? plane(addScaled(camera.center, normal, slab / 2), normal) : KEEPS_ALL)),
    [...keyDirection(camera), STUDIO.shininess],
    [STUDIO.ambient, STUDIO.fill, STUDIO.key, STUDIO.specular],
    [LIFT * voxel, LEAN, DARK, 0],
    ...[OCCLUSION, SHADOW].map(({ rays, steps, reach }) => [rays, steps, reach * voxel, 0]),
    depth.map((term, n) => perDepth * term + (n === 3 ? atCentre : 0)),
    packedRays(camera),
  ].flat();
}
