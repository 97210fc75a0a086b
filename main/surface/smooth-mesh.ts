import type { Mesh } from '@core/surface/mesh';
import { componentsOf } from './components';
import { MeshFilter, normalizeAll, vertexNormals } from './smoothing';
import { sharedFloats, sharedIndices } from './shared-arrays';

/** The widest filter, in edges, that `MeshFilter` has terms for. */
const WIDEST = 12;

/** Each vertex's share of the filter. Parts too small to have a shape at this width would collapse, and are left. */
function strengths(mesh: Mesh, deviation: number): (vertex: number) => number {
  const parts = componentsOf(mesh);
  const sizes = sharedIndices(parts.length);
  for (let vertex = 0; vertex < parts.length; vertex++) sizes[parts[vertex]]++;
  return (vertex) => Math.min(1, sizes[parts[vertex]] / (60 * deviation ** 2 + 20)) ** 2;
}

/**
 * Removes bumps and terraces of about this size in millimetres. The filter spares broad shapes, but would still thin
 * a vessel or a rib; so each neighbourhood is then pushed back out along its normals by what it lost on average.
 */
export function smoothMesh(mesh: Mesh, size: number, throwIfCancelled?: () => void): Mesh {
  if (size <= 0 || mesh.indices.length === 0) return mesh;
  const filter = new MeshFilter(mesh, throwIfCancelled);
  const deviation = Math.min(WIDEST, size / filter.edge);
  const before = mesh.positions;
  const positions = filter.flatten(before, deviation, sharedFloats(before.length));
  const normals = vertexNormals(mesh, filter.room);
  normalizeAll(filter.blur(normals, 0.7 * deviation, normals));
  const owed = sharedFloats(before.length / 3);
  for (let at = 0; at < before.length; at++) owed[(at / 3) | 0] += (before[at] - positions[at]) * normals[at];
  filter.blur(owed, 1.5 * deviation, owed);
  const shareOf = strengths(mesh, deviation);
  for (let at = 0; at < before.length; at++) {
    const vertex = (at / 3) | 0;
    positions[at] = before[at] + shareOf(vertex) * (positions[at] + normals[at] * owed[vertex] - before[at]);
  }
  return { positions, indices: mesh.indices };
}
