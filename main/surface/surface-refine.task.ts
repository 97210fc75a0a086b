import { faceNormal, type Mesh } from '@core/surface/mesh';
import type { Recipe } from '@core/surface/recipe';
import type { TaskContext } from '@main/workers/tasks';
import { keepParts } from './components';
import { compact } from './shared-arrays';
import { smoothMesh } from './smooth-mesh';

interface Input extends Pick<Recipe, 'keep' | 'without'> {
  mesh: Mesh;
  smoothing: number;
}

function areaOf(mesh: Mesh): number {
  const normal = new Float64Array(3);
  let area = 0;
  for (let at = 0; at < mesh.indices.length; at += 3) {
    faceNormal(mesh, at, normal);
    area += Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2) / 2;
  }
  return area;
}

/** Keeps the wanted parts and smooths them. `area` is in square millimetres. */
export default function refine({ mesh, smoothing, ...parts }: Input, context: TaskContext): Mesh & { area: number } {
  const kept = keepParts(mesh, parts);
  // A closed mesh has about six indices a vertex; with fewer, simplifying has left vertices unused.
  const used = 2 * kept.positions.length > 1.1 * kept.indices.length ? compact(kept.positions, kept.indices) : kept;
  const { positions, indices } = smoothMesh(used, smoothing, context.throwIfCancelled);
  return { positions, indices, area: areaOf({ positions, indices }) };
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'surface-refine': typeof refine;
  }
}
