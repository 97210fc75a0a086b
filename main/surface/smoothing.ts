import { faceNormal, type Mesh } from '@core/surface/mesh';
import bytes from '@main/kernels/assembly/mesh-filter.ts?kernel';
import { defineKernel } from '@main/kernels/kernel';
import { kernelMemory } from './shared-arrays';

const kernelFor = defineKernel<{ chebyshevStep(...input: number[]): void }>(bytes);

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
export function vertexNormals(mesh: Mesh): Float32Array {
  const normals = new Float32Array(mesh.positions.length);
  const normal = new Float64Array(3);
  for (let at = 0; at < mesh.indices.length; at++) {
    if (at % 3 === 0) faceNormal(mesh, at, normal);
    for (let axis = 0; axis < 3; axis++) normals[3 * mesh.indices[at] + axis] += normal[axis];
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
  private readonly lanes: Float32Array[];
  private readonly kernel: ReturnType<typeof kernelFor>;

  /** On a closed mesh each edge is walked once in each direction, so the triangles list every neighbour once. */
  constructor(
    { positions, indices }: Mesh,
    private readonly throwIfCancelled: () => void = () => {},
  ) {
    const count = positions.length / 3;
    const memory = kernelMemory(52 * count + 4 * indices.length + 4);
    this.kernel = kernelFor(memory);
    this.lanes = [0, 1, 2].map((lane) => new Float32Array(memory.buffer, 16 * count * lane, 4 * count));
    const starts = (this.starts = new Uint32Array(memory.buffer, 48 * count, count + 1));
    const neighbours = (this.neighbours = new Uint32Array(memory.buffer, 52 * count + 4, indices.length));
    for (let at = 0; at < indices.length; at++) starts[indices[at]]++;
    for (let vertex = 1; vertex <= count; vertex++) starts[vertex] += starts[vertex - 1];
    let total = 0;
    for (let at = 0; at < indices.length; at++) {
      const a = indices[at];
      const b = indices[at % 3 === 2 ? at - 2 : at + 1];
      neighbours[--starts[a]] = b;
      let squared = 0;
      for (let axis = 0; axis < 3; axis++) squared += (positions[3 * a + axis] - positions[3 * b + axis]) ** 2;
      total += Math.sqrt(squared);
    }
    this.edge = total / indices.length;
  }

  /** A Gaussian with this deviation, in edges, of up to four numbers a vertex. */
  blur(values: Float32Array, deviation: number): Float32Array {
    return this.filter(values, (k) => Math.exp(-2 * deviation ** 2 * k), 4.5 * deviation + 3);
  }

  /** Removes what `blur` would, but leaves long waves at their full height. */
  flatten(values: Float32Array, deviation: number): Float32Array {
    return this.filter(values, (k) => Math.exp(-((2 * deviation ** 2 * k) ** 2)), 9 * deviation + 4);
  }

  private filter(values: Float32Array, gain: (k: number) => number, terms: number): Float32Array {
    const count = this.starts.length - 1;
    const width = values.length / count;
    const [first, ...series] = seriesOf(gain, Math.min(MOST_TERMS, Math.ceil(terms)));
    let [current, previous] = this.lanes;
    const sum = this.lanes[2];
    previous.fill(0);
    for (let vertex = 0; vertex < count; vertex++) {
      for (let lane = 0; lane < width; lane++) {
        current[4 * vertex + lane] = values[width * vertex + lane];
        sum[4 * vertex + lane] = first * values[width * vertex + lane];
      }
    }
    series.forEach((weight, term) => {
      this.throwIfCancelled();
      const addresses = [this.starts, this.neighbours, current, previous, sum].map((array) => array.byteOffset);
      this.kernel.chebyshevStep(count, ...addresses, term === 0 ? 1 : 2, weight);
      [current, previous] = [previous, current];
    });
    const result = new Float32Array(values.length);
    for (let vertex = 0; vertex < count; vertex++) {
      for (let lane = 0; lane < width; lane++) result[width * vertex + lane] = sum[4 * vertex + lane];
    }
    return result;
  }
}
