import { viewDirection, type Camera } from '../geometry/camera';
import { boundingSphere, directionToIndex, spacingOf, worldToIndex, type Grid } from '../geometry/grid';
import { dot, subtract, type Vec3 } from '../geometry/vector';
import { modeOf, type Projection } from './projection';

/**
 * Where every engine samples a ray: at whole multiples of `step` millimetres from the plane through the camera's
 * centre. A slab's step is shortened so that its first and last samples lie on its two faces.
 */
export function sampleStep(grid: Grid, { slab, oversampling }: Pick<Projection, 'slab' | 'oversampling'>): number {
  const step = Math.min(...spacingOf(grid)) / oversampling;
  return slab ? slab / 2 / Math.ceil(slab / 2 / step - 1e-6) : step;
}

/** How far a ray reaches to either side of the camera's centre, in millimetres. Infinite for a whole volume. */
export const halfThickness = (projection: Projection): number =>
  modeOf(projection).thin ? 0 : (projection.slab ?? Infinity) / 2;

/** The depths at which a depth weight's z is 0 and 1: the bounding sphere's, or a slab's faces. */
export function depthSpan(grid: Grid, camera: Camera, { slab }: Pick<Projection, 'slab'>): [number, number] {
  if (slab) return [-slab / 2, slab / 2];
  const { center, radius } = boundingSphere(grid);
  const depth = dot(subtract(center, camera.center), viewDirection(camera));
  return [depth - radius, depth + radius];
}

/** The kept box in voxel indices. */
export function cropBox({ dimensions }: Grid, { crop }: Pick<Projection, 'crop'>): { low: Vec3; high: Vec3 } {
  const toIndex = ([x, y, z]: Vec3): Vec3 => [
    x * dimensions[0] - 0.5,
    y * dimensions[1] - 0.5,
    z * dimensions[2] - 0.5,
  ];
  return { low: toIndex(crop?.low ?? [0, 0, 0]), high: toIndex(crop?.high ?? [1, 1, 1]) };
}

/** In steps: keeps a sample that lies on a boundary from being lost to rounding. */
export const EDGE_SLACK = 1e-3;

export interface RaySamples {
  /** Sample m lies at the voxel indices start + m · delta, for m from `first` to `last`. There may be none. */
  start: Vec3;
  delta: Vec3;
  first: number;
  last: number;
}

/** The samples of a ray that lie inside the volume, the crop box, the clip plane and the slab, and before no eye. */
export function raySamples(
  grid: Grid,
  camera: Camera,
  projection: Projection,
  { origin, direction }: { origin: Vec3; direction: Vec3 },
): RaySamples {
  const step = sampleStep(grid, projection);
  const start = worldToIndex(grid, origin);
  const perMillimetre = directionToIndex(grid, direction);
  const half = halfThickness(projection);
  let [near, far] = [-half, half];
  /** Keeps the part of the ray where offset + slope · t ≤ 0. */
  const keep = (offset: number, slope: number): void => {
    if (slope > 1e-9) far = Math.min(far, -offset / slope);
    else if (slope < -1e-9) near = Math.max(near, -offset / slope);
    else if (offset > 0) far = -Infinity;
  };
  const { low, high } = cropBox(grid, projection);
  for (const axis of [0, 1, 2]) {
    keep(low[axis] - start[axis], -perMillimetre[axis]);
    keep(start[axis] - high[axis], perMillimetre[axis]);
  }
  const { clip } = projection;
  if (clip) keep(dot(subtract(origin, clip.point), clip.normal), dot(direction, clip.normal));
  if (camera.eyeDistance) keep(-camera.eyeDistance, -dot(direction, viewDirection(camera)));
  return {
    start,
    delta: [perMillimetre[0] * step, perMillimetre[1] * step, perMillimetre[2] * step],
    first: Math.ceil(near / step - EDGE_SLACK),
    last: Math.floor(far / step + EDGE_SLACK),
  };
}
