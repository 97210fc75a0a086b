import { screenToWorld, viewDirection } from '@core/geometry/camera';
import { add, addScaled, dot, length, normalize, scale, subtract } from '@core/geometry/vector';

// Each shape is the set of points at some distance from a skeleton, and is given by the skeleton's nearest point.
const round = (nearest, radius) => (point) => {
  const away = subtract(point, nearest(point));
  return { distance: length(away) - radius, normal: normalize(away) };
};

export const sphereAt = (radius) => round(() => [0, 0, 0], radius);
export const cylinderAt = (axis, radius) => round((point) => scale(axis, dot(point, axis)), radius);
/** About the z axis. */
export const torusAt = (radius, thickness) => round(([x, y]) => scale(normalize([x, y, 0]), radius), thickness);

/** A shape's G-buffer by sphere tracing, with no mesh and no GPU. Each fragment also has its point. */
export function geometryOf(shape, camera, side) {
  const forward = viewDirection(camera);
  const fragments = Array.from({ length: side * side }, (_, pixel) => {
    const origin = screenToWorld(camera, { width: side, height: side }, [
      (pixel % side) + 0.5,
      Math.floor(pixel / side) + 0.5,
    ]);
    for (let depth = -camera.fov; depth < camera.fov;) {
      const point = addScaled(origin, forward, depth);
      const { distance, normal } = shape(point);
      const inView = [dot(normal, camera.right), dot(normal, camera.up), -dot(normal, forward)];
      if (distance < 1e-4) return { object: 0, depth, point, normal: inView, rake: 0, curvatures: [0, 0] };
      depth += distance;
    }
    return null;
  });
  const depthRange = [-camera.fov / 2, camera.fov / 2];
  return { width: side, height: side, fragments, pixelSize: camera.fov / side, depthRange, pixelsPerMillimetre: 8 };
}

/** A closed mesh round a curve in the coronal plane, for t from 0 to 1. Unless it is a `loop`, fans close its ends. */
export function tubeMesh(curve, radiusAt, { rings = 240, sides = 48, loop = false } = {}) {
  const [positions, indices] = [[], []];
  const count = loop ? rings : rings + 1;
  for (let ring = 0; ring < count; ring++) {
    const t = ring / rings;
    const [x, , z] = normalize(subtract(curve(t + 1e-5), curve(t - 1e-5)));
    for (let side = 0; side < sides; side++) {
      const angle = (2 * Math.PI * side) / sides;
      positions.push(
        ...add(curve(t), scale([z * Math.cos(angle), Math.sin(angle), -x * Math.cos(angle)], radiusAt(t))),
      );
      const at = (along, around) => ((ring + along) % count) * sides + ((side + around) % sides);
      if (ring < rings) indices.push(at(0, 0), at(0, 1), at(1, 1), at(0, 0), at(1, 1), at(1, 0));
      if (!loop && ring === 0) indices.push(count * sides, at(0, 1), at(0, 0));
      if (!loop && ring === rings) indices.push(count * sides + 1, at(0, 0), at(0, 1));
    }
  }
  if (!loop) positions.push(...curve(0), ...curve(1));
  return { positions: Float32Array.from(positions), indices: Uint32Array.from(indices) };
}

export const ballMesh = (center, radius) =>
  tubeMesh(
    (t) => add(center, [0, 0, -radius * Math.cos(Math.PI * (0.01 + 0.98 * t))]),
    (t) => radius * Math.sin(Math.PI * (0.01 + 0.98 * t)),
    { rings: 48, sides: 96 },
  );
