import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { clusterBoxes, signedVolume, type Mesh, type Surface } from '@core/surface/mesh';
import type { TaskContext } from '@main/workers/tasks';
import { openEdges } from './boundary';
import { principalCurvatures, smoothDirections } from './curvature';
import { MeshFilter, normalizeAll, vertexNormals } from './smoothing';
import { compact } from './shared-arrays';
import { strokeFields } from './stroke-fields';
import { simplifyIndices } from './surface-simplify.task';

/** The deviations of the smoothed normals, in edges. */
const SCALES = [1, 2.5, 6];
const COARSE_TRIANGLES = 30_000;
const COARSE_SHARE = 0.15;

/** Puts neighbouring triangles next to each other, for the GPU's vertex cache and for tight cluster boxes. */
async function inDrawingOrder({ positions, indices }: Mesh): Promise<Mesh> {
  await MeshoptEncoder.ready;
  const ordered = indices.slice();
  const [newNumbers] = MeshoptEncoder.reorderMesh(ordered, true, false);
  const oldNumbers = new Uint32Array(newNumbers.length);
  newNumbers.forEach((number, old) => number < oldNumbers.length && (oldNumbers[number] = old));
  return compact(
    positions,
    ordered.map((vertex) => oldNumbers[vertex]),
  );
}

/** Adds what is computed once for drawing. */
export default async function describe(given: Mesh, context: TaskContext): Promise<Surface> {
  const { positions, indices } = await inDrawingOrder(given);
  const mesh = { positions, indices };
  const graph = new MeshFilter(mesh, context.throwIfCancelled);
  const own = vertexNormals(mesh);
  let finer = own;
  const [fine, medium, broad] = SCALES.map((deviation) => {
    const blurred = graph.blur(own, deviation);
    // Round a thin vessel the normals cancel, and the finer scale has to decide.
    for (let at = 0; at < blurred.length; at++) blurred[at] += 0.1 * finer[at];
    return (finer = normalizeAll(blurred));
  });
  context.progress(0.3);
  // Blurring also evens out the vertices' spacing, so the normals are set against positions blurred alike.
  const bendingAt = (scale: number, normals: Float32Array) =>
    principalCurvatures(graph.blur(positions, SCALES[scale]), normals, graph);
  const curvatures = graph.blur(bendingAt(0, fine).curvatures, 0.8);
  const form = bendingAt(1, medium);
  const strokeAxes = smoothDirections(form, graph, 12);
  context.progress(0.5);
  const fields = strokeFields(positions, medium, form, graph);
  context.progress(0.7);
  const count = positions.length / 3;
  let [bending, agreement] = [0, 0];
  for (let vertex = 0; vertex < count; vertex++) bending += Math.abs(curvatures[2 * vertex]);
  for (let at = 0; at < own.length; at++) agreement += own[at] * fine[at];
  const coarse = Math.max(COARSE_TRIANGLES, (COARSE_SHARE * indices.length) / 3);
  return {
    ...mesh,
    normals: [own, fine, medium, broad],
    curvatures,
    strokeAxes,
    strokeFields: fields,
    curvatureScale: Math.max(0.02, (2 * bending) / count),
    roughness: Math.acos(Math.min(1, agreement / count)),
    coarseIndices: await simplifyIndices(mesh, coarse, 4 * graph.edge),
    clusters: clusterBoxes(mesh),
    closed: openEdges(mesh).length === 0,
    volume: signedVolume(mesh),
  };
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'surface-describe': typeof describe;
  }
}
