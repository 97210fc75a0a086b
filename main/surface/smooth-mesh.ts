import type { Mesh } from '@core/surface/mesh';
import { componentsOf } from './components';
import { MeshFilter, normalizeAll, vertexNormals } from './smoothing';
import { sharedFloats } from './shared-arrays';

/** The widest filter, in edges, that `MeshFilter` has terms for. */
const WIDEST = 12;

/** Each vertex's share of the filter. Parts too small to have a shape at this width would collapse, and are left. */
function strengths(mesh: Mesh, deviation: number): Float32Array {
  const parts = componentsOf(mesh);
  const sizes = new Uint32Array(parts.length);
  for (let vertex = 0; vertex < parts.length; vertex++) sizes[parts[vertex]]++;
  const shares = new Float32Array(parts.length);
  for (let vertex = 0; vertex < parts.length; vertex++) {
    shares[vertex] = Math.min(1, sizes[parts[vertex]] / (60 * deviation ** 2 + 20)) ** 2;
  }
  return shares;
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
  const after = filter.flatten(before, deviation);
  const shares = strengths(mesh, deviation);
  const normals = normalizeAll(filter.blur(vertexNormals(mesh), 0.7 * deviation));
  const lost = new Float32Array(shares.length);
  for (let at = 0; at < before.length; at++) lost[(at / 3) | 0] += (before[at] - after[at]) * normals[at];
  const owed = filter.blur(lost, 1.5 * deviation);
  const positions = sharedFloats(before.length);
  for (let at = 0; at < before.length; at++) {
    const vertex = (at / 3) | 0;
    positions[at] = before[at] + shares[vertex] * (after[at] + normals[at] * owed[vertex] - before[at]);
  }
  return { positions, indices: mesh.indices };
}
