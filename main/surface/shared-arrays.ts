import type { Mesh } from '@core/surface/mesh';
import { sharedArray } from '@main/workers/shared-array';

// Meshes pass from task to task in shared memory, so that the main thread never copies one.

export const sharedFloats = (count: number): Float32Array => sharedArray(Float32Array, count);

export const sharedIndices = (count: number): Uint32Array => sharedArray(Uint32Array, count);

/** A mesh of these triangles alone, with its vertices in the order of their first use. `used` gives their old numbers. */
export function compact(positions: Float32Array, triangles: Uint32Array): Mesh & { used: Uint32Array } {
  // A piece of a mesh uses a short range of its vertices.
  let [lowest, highest] = [triangles[0] ?? 0, 0];
  for (let at = 0; at < triangles.length; at++) {
    lowest = Math.min(lowest, triangles[at]);
    highest = Math.max(highest, triangles[at]);
  }
  const numbers = new Int32Array(highest - lowest + 1).fill(-1);
  const used = sharedIndices(Math.min(numbers.length, triangles.length));
  const indices = sharedIndices(triangles.length);
  let count = 0;
  for (let at = 0; at < triangles.length; at++) {
    const vertex = triangles[at];
    if (numbers[vertex - lowest] < 0) used[(numbers[vertex - lowest] = count++)] = vertex;
    indices[at] = numbers[vertex - lowest];
  }
  const kept = sharedFloats(3 * count);
  for (let vertex = 0; vertex < count; vertex++) {
    for (let axis = 0; axis < 3; axis++) kept[3 * vertex + axis] = positions[3 * used[vertex] + axis];
  }
  return { positions: kept, indices, used };
}

export function concatenate(parts: Uint32Array[]): Uint32Array {
  const whole = sharedIndices(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}
