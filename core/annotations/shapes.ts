import { depthOf, viewDirection, type Camera } from '../geometry/camera';
import { invertRigid, movePoint, turnVector, type Rigid } from '../geometry/rigid';
import { add, addScaled, distance, dot, scale, subtract, type Vec3 } from '../geometry/vector';
import { POINT_COUNTS, type Annotation, type AnnotationKind } from './annotation';
import {
  angleBetween,
  axesOf,
  cobbAngle,
  midpoint,
  pathLength,
  polygonArea,
  polygonContains,
  squared,
  type Point,
} from './plane-geometry';

/** The part of patient space that a shape encloses. */
export interface Region {
  /** A ball that holds all of it. */
  center: Vec3;
  radius: number;
  /** Of a flat region: its plane's normal. It is one voxel thick, and `contains` does not look across it. */
  normal: Vec3 | null;
  contains(point: Vec3): boolean;
}

export type Quantity = 'Length' | 'Diameter' | 'Angle' | 'Area' | 'Volume' | 'Long axis' | 'Short axis';

/** A kind of annotation as pure geometry. Lengths are in the series' own unit, and angles in degrees. */
export interface Shape {
  name: string;
  /** Its lines in patient space; by default one through its points. */
  outline?(annotation: Annotation, camera: Camera): Vec3[][];
  /** Lines that only show what belongs together. */
  guides?(annotation: Annotation): Vec3[][];
  /** What marks its points. An arrow's head is at its second. */
  ends?: 'ticks' | 'dots' | 'head';
  /** Puts points that were drawn or moved where its kind needs them. */
  constrain?(points: Vec3[]): Vec3[];
  sizes?(annotation: Annotation): Partial<Record<Quantity, number>>;
  region?(annotation: Annotation): Region;
}

const SEGMENTS = 64;

export function ellipsePoints(center: Vec3, a: Vec3, b: Vec3): Vec3[] {
  const angles = Array.from({ length: SEGMENTS + 1 }, (_, n) => (2 * Math.PI * n) / SEGMENTS);
  return angles.map((angle) => addScaled(addScaled(center, a, Math.cos(angle)), b, Math.sin(angle)));
}

/** An ellipse's two points are opposite corners of its box. */
export function ellipseAxes({ points: [from, to], right, up }: Annotation): { center: Vec3; a: number; b: number } {
  const half = scale(subtract(to, from), 0.5);
  return { center: add(from, half), a: Math.abs(dot(half, right)), b: Math.abs(dot(half, up)) };
}

const inPlane = ({ right, up }: Annotation, point: Vec3): Point => [dot(point, right), dot(point, up)];

const cornersOf = (annotation: Annotation): Point[] => annotation.points.map((point) => inPlane(annotation, point));

export const centerOf = ({ points }: Pick<Annotation, 'points'>): Vec3 => scale(points.reduce(add), 1 / points.length);

export function sphereRegion(center: Vec3, radius: number): Region {
  return { center, radius, normal: null, contains: (point) => distance(point, center) <= radius };
}

/** The same region in another series' patient space. */
export function moveRegion(rigid: Rigid, region: Region): Region {
  const back = invertRigid(rigid);
  return {
    center: movePoint(rigid, region.center),
    radius: region.radius,
    normal: region.normal && turnVector(rigid, region.normal),
    contains: (point) => region.contains(movePoint(back, point)),
  };
}

const sizesOfPath = ({ points }: Annotation) => ({ Length: pathLength(points) });

export const SHAPES: Record<AnnotationKind, Shape> = {
  length: { name: 'Length', ends: 'ticks', sizes: sizesOfPath },

  /** Two points for each axis. */
  axes: {
    name: 'Long and short axis',
    outline: ({ points }) => [points.slice(0, 2), points.slice(2)],
    constrain: squared,
    sizes({ points }) {
      const [long, short] = axesOf(points);
      return { 'Long axis': long, 'Short axis': short };
    },
  },

  polyline: { name: 'Polyline', ends: 'ticks', sizes: sizesOfPath },

  /** Its second point is the vertex. */
  angle: {
    name: 'Angle',
    sizes: ({ points: [a, vertex, b] }) => ({ Angle: angleBetween(subtract(a, vertex), subtract(b, vertex)) }),
  },

  cobb: {
    name: 'Cobb angle',
    outline: ({ points }) => [points.slice(0, 2), points.slice(2)],
    guides: ({ points: [a, b, c, d] }) => [[midpoint(a, b), midpoint(c, d)]],
    sizes: ({ points }) => ({ Angle: cobbAngle(points) }),
  },

  ellipse: {
    name: 'Ellipse',
    outline(annotation) {
      const { center, a, b } = ellipseAxes(annotation);
      return [ellipsePoints(center, scale(annotation.right, a), scale(annotation.up, b))];
    },
    sizes(annotation) {
      const { a, b } = ellipseAxes(annotation);
      return { Area: Math.PI * a * b };
    },
    region(annotation) {
      const { center, a, b } = ellipseAxes(annotation);
      const along = (point: Vec3, axis: Vec3): number => dot(subtract(point, center), axis);
      const contains = (point: Vec3): boolean =>
        (along(point, annotation.right) / a) ** 2 + (along(point, annotation.up) / b) ** 2 <= 1;
      return { center, radius: Math.max(a, b), normal: viewDirection(annotation), contains };
    },
  },

  polygon: {
    name: 'Polygon',
    outline: ({ points }) => [[...points, points[0]]],
    sizes: (annotation) => ({ Area: polygonArea(cornersOf(annotation)) }),
    region(annotation) {
      const [center, corners] = [centerOf(annotation), cornersOf(annotation)];
      return {
        center,
        radius: Math.max(...annotation.points.map((point) => distance(point, center))),
        normal: viewDirection(annotation),
        contains: (point) => polygonContains(corners, inPlane(annotation, point)),
      };
    },
  },

  /** Its points are the centre and one on the surface. */
  sphere: {
    name: 'Sphere',
    outline({ points: [center, rim] }, camera) {
      const depth = depthOf(camera, center);
      const cut = Math.sqrt(distance(center, rim) ** 2 - depth ** 2);
      const middle = addScaled(center, viewDirection(camera), -depth);
      return cut > 0 ? [ellipsePoints(middle, scale(camera.right, cut), scale(camera.up, cut))] : [];
    },
    sizes({ points: [center, rim] }) {
      const radius = distance(center, rim);
      return { Diameter: 2 * radius, Volume: (4 / 3) * Math.PI * radius ** 3 };
    },
    region: ({ points: [center, rim] }) => sphereRegion(center, distance(center, rim)),
  },

  distance: { name: 'Distance', ends: 'dots', sizes: sizesOfPath },
  label: { name: 'Label', ends: 'dots' },
  arrow: { name: 'Arrow', ends: 'head' },
  text: { name: 'Text' },
  stroke: { name: 'Stroke' },
};

/** One that is still being drawn may lack points, and then has no shape of its own and no numbers. */
export const isWhole = ({ kind, points }: Annotation): boolean => points.length >= POINT_COUNTS[kind][0];

export function constrained(annotation: Annotation): Annotation {
  const points = isWhole(annotation) && SHAPES[annotation.kind].constrain?.(annotation.points);
  return points ? { ...annotation, points } : annotation;
}

/** Whether its label is still the one that it was given, such as `Length 2`. */
export const isUnnamed = ({ kind, label }: Annotation): boolean => label.replace(/ \d+$/, '') === SHAPES[kind].name;
