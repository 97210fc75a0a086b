// A line through the patient, and the frames that cross-sections and curved views are built on.
import {
  addScaled,
  cross,
  distance,
  dominantAxis,
  dot,
  normalize,
  rotate,
  scale,
  subtract,
  type Vec3,
} from '../geometry/vector';
import { memoize } from '../memo';
import { clamp } from '../numbers';

/** A place on a line. `normal` is a unit vector at right angles to `tangent`. */
export interface Station {
  point: Vec3;
  tangent: Vec3;
  normal: Vec3;
}

export interface Line {
  /** They lie `step` millimetres apart. */
  stations: Station[];
  step: number;
  length: number;
  /** The direction from its start to its end. */
  chord: Vec3;
}

export const between = (a: Vec3, b: Vec3, share: number): Vec3 => addScaled(a, subtract(b, a), share);

export const lengthOf = (points: readonly Vec3[]): number =>
  points.reduce((sum, point, n) => (n > 0 ? sum + distance(point, points[n - 1]) : 0), 0);

/** The part of a vector at right angles to a unit axis. */
export const across = (vector: Vec3, axis: Vec3): Vec3 => addScaled(vector, axis, -dot(vector, axis));

/** Points at equal distances along a polyline, about `step` apart, with its two ends. */
export function resample(points: readonly Vec3[], step: number): Vec3[] {
  const total = lengthOf(points);
  const count = Math.max(1, Math.round(total / step));
  let [index, passed] = [0, 0];
  return Array.from({ length: count + 1 }, (_, n) => {
    const wanted = (n * total) / count;
    while (index < points.length - 2 && passed + distance(points[index], points[index + 1]) < wanted)
      passed += distance(points[index], points[++index]);
    const [from, to = from] = [points[index], points.at(index + 1)];
    return between(from, to, clamp((wanted - passed) / (distance(from, to) || 1)));
  });
}

const MOST_STATIONS = 800;

/** Millimetres between the points of a stored line. `finest` is the smallest voxel spacing. */
export const stepFor = (length: number, finest: number): number =>
  Math.max(Math.min(0.5, finest), length / MOST_STATIONS);

const PIECES_PER_SPAN = 48;

/** A centripetal Catmull-Rom spline, which makes no loop or cusp between two points. */
export function splineThrough(given: readonly Vec3[]): Vec3[] {
  const points = given.filter((point, n) => n === 0 || distance(point, given[n - 1]) > 1e-6);
  if (points.length < 3) return points;
  // Past each end it goes on as a circle through the last three points would.
  const beyond = (end: Vec3, next: Vec3, third: Vec3): Vec3 => {
    const way = normalize(subtract(next, end));
    return addScaled(third, way, -2 * dot(subtract(third, between(end, next, 0.5)), way));
  };
  const all = [
    beyond(points[0], points[1], points[2]),
    ...points,
    beyond(points.at(-1)!, points.at(-2)!, points.at(-3)!),
  ];
  const spans = points.slice(1).flatMap((_, span) => {
    const four = all.slice(span, span + 4);
    const knots = [0];
    for (let n = 1; n < 4; n++) knots.push(knots[n - 1] + Math.max(1e-3, Math.sqrt(distance(four[n], four[n - 1]))));
    return Array.from({ length: PIECES_PER_SPAN }, (_, piece) => {
      const t = knots[1] + ((knots[2] - knots[1]) * piece) / PIECES_PER_SPAN;
      const blend = (a: Vec3, b: Vec3, from: number, to: number): Vec3 =>
        between(a, b, (t - knots[from]) / (knots[to] - knots[from]));
      const [a, b, c] = [0, 1, 2].map((n) => blend(four[n], four[n + 1], n, n + 1));
      return blend(blend(a, b, 0, 2), blend(b, c, 1, 3), 1, 2);
    });
  });
  return [...spans, points.at(-1)!];
}

/** A line that runs mostly from head to foot is shown upright, and any other lying. */
export const isUpright = ({ chord }: Pick<Line, 'chord'>): boolean => dominantAxis(chord) === 2;

/** What lies across a line that is not turned: the patient's left for an upright one, else the head. */
export const usualAcross = (line: Pick<Line, 'chord'>): Vec3 => (isUpright(line) ? [1, 0, 0] : [0, 0, 1]);

/** Turns a normal by the least rotation that takes one tangent to the next. */
function carried(normal: Vec3, from: Vec3, to: Vec3): Vec3 {
  const halfway = normalize(addScaled(from, to, 1));
  const turned = normalize(across(addScaled(normal, halfway, -2 * dot(normal, halfway)), to));
  return dot(turned, turned) > 0.5 ? turned : anyNormal(to);
}

const anyNormal = (tangent: Vec3): Vec3 =>
  normalize(across(dominantAxis(tangent) === 0 ? [0, 1, 0] : [1, 0, 0], tangent));

/**
 * The line through two or more evenly spaced points. Its frames are rotation-minimising, so they do not twist about it,
 * and of all such frames they come nearest to `usualAcross`. Saved outlines are given in them.
 */
export const lineOf = memoize((points: readonly Vec3[]): Line => {
  const last = points.length - 1;
  const tangents = points.map((_, n) => normalize(subtract(points[Math.min(last, n + 1)], points[Math.max(0, n - 1)])));
  const normals = [anyNormal(tangents[0])];
  for (let n = 1; n <= last; n++) normals.push(carried(normals[n - 1], tangents[n - 1], tangents[n]));
  const length = lengthOf(points);
  const isLoop = distance(points[0], points[last]) < 0.01 * length;
  const chord = isLoop ? tangents[0] : normalize(subtract(points[last], points[0]));
  const wanted = usualAcross({ chord });
  const sum = (part: (n: number) => Vec3): number => points.reduce((total, _, n) => total + dot(part(n), wanted), 0);
  const angle = Math.atan2(
    sum((n) => cross(tangents[n], normals[n])),
    sum((n) => normals[n]),
  );
  const stations = points.map((point, n) => ({
    point,
    tangent: tangents[n],
    normal: rotate(normals[n], tangents[n], angle),
  }));
  return { stations, step: length / last, length, chord };
});

/** The index of the station nearest to a distance along the line. */
export const stationIndex = ({ stations, step }: Line, at: number): number =>
  clamp(Math.round(at / step), 0, stations.length - 1);

/** At any distance from the start, which is held within the line. */
export function stationAt({ stations, step }: Line, at: number): Station {
  const place = clamp(at / step, 0, stations.length - 1);
  const index = Math.min(Math.floor(place), stations.length - 2);
  const part = (name: keyof Station): Vec3 => between(stations[index][name], stations[index + 1][name], place - index);
  const tangent = normalize(part('tangent'));
  return { point: part('point'), tangent, normal: normalize(across(part('normal'), tangent)) };
}

/** How far along the line its nearest place to a point lies. */
export function nearestOn({ stations, step }: Line, point: Vec3): number {
  let [best, least] = [0, Infinity];
  for (let n = 0; n < stations.length - 1; n++) {
    const [from, to] = [stations[n].point, stations[n + 1].point];
    const way = subtract(to, from);
    const share = clamp(dot(subtract(point, from), way) / (dot(way, way) || 1));
    const away = distance(point, between(from, to, share));
    if (away < least) [best, least] = [(n + share) * step, away];
  }
  return best;
}

/** The unit vector across the line at an angle from its normal, in radians, right-handed about the tangent. */
export const spoke = ({ tangent, normal }: Station, angle: number): Vec3 =>
  addScaled(scale(normal, Math.cos(angle)), cross(tangent, normal), Math.sin(angle));
