import type { Vec3 } from '@core/geometry/vector';
import { addVolumes, type Mesh } from '@core/surface/mesh';
import type { Recipe } from '@core/surface/recipe';
import { compact, sharedIndices } from './shared-arrays';

/** A part with less than this share of the largest one's volume is a speck. */
const SPECK = 0.004;

/** For each vertex, the lowest vertex of its connected part. */
export function componentsOf({ positions, indices }: Mesh): Uint32Array {
  const parents = sharedIndices(positions.length / 3);
  for (let vertex = 0; vertex < parents.length; vertex++) parents[vertex] = vertex;
  const root = (vertex: number): number => {
    while (parents[vertex] !== vertex) vertex = parents[vertex] = parents[parents[vertex]];
    return vertex;
  };
  for (let at = 0; at < indices.length; at += 3) {
    const a = root(indices[at]);
    const b = root(indices[at + 1]);
    const c = root(indices[at + 2]);
    parents[a] = parents[b] = parents[c] = Math.min(a, b, c);
  }
  for (let vertex = 0; vertex < parents.length; vertex++) parents[vertex] = parents[parents[vertex]];
  return parents;
}

function nearestVertex(positions: Float32Array, [x, y, z]: Vec3, counts: (vertex: number) => boolean): number {
  let nearest = 0;
  let least = Infinity;
  for (let at = 0; at < positions.length; at += 3) {
    const squared = (positions[at] - x) ** 2 + (positions[at + 1] - y) ** 2 + (positions[at + 2] - z) ** 2;
    if (squared < least && counts(at / 3)) [nearest, least] = [at / 3, squared];
  }
  return nearest;
}

export function keepParts(mesh: Mesh, { keep, without }: Pick<Recipe, 'keep' | 'without'>): Mesh {
  if (keep === 'all' && without.length === 0) return mesh;
  const parts = componentsOf(mesh);
  // A cavity's wall faces inward, so its volume is negative.
  const volumes = new Float64Array(parts.length);
  addVolumes(mesh, (volume, vertex) => (volumes[parts[vertex]] += volume));
  const largest = volumes.reduce((most, volume) => Math.max(most, volume), 0);
  const least = keep === 'large' ? SPECK * largest : keep === 'largest' ? largest : 0;
  const partAt = (point: Vec3): number =>
    parts[nearestVertex(mesh.positions, point, (vertex) => volumes[parts[vertex]] >= (keep === 'large' ? least : 0))];
  const kept = new Uint8Array(parts.length);
  if (typeof keep === 'string')
    volumes.forEach((volume, part) => (kept[part] = Number(keep === 'all' || volume >= least)));
  else kept[partAt(keep)] = 1;
  for (const point of without) kept[partAt(point)] = 0;
  const indices = new Uint32Array(mesh.indices.length);
  let count = 0;
  for (let at = 0; at < indices.length; at++) if (kept[parts[mesh.indices[at]]]) indices[count++] = mesh.indices[at];
  return compact(mesh.positions, indices.subarray(0, count));
}
