import type { Vec3 } from '../geometry/vector';

/** Triangles in patient space (LPS, millimetres), counter-clockwise from outside. */
export interface Mesh {
  positions: Float32Array;
  indices: Uint32Array;
}

/** A mesh with what is computed once for drawing and picking. Vectors have three numbers a vertex. */
export interface Surface extends Mesh {
  /** Unit normals, from the mesh's own to the smoothest. */
  normals: [Float32Array, Float32Array, Float32Array, Float32Array];
  /** The two principal curvatures in 1/mm, positive where convex, the one of larger magnitude first. */
  curvatures: Float32Array;
  /** The principal direction of least bending, smoothed. Straight strokes cross it. Its sign means nothing. */
  strokeAxes: Float32Array;
  /**
   * Two functions on the surface whose level lines are strokes: round the form, and at a slant to those. Each has four
   * numbers a vertex: its gradient, which is about 1 long, and its value in millimetres.
   */
  strokeFields: [round: Float32Array, slanted: Float32Array];
  /** A curvature that counts as high on this surface, in 1/mm. */
  curvatureScale: number;
  /** The mean angle between its own and its smoothed normals, in radians. */
  roughness: number;
  /** Fewer triangles over the same vertices, for drawing while the view moves. */
  coarseIndices: Uint32Array;
  /** The lowest and the highest corner of each run of `CLUSTER_TRIANGLES` triangles. */
  clusters: Float32Array;
  /** Only an imported mesh can be open. */
  closed: boolean;
  /** Cubic millimetres. */
  volume: number;
}

export const CLUSTER_TRIANGLES = 64;

export const vertexAt = (vectors: Float32Array, vertex: number): Vec3 => [
  vectors[3 * vertex],
  vectors[3 * vertex + 1],
  vectors[3 * vertex + 2],
];

/** Writes a triangle's normal, twice its area long. `at` is the place of its first index. */
export function faceNormal({ positions: p, indices }: Mesh, at: number, normal: Float64Array): void {
  const a = 3 * indices[at];
  const b = 3 * indices[at + 1];
  const c = 3 * indices[at + 2];
  const ux = p[b] - p[a];
  const uy = p[b + 1] - p[a + 1];
  const uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[a];
  const vy = p[c + 1] - p[a + 1];
  const vz = p[c + 2] - p[a + 2];
  normal[0] = uy * vz - uz * vy;
  normal[1] = uz * vx - ux * vz;
  normal[2] = ux * vy - uy * vx;
}

/** Calls `add` with each triangle's share of the enclosed volume, and its first vertex. */
export function addVolumes(mesh: Mesh, add: (volume: number, vertex: number) => void): void {
  const { positions, indices } = mesh;
  const normal = new Float64Array(3);
  for (let at = 0; at < indices.length; at += 3) {
    faceNormal(mesh, at, normal);
    const a = 3 * indices[at];
    add((positions[a] * normal[0] + positions[a + 1] * normal[1] + positions[a + 2] * normal[2]) / 6, indices[at]);
  }
}

/** Cubic millimetres; negative where the normals point inward. */
export function signedVolume(mesh: Mesh): number {
  let total = 0;
  addVolumes(mesh, (volume) => (total += volume));
  return total;
}

export function clusterBoxes({ positions, indices }: Mesh): Float32Array {
  const run = 3 * CLUSTER_TRIANGLES;
  const boxes = new Float32Array(6 * Math.ceil(indices.length / run));
  for (let at = 0; at < indices.length; at++) {
    const box = 6 * Math.floor(at / run);
    for (let axis = 0; axis < 3; axis++) {
      const value = positions[3 * indices[at] + axis];
      if (at % run === 0 || value < boxes[box + axis]) boxes[box + axis] = value;
      if (at % run === 0 || value > boxes[box + 3 + axis]) boxes[box + 3 + axis] = value;
    }
  }
  return boxes;
}

/** The least and the greatest of direction · point over a box of `clusterBoxes`. */
export function boxExtent(boxes: Float32Array, box: number, direction: Vec3): [number, number] {
  let low = 0;
  let high = 0;
  for (let axis = 0; axis < 3; axis++) {
    const a = boxes[6 * box + axis] * direction[axis];
    const b = boxes[6 * box + 3 + axis] * direction[axis];
    low += Math.min(a, b);
    high += Math.max(a, b);
  }
  return [low, high];
}

/** The least and the greatest of direction · vertex, over every `stride`th vertex of some meshes. */
export function extentAlong(meshes: readonly Mesh[], [x, y, z]: Vec3, stride = 1): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (const { positions } of meshes) {
    const step = positions.length > 30_000 ? 3 * stride : 3;
    for (let at = 0; at < positions.length; at += step) {
      const along = positions[at] * x + positions[at + 1] * y + positions[at + 2] * z;
      if (along < low) low = along;
      if (along > high) high = along;
    }
  }
  return [low, high];
}
