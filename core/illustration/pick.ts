import { depthOf, screenToWorld, viewDirection, type Camera, type ScreenPoint, type Size } from '../geometry/camera';
import { addScaled, dot, subtract, type Vec3 } from '../geometry/vector';
import { boxExtent, CLUSTER_TRIANGLES, vertexAt, type Surface } from '../surface/mesh';
import { innerFirst, keptSpan, windowDepth, withClips } from './clip';
import { focusOf, NO_CUTS, type Cuts } from './cuts';
import { isSeen, type Appearance } from './scene';

type Pickable = Appearance & { id: string; surface: Surface };

export interface Hit<Item> {
  object: Item;
  /** In patient space. */
  point: Vec3;
}

interface Crossing {
  /** Millimetres behind the camera's centre. */
  depth: number;
  /** 1 where the line of sight leaves the object, and −1 where it enters. */
  winding: number;
}

/** Where the line of sight through a point meets a surface, from the front. */
function crossingsOf({ clusters, indices, positions }: Surface, camera: Camera, origin: Vec3): Crossing[] {
  const forward = viewDirection(camera);
  const [x, y, start] = [dot(origin, camera.right), dot(origin, camera.up), depthOf(camera, origin)];
  const spans = (box: number, axis: Vec3, place: number): boolean => {
    const [low, high] = boxExtent(clusters, box, axis);
    return low <= place && place <= high;
  };
  const found: Crossing[] = [];
  for (let box = 0; box < clusters.length / 6; box++) {
    if (!spans(box, camera.right, x) || !spans(box, camera.up, y)) continue;
    const first = 3 * CLUSTER_TRIANGLES * box;
    for (let at = first; at < Math.min(indices.length, first + 3 * CLUSTER_TRIANGLES); at += 3) {
      const corners = [0, 1, 2].map((corner) => subtract(vertexAt(positions, indices[at + corner]), origin));
      const [xs, ys] = [camera.right, camera.up].map((axis) => corners.map((corner) => dot(corner, axis)));
      const weights = [1, 2, 0].map((next) => xs[next] * ys[(next + 1) % 3] - xs[(next + 1) % 3] * ys[next]);
      const area = weights[0] + weights[1] + weights[2];
      if (area === 0 || weights.some((weight) => weight / area < 0)) continue;
      const depth = start + corners.reduce((sum, corner, n) => sum + weights[n] * dot(corner, forward), 0) / area;
      const winding = -Math.sign(area);
      // A line through an edge meets the triangles on both its sides.
      if (!found.some((other) => other.winding === winding && Math.abs(other.depth - depth) < 1e-6))
        found.push({ depth, winding });
    }
  }
  return found.sort((a, b) => a.depth - b.depth);
}

const isInside = ({ closed }: Surface, crossings: Crossing[], depth: number): boolean =>
  closed && crossings.reduce((sum, crossing) => sum + (crossing.depth > depth ? crossing.winding : 0), 0) !== 0;

/** The depth of the cut face or the surface that is drawn; Infinity where there is none. */
function drawnDepth(surface: Surface, crossings: Crossing[], [front, back]: [number, number]): number {
  const depth = isInside(surface, crossings, front) ? front : crossings.find((some) => some.depth >= front)?.depth;
  return depth !== undefined && Number.isFinite(depth) && depth <= back ? depth : Infinity;
}

/** What the line of sight through a point finds of each object that is seen. */
function lookThrough<Item extends Pickable>(objects: readonly Item[], cuts: Cuts, camera: Camera, point: Vec3) {
  const seen = objects.filter(isSeen);
  const [x, y] = [camera.right, camera.up].map((axis) => dot(subtract(point, camera.center), axis));
  const met = withClips(seen, cuts, camera).map(({ clip, surface }, n) => {
    const crossings = crossingsOf(surface, camera, point);
    const depthWith = (focusDepth: number): number => drawnDepth(surface, crossings, keptSpan(clip, x, y, focusDepth));
    return { object: seen[n], clip, crossings, depthWith };
  });
  const focus = focusOf(cuts, seen);
  const focusDepth = met.find(({ object }) => object === focus)?.depthWith(Infinity) ?? Infinity;
  return met.map(({ object, clip, crossings, depthWith }) => ({
    object,
    crossings,
    depth: depthWith(focusDepth),
    /** How far inside what is cut away a point at this depth lies. */
    removedBy: (depth: number): number =>
      Math.max(
        clip?.funnel ? windowDepth(clip.funnel, x, y, focusDepth) - depth : -Infinity,
        ...(clip?.planes ?? []).map(([a, b, c, d]) => a * x + b * y + c * depth + d),
      ),
  }));
}

/** Whether an object hides what lies behind it. */
const hides = ({ opacity }: Appearance): boolean => opacity > 0.6;

/** The surface or cut face under a pixel. One that can be seen through counts only where no other lies behind it. */
export function pickSurface<Item extends Pickable>(
  objects: readonly Item[],
  camera: Camera,
  size: Size,
  at: ScreenPoint,
  cuts = NO_CUTS,
): Hit<Item> | null {
  const origin = screenToWorld(camera, size, at);
  const hit = lookThrough(objects, cuts, camera, origin)
    .filter(({ depth }) => depth < Infinity)
    .sort(
      (a, b) =>
        Number(hides(b.object)) - Number(hides(a.object)) || a.depth - b.depth || innerFirst(a.object, b.object),
    )
    .at(0);
  return hit ? { object: hit.object, point: addScaled(origin, viewDirection(camera), hit.depth) } : null;
}

/**
 * Whether something is drawn more than `tolerance` millimetres in front of a point. A point of a part that is cut away
 * counts as hidden too, or it would seem to mark whatever lies behind it.
 */
export function isHidden(
  objects: readonly Pickable[],
  camera: Camera,
  point: Vec3,
  tolerance = 0.5,
  cuts = NO_CUTS,
): boolean {
  const [met, own] = [lookThrough(objects, cuts, camera, point), depthOf(camera, point)];
  const isNear = ({ depth }: { depth: number }): boolean => Math.abs(depth - own) <= tolerance;
  if (met.some(({ object, depth }) => hides(object) && depth < own - tolerance)) return true;
  return (
    !met.some(isNear) &&
    met.some(
      ({ object, crossings, removedBy }) =>
        removedBy(own) > tolerance && (crossings.some(isNear) || isInside(object.surface, crossings, own)),
    )
  );
}
