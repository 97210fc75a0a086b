import { addScaled, cross, distance, dot, length, normalize, scale, subtract, type Vec3 } from '../geometry/vector';
import { degrees, mix } from '../numbers';

export type Point = readonly [number, number];

export const angleBetween = (a: Vec3, b: Vec3): number => degrees(Math.atan2(length(cross(a, b)), dot(a, b)));

export const midpoint = (a: Vec3, b: Vec3): Vec3 => addScaled(a, subtract(b, a), 0.5);

export const pathLength = (points: Vec3[]): number =>
  points.slice(1).reduce((sum, point, n) => sum + distance(points[n], point), 0);

/**
 * The angle between two end plates. Each is taken to run the same way round the line that joins their middles, so the
 * result does not depend on the direction they were drawn in, and a severe curve can pass 90°.
 */
export function cobbAngle([a, b, c, d]: Vec3[]): number {
  const spine = subtract(midpoint(c, d), midpoint(a, b));
  const [upper, lower] = [subtract(b, a), subtract(d, c)];
  const sense = Math.sign(dot(cross(spine, upper), cross(spine, lower))) || Math.sign(dot(upper, lower)) || 1;
  return angleBetween(upper, scale(lower, sense));
}

const edgesOf = (corners: Point[]): [Point, Point][] =>
  corners.map((corner, n) => [corner, corners[(n + 1) % corners.length]]);

/** The xs at which a polygon's edges cross a height. */
function crossingsAt(corners: Point[], y: number): number[] {
  const xs: number[] = [];
  for (let n = 0; n < corners.length; n++) {
    const from = corners[n];
    const to = corners[(n + 1) % corners.length];
    if (from[1] > y !== to[1] > y) xs.push(mix(from[0], to[0], (y - from[1]) / (to[1] - from[1])));
  }
  return xs;
}

/** By the even-odd rule. */
export const polygonContains = (corners: Point[], [x, y]: Point): boolean =>
  crossingsAt(corners, y).filter((crossing) => crossing < x).length % 2 === 1;

/** The height at which two edges cross, if they do. */
function meetingHeight([[ax, ay], [bx, by]]: [Point, Point], [[cx, cy], [dx, dy]]: [Point, Point]): number[] {
  const area = (bx - ax) * (dy - cy) - (by - ay) * (dx - cx);
  const first = ((cx - ax) * (dy - cy) - (cy - ay) * (dx - cx)) / area;
  const second = ((cx - ax) * (by - ay) - (cy - ay) * (bx - ax)) / area;
  return first > 0 && first < 1 && second > 0 && second < 1 ? [mix(ay, by, first)] : [];
}

/** The area that `polygonContains` covers, also where the outline crosses itself. It is summed over trapezoids. */
export function polygonArea(corners: Point[]): number {
  const edges = edgesOf(corners);
  const meetings = edges.flatMap((edge, n) => edges.slice(n + 1).flatMap((other) => meetingHeight(edge, other)));
  const heights = [...corners.map(([, y]) => y), ...meetings].sort((a, b) => a - b);
  return heights.slice(1).reduce((area, top, n) => {
    const xs = crossingsAt(corners, (heights[n] + top) / 2).sort((a, b) => a - b);
    return area + (top - heights[n]) * xs.reduce((width, x, k) => width + (k % 2 ? x : -x), 0);
  }, 0);
}

/** Two axes by their ends, with the last end moved along the first axis until the two are square. */
export function squared([a, b, c, d]: Vec3[]): Vec3[] {
  const along = normalize(subtract(b, a));
  return [a, b, c, addScaled(d, along, -dot(subtract(d, c), along))];
}

/** The lengths of two axes, the longer first. */
export const axesOf = ([a, b, c, d]: Vec3[]): number[] => [distance(a, b), distance(c, d)].sort((x, y) => y - x);
