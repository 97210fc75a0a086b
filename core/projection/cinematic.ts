// The light of the cinematic look, as every engine takes it. main/reference/cinematic.ts defines what is done with it.
import { depthOf, viewDirection, type Camera } from '../geometry/camera';
import { voxelVolume, type Grid } from '../geometry/grid';
import { addScaled, cross, dot, normalize, rotate, scale, type Vec3 } from '../geometry/vector';
import { radians } from '../numbers';
import { middleOf, pointAtShares, WHOLE } from './crop';
import type { Projection } from './projection';

/** A pixel's opacity is parted into this many equal layers, each lit at its own depth. One fills a vector's lane. */
export const LAYERS = 4;

/** Light from all sides, from the eye and from the key light, and the key light's highlight. */
export const STUDIO = { ambient: 0.34, fill: 0.26, key: 0.6, specular: 0.25, shininess: 40 } as const;

/** How many rays leave each layer, how many samples each takes, and how far it reaches, in voxels. */
export const OCCLUSION = { rays: 6, steps: 8, reach: 32 } as const;
export const SHADOW = { rays: 3, steps: 20, reach: 96 } as const;

/** In voxels: rays start so far off a surface, which would else shade itself. */
export const LIFT = 1.5;

/** How strongly a normal leans to the eye where the opacity is even, and its gradient only noise. */
export const LEAN = 0.25;

/** A ray ends once it carries less than this share of its light. */
export const DARK = 0.02;

/** Half the angle that the key light fills. It sets the width of a shadow's edge. */
export const KEY_RADIUS = radians(11);

/** The length that stands for a voxel here, in millimetres. */
export const voxelLength = (grid: Grid): number => Math.cbrt(voxelVolume(grid));

/** Towards the key light, which hangs above the viewer's left shoulder. */
export const keyDirection = (camera: Camera): Vec3 =>
  normalize(addScaled(addScaled(scale(viewDirection(camera), -1), camera.right, -0.5), camera.up, 0.65));

/** The light at the nearest and at the farthest corner of the crop box. It tells front from back where no shadow does. */
const [NEAR_LIGHT, FAR_LIGHT] = [1.05, 0.6];

/** The light at a depth of t millimetres beyond the camera's centre is a + b · t. */
export function lightFalloff(grid: Grid, camera: Camera, projection: Projection): [a: number, b: number] {
  const crop = projection.crop ?? WHOLE;
  const middle = depthOf(camera, pointAtShares(grid, middleOf(crop)));
  const spans = grid.axes.map(
    (axis, n) => (crop.high[n] - crop.low[n]) * grid.dimensions[n] * Math.abs(dot(axis, viewDirection(camera))),
  );
  const slope = (FAR_LIGHT - NEAR_LIGHT) / Math.max(voxelLength(grid), spans[0] + spans[1] + spans[2]);
  return [(NEAR_LIGHT + FAR_LIGHT) / 2 - slope * middle, slope];
}

export interface LightRay {
  /** A unit vector in patient space. */
  direction: Vec3;
  /** Where in each step its sample lies, from 0 to 1. Neighbours differ, so that together they miss no thin thing. */
  phase: number;
}

const GOLDEN = (1 + Math.sqrt(5)) / 2;
const phaseOf = (n: number): number => (0.5 + n * GOLDEN) % 1;

/** The six axes of an icosahedron, which are as far apart as six can be. */
const AXES = [-1, 1].flatMap((sign): Vec3[] => [
  [0, sign, GOLDEN],
  [sign, GOLDEN, 0],
  [GOLDEN, 0, sign],
]);
/** From one layer's axes to the next's. It keeps all of them at least 18° apart. */
const TURN = { axis: normalize([1, 3, 2]), angle: radians(135) };

/** For each layer. Each stands for its opposite too, and the one that leaves the surface is followed. */
export const OCCLUSION_RAYS: LightRay[][] = Array.from({ length: LAYERS }, (_, layer) =>
  AXES.map((axis, n) => ({
    direction: rotate(normalize(axis), TURN.axis, layer * TURN.angle),
    phase: phaseOf(layer * OCCLUSION.rays + n),
  })),
);

/** For each layer, a ring on the key light's disc. The rings stand for equal areas. */
export function shadowRays(camera: Camera): LightRay[][] {
  const key = keyDirection(camera);
  const across = normalize(cross(key, camera.up));
  return Array.from({ length: LAYERS }, (_, layer) => {
    const radius = Math.tan(KEY_RADIUS) * Math.sqrt((layer + 0.5) / LAYERS);
    return Array.from({ length: SHADOW.rays }, (_, n) => ({
      direction: normalize(
        addScaled(key, rotate(across, key, (2 * Math.PI * (n + layer * GOLDEN)) / SHADOW.rays), radius),
      ),
      phase: phaseOf(layer * SHADOW.rays + n),
    }));
  });
}

/** Four numbers a ray: those of occlusion layer by layer, and then those of shadow. */
export const packedRays = (camera: Camera): number[] =>
  [...OCCLUSION_RAYS, ...shadowRays(camera)].flat().flatMap(({ direction, phase }) => [...direction, phase]);
