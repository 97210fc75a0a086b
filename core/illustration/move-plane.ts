// How the user places and moves a cut plane.
import { orbitAxes, screenToWorld, viewDirection, type Camera, type ScreenPoint, type Size } from '../geometry/camera';
import { addScaled, cross, dot, normalize, rotate, scale, subtract, type Vec3 } from '../geometry/vector';
import { clamp, degrees } from '../numbers';
import type { CutPlane } from './cuts';

/** An illustration's cut, or a volume's clip plane. */
export type Plane = Pick<CutPlane, 'point' | 'normal'>;

/** Through a point. It removes the side that faces the viewer, so that its cut faces are seen. */
export function planeThrough(point: Vec3, axis: Vec3, camera: Camera): CutPlane {
  const normal = scale(normalize(axis), dot(axis, viewDirection(camera)) > 1e-6 ? -1 : 1);
  return { point, normal, active: true, spared: [] };
}

/** As a saw would go in along a line on the screen. It removes the side on which `middle` does not lie. */
export function planeAlong(camera: Camera, size: Size, from: ScreenPoint, to: ScreenPoint, middle: Vec3): CutPlane {
  const [start, end] = [from, to].map((point) => screenToWorld(camera, size, point));
  const [forward, center] = [viewDirection(camera), addScaled(start, subtract(end, start), 0.5)];
  const normal = normalize(cross(forward, subtract(end, start)));
  const point = addScaled(center, forward, dot(subtract(middle, center), forward));
  return planeThrough(point, scale(normal, dot(normal, subtract(middle, point)) > 0 ? -1 : 1), camera);
}

/** By millimetres into what is kept. */
export const deepened = <Some extends Plane>(plane: Some, by: number): Some => ({
  ...plane,
  point: addScaled(plane.point, plane.normal, -by),
});

export const flipped = <Some extends Plane>(plane: Some): Some => ({ ...plane, normal: scale(plane.normal, -1) });

/** About its point, by radians towards the screen's right and bottom, as a ball would roll under the pointer. */
export const tilted = <Some extends Plane>(plane: Some, { right, up }: Camera, [across, down]: ScreenPoint): Some => ({
  ...plane,
  normal: normalize(rotate(rotate(plane.normal, up, across), right, down)),
});

/** The azimuth and the elevation, in degrees, of the camera that would face the cut. */
export const anglesOf = ({ normal: [x, y, z] }: Plane): [number, number] => [
  Math.hypot(x, y) < 1e-9 ? 0 : degrees(Math.atan2(x, -y)),
  degrees(Math.asin(clamp(z, -1, 1))),
];

export const normalAt = (azimuth: number, elevation: number): Vec3 =>
  scale(viewDirection(orbitAxes(azimuth, elevation)), -1);
