import { faceNormal, type Mesh } from '@core/surface/mesh';
import bytes from '@main/kernels/assembly/mesh-filter.ts?kernel';
import { defineKernel, kernelMemory } from '@main/kernels/kernel';

const kernelFor = defineKernel<Record<'beginSeries' | 'chebyshevStep', (...input: number[]) => void>>(bytes);

const MOST_TERMS = 120;

/** Scales vectors to unit length, in place. One without a direction points up. */
export function normalizeAll(vectors: Float32Array): Float32Array {
  for (let at = 0; at < vectors.length; at += 3) {
    const length = Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2);
    for (let axis = 0; axis < 3; axis++) vectors[at + axis] = length > 0 ? vectors[at + axis] / length : axis >> 1;
  }
  return vectors;
}

/** Unit normals, with the triangles weighted by area. */
export function vertexNormals(
  mesh: Mesh,
  normals: Float32Array = new Float32Array(mesh.positions.length),
): Float32Array {
  normals.fill(0);
  const normal = new Float64Array(3);
  for (let at = 0; at < mesh.indices.length; at += 3) {
    faceNormal(mesh, at, normal);
    for (let corner = at; corner < at + 3; corner++) {
      const vertex = 3 * mesh.indices[corner];
      normals[vertex] += normal[0];
      normals[vertex + 1] += normal[1];
      normals[vertex + 2] += normal[2];
    }
  }
  return normalizeAll(normals);
}

/** The Chebyshev series in x = 1 − k of a gain over the Laplacian's eigenvalues k, scaled to keep constants exactly. */
function seriesOf(gain: (k: number) => number, terms: number): number[] {
  const angles = Array.from({ length: 512 }, (_, node) => (Math.PI * (node + 0.5)) / 512);
  const series = Array.from({ length: terms }, (_, term) =>
    angles.reduce((sum, angle) => sum + (term ? 2 : 1) * gain(1 - Math.cos(angle)) * Math.cos(term * angle), 0),
  );
  const total = series.reduce((a, b) => a + b);
  return series.map((weight) => weight / total);
}

function linkNeighbours(indices: Uint32Array, starts: Uint32Array, neighbours: Uint32Array): void {
  for (let at = 0; at < indices.length; at++) starts[indices[at]]++;
  for (let vertex = 1; vertex < starts.length; vertex++) starts[vertex] += starts[vertex - 1];
  for (let at = 0; at < indices.length; at += 3) {
    neighbours[--starts[indices[at]]] = indices[at + 1];
    neighbours[--starts[indices[at + 1]]] = indices[at + 2];
    neighbours[--starts[indices[at + 2]]] = indices[at];
  }
}

function edgeLengths(positions: Float32Array, starts: Uint32Array, neighbours: Uint32Array): number {
  let total = 0;
  for (let vertex = 0; vertex < starts.length - 1; vertex++) {
    for (let next = starts[vertex]; next < starts[vertex + 1]; next++) {
      const x = positions[3 * vertex] - positions[3 * neighbours[next]];
      const y = positions[3 * vertex + 1] - positions[3 * neighbours[next] + 1];
      const z = positions[3 * vertex + 2] - positions[3 * neighbours[next] + 2];
      total += Math.sqrt(x * x + y * y + z * z);
    }
  }
  return total;
}

/**
 * Low-pass filters for values on a mesh's vertices. As Chebyshev series they need steps in proportion to their width,
 * where repeated averaging needs its square.
 */
export class MeshFilter {
  /** Vertex v's neighbours are `neighbours[starts[v]]` up to `neighbours[starts[v + 1]]`. */
  readonly starts: Uint32Array;
  readonly neighbours: Uint32Array;
  /** The mean length of an edge, in millimetres. */
  readonly edge: number;
  /** Three numbers a vertex, in which filters of three numbers work. Others leave it alone. */
  readonly room: Float32Array;
  private readonly memory: WebAssembly.Memory;
  private readonly kernel: ReturnType<typeof kernelFor>;

  /** On a closed mesh each edge is walked once in each direction, so the triangles list every neighbour once. */
  constructor(
    { positions, indices }: Mesh,
    private readonly throwIfCancelled: () => void = () => {},
  ) {
    const count = positions.length / 3;
    const memory = (this.memory = kernelMemory(40 * count + 4 * indices.length + 20));
    this.kernel = kernelFor(memory);
    this.room = new Float32Array(memory.buffer, 24 * count, 3 * count);
    const starts = (this.starts = new Uint32Array(memory.buffer, 36 * count + 16, count + 1));
    const neighbours = (this.neighbours = new Uint32Array(memory.buffer, 40 * count + 20, indices.length));
    linkNeighbours(indices, starts, neighbours);
    this.edge = edgeLengths(positions, starts, neighbours) / indices.length;
  }

  /** A Gaussian with this deviation, in edges, of up to three numbers a vertex. `result` may be `values`. */
  blur(values: Float32Array, deviation: number, result: Float32Array = new Float32Array(values.length)): Float32Array {
    return this.filter(values, (k) => Math.exp(-2 * deviation ** 2 * k), 4.5 * deviation + 3, result);
  }

  /** Removes what `blur` would, but leaves long waves at their full height. */
  flatten(values: Float32Array, deviation: number, result: Float32Array): Float32Array {
    return this.filter(values, (k) => Math.exp(-((2 * deviation ** 2 * k) ** 2)), 9 * deviation + 4, result);
  }

  private filter(values: Float32Array, gain: (k: number) => number, terms: number, result: Float32Array): Float32Array {
    const count = this.starts.length - 1;
    const width = values.length / count;
    const [first, ...series] = seriesOf(gain, Math.min(MOST_TERMS, Math.ceil(terms)));
    let [current, previous] = [0, values.byteLength];
    const sum = width === 3 ? this.room : new Float32Array(this.memory.buffer, 2 * values.byteLength, values.length);
    if (values !== sum) sum.set(values);
    this.kernel.beginSeries(values.length, current, previous, sum.byteOffset, first);
    series.forEach((weight, term) => {
      this.throwIfCancelled();
      const addresses = [this.starts.byteOffset, this.neighbours.byteOffset, current, previous, sum.byteOffset];
      this.kernel.chebyshevStep(count, width, ...addresses, term === 0 ? 1 : 2, weight);
      [current, previous] = [previous, current];
    });
    if (result !== sum) result.set(sum);
    return result;
  }
}
