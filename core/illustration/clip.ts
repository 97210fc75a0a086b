// Cuts as a camera sees them, for drawing and for picking; clip.glsl does the same sums. Places are millimetres from
// the camera's centre: x to the right, y up and depth away from the viewer.
import { viewDirection, type Camera } from '../geometry/camera';
import { dot, subtract, vectorOf } from '../geometry/vector';
import { memoize } from '../memo';
import { boxExtent, extentAlong, vertexAt, type Mesh } from '../surface/mesh';
import { focusOf, planeCuts, windowCuts, type CutPlane, type Cuts } from './cuts';

/** Millimetres that the window's wall comes towards the viewer for each that it widens. */
export const WALL_STEEPNESS = 3;
/** What is cut off at the focus' surface ends this many millimetres behind it, so that the focus is in front. */
export const FOCUS_CLEARANCE = 0.05;

const MOST_SAMPLES = 4000;

/** The window is a funnel. Its floor is an ellipse round the focus, at the depth of the focus' middle. */
export interface Funnel {
  center: [x: number, y: number, depth: number];
  /** The unit direction of the first radius. */
  axis: [number, number];
  radii: [number, number];
}

/** What is removed of one object. */
export interface Clip {
  /** Each removes the side where its dot product with (x, y, depth, 1) is positive. That is the distance from it. */
  planes: [number, number, number, number][];
  funnel: Funnel | null;
  /** False where it surely shows no cut face: every plane misses it, or is seen from behind. */
  faced: boolean;
}

const boxOf = memoize((mesh: Mesh): Float32Array => {
  const extents = [0, 1, 2].map((axis) =>
    extentAlong(
      [mesh],
      vectorOf((other) => Number(other === axis)),
    ),
  );
  return Float32Array.from([0, 1].flatMap((end) => extents.map((extent) => extent[end])));
});

function mayShowFace(mesh: Mesh, { point, normal }: CutPlane, camera: Camera): boolean {
  const [low, high] = boxExtent(boxOf(mesh), 0, normal);
  return dot(normal, viewDirection(camera)) < 0 && low < dot(point, normal) && dot(point, normal) < high;
}

const funnelRound = memoize((mesh: Mesh, camera: Camera, margin: number): Funnel => {
  const count = mesh.positions.length / 3;
  const stride = Math.ceil(count / MOST_SAMPLES);
  const points = Array.from({ length: Math.ceil(count / stride) }, (_, n) => {
    const offset = subtract(vertexAt(mesh.positions, n * stride), camera.center);
    return [dot(offset, camera.right), dot(offset, camera.up)];
  });
  const mean = (of: (point: number[]) => number): number => points.reduce((sum, at) => sum + of(at), 0) / points.length;
  const [meanX, meanY] = [mean(([x]) => x), mean(([, y]) => y)];
  const angle =
    Math.atan2(
      mean(([x, y]) => 2 * (x - meanX) * (y - meanY)),
      mean(([x, y]) => (x - meanX) ** 2 - (y - meanY) ** 2),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turned = [points.map(([x, y]) => x * cos + y * sin), points.map(([x, y]) => y * cos - x * sin)];
  const [u, v] = turned.map((values) => (Math.min(...values) + Math.max(...values)) / 2);
  const [a, b] = turned.map((values) => Math.max(0.1, (Math.max(...values) - Math.min(...values)) / 2));
  const growth = Math.max(1, ...turned[0].map((along, n) => Math.hypot((along - u) / a, (turned[1][n] - v) / b)));
  const forward = viewDirection(camera);
  const [near, far] = extentAlong([mesh], forward, stride);
  return {
    center: [u * cos - v * sin, u * sin + v * cos, (near + far) / 2 - dot(camera.center, forward)],
    axis: [cos, sin],
    radii: [growth * a + margin, growth * b + margin],
  };
});

/** Null for an object that is whole. */
export type Clipped<Item> = Item & { clip: Clip | null };

export function withClips<Item extends { id: string; surface: Mesh }>(
  seen: readonly Item[],
  cuts: Cuts,
  camera: Camera,
): Clipped<Item>[] {
  const focus = focusOf(cuts, seen);
  const opening = focus && cuts.cutaway ? funnelRound(focus.surface, camera, cuts.cutaway.margin) : null;
  return seen.map((object) => {
    const own = cuts.planes.filter((plane) => planeCuts(plane, object));
    const planes = own.map(({ point, normal }): Clip['planes'][number] => [
      dot(normal, camera.right),
      dot(normal, camera.up),
      dot(normal, viewDirection(camera)),
      dot(normal, subtract(camera.center, point)),
    ]);
    const funnel = windowCuts(cuts, seen, object) ? opening : null;
    const faced = funnel !== null || own.some((plane) => mayShowFace(object.surface, plane, camera));
    return { ...object, clip: planes.length > 0 || funnel ? { planes, funnel, faced } : null };
  });
}

/** The depth up to which the window is open. `focusDepth` is that of the focus' surface, or Infinity beside it. */
export function windowDepth({ center, axis, radii }: Funnel, x: number, y: number, focusDepth: number): number {
  const [dx, dy] = [x - center[0], y - center[1]];
  const [u, v] = [(dx * axis[0] + dy * axis[1]) / radii[0], (dy * axis[0] - dx * axis[1]) / radii[1]];
  const radius = Math.hypot(u, v);
  // Close to the distance from the ellipse.
  const outside = radius > 1 ? (radius * (radius - 1)) / Math.hypot(u / radii[0], v / radii[1]) : 0;
  return Math.max(
    center[2] - WALL_STEEPNESS * outside,
    focusDepth < Infinity ? focusDepth + FOCUS_CLEARANCE : -Infinity,
  );
}

/** The depths between which a line of sight is not cut away. Where all of it is, the first is the greater. */
export function keptSpan(clip: Clip | null, x: number, y: number, focusDepth: number): [number, number] {
  let [front, back] = [clip?.funnel ? windowDepth(clip.funnel, x, y, focusDepth) : -Infinity, Infinity];
  for (const [a, b, c, d] of clip?.planes ?? []) {
    const height = a * x + b * y + d;
    if (c < 0) front = Math.max(front, -height / c);
    else if (c > 0) back = Math.min(back, -height / c);
    else if (height > 0) return [Infinity, -Infinity];
  }
  return [front, back];
}

/** Where cut faces coincide, the smaller object's is seen, so that one which lies inside another is never lost. */
export const innerFirst = (a: { surface: { volume: number } }, b: { surface: { volume: number } }): number =>
  a.surface.volume - b.surface.volume;
