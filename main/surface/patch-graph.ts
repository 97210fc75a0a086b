import { addScaled, cross, dot, normalize, scale, subtract, type Vec3 } from '@core/geometry/vector';
import { vertexAt } from '@core/surface/mesh';
import type { MeshFilter } from './smoothing';

const SOLVER_STEPS = 30;

/** Each vertex's patch: all that is still free within some rings of edges round a seed. */
function growPatches({ starts, neighbours }: MeshFilter, rings: number): { patchOf: Int32Array; count: number } {
  const patchOf = new Int32Array(starts.length - 1).fill(-1);
  let count = 0;
  for (let seed = 0; seed < patchOf.length; seed++) {
    if (patchOf[seed] >= 0) continue;
    patchOf[seed] = count;
    let rim = [seed];
    for (let ring = 0; ring < rings; ring++) {
      const next: number[] = [];
      for (const vertex of rim) {
        for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
          if (patchOf[neighbours[at]] >= 0) continue;
          patchOf[neighbours[at]] = count;
          next.push(neighbours[at]);
        }
      }
      rim = next;
    }
    count++;
  }
  return { patchOf, count };
}

/** A mesh in small patches, few enough to solve for a smooth function on all of it at once. */
export class PatchGraph {
  readonly patchOf: Int32Array;
  readonly count: number;
  /** Three numbers a patch. */
  readonly centers: Float32Array;
  readonly normals: Float32Array;
  /** Patch p's links are those from `starts[p]` up to `starts[p + 1]`, and lead to `ends`. */
  private readonly starts: Uint32Array;
  private readonly ends: Uint32Array;
  /** For each link, what a difference along it adds to its patch's gradient. */
  private readonly fits: Float32Array;

  constructor(positions: Float32Array, normals: Float32Array, mesh: MeshFilter) {
    const vertices = positions.length / 3;
    const { patchOf, count } = growPatches(mesh, vertices > 40_000 ? 3 : vertices > 8000 ? 2 : vertices > 1000 ? 1 : 0);
    [this.patchOf, this.count] = [patchOf, count];
    [this.centers, this.normals] = [this.meansOf(positions, 3), this.meansOf(normals, 3)];
    const linked = Array.from({ length: count }, (): number[] => []);
    for (let vertex = 0; vertex < vertices; vertex++) {
      for (let at = mesh.starts[vertex]; at < mesh.starts[vertex + 1]; at++) {
        const own = patchOf[vertex];
        const other = patchOf[mesh.neighbours[at]];
        if (own === other || linked[own].includes(other)) continue;
        linked[own].push(other);
        linked[other].push(own);
      }
    }
    this.ends = Uint32Array.from(linked.flat());
    this.starts = new Uint32Array(count + 1);
    this.fits = new Float32Array(3 * this.ends.length);
    linked.forEach((others, patch) => {
      this.starts[patch + 1] = this.starts[patch] + others.length;
      this.fitGradient(patch, others);
    });
  }

  /** Of values with `width` numbers a vertex. */
  meansOf(values: Float32Array, width: number): Float32Array {
    const { patchOf, count } = this;
    const [sums, sizes] = [new Float32Array(width * count), new Uint32Array(count)];
    for (let vertex = 0; vertex < patchOf.length; vertex++) {
      sizes[patchOf[vertex]]++;
      for (let lane = 0; lane < width; lane++) sums[width * patchOf[vertex] + lane] += values[width * vertex + lane];
    }
    return sums.map((sum, at) => sum / sizes[Math.floor(at / width)]);
  }

  /** Each patch's values averaged with its neighbours'. */
  blurred(values: Float32Array): Float32Array {
    const { starts, ends, count } = this;
    const [width, result] = [values.length / count, new Float32Array(values.length)];
    for (let patch = 0; patch < count; patch++) {
      for (let lane = 0; lane < width; lane++) {
        let sum = values[width * patch + lane];
        for (let at = starts[patch]; at < starts[patch + 1]; at++) sum += values[width * ends[at] + lane];
        result[width * patch + lane] = sum / (1 + starts[patch + 1] - starts[patch]);
      }
    }
    return result;
  }

  /** Millimetres along the surface, from the patch of each connected part that lies furthest towards `top`. */
  distancesFrom(top: Vec3): Float64Array {
    const { starts, ends, count, centers } = this;
    const distances = new Float64Array(count).fill(Infinity);
    const heights = distances.map((_, patch) => dot(vertexAt(centers, patch), top));
    const waiting = new Uint8Array(count);
    for (const seed of Uint32Array.from(heights.keys()).sort((a, b) => heights[b] - heights[a])) {
      if (distances[seed] < Infinity) continue;
      distances[seed] = 0;
      const queue = [seed];
      for (const patch of queue) {
        waiting[patch] = 0;
        for (let at = starts[patch]; at < starts[patch + 1]; at++) {
          const other = ends[at];
          let squared = 0;
          for (let axis = 0; axis < 3; axis++) squared += (centers[3 * other + axis] - centers[3 * patch + axis]) ** 2;
          const reached = distances[patch] + Math.sqrt(squared);
          // A gain too small to matter would only send another wave through the graph.
          if (reached > 0.999 * distances[other] - 1e-9) continue;
          distances[other] = reached;
          if (!waiting[other]) queue.push(other);
          waiting[other] = 1;
        }
      }
    }
    return distances;
  }

  gradientsOf(values: Float64Array): Float32Array {
    const { starts, ends, count, fits } = this;
    const gradients = new Float32Array(3 * count);
    for (let patch = 0; patch < count; patch++) {
      for (let at = starts[patch]; at < starts[patch + 1]; at++) {
        const rise = values[ends[at]] - values[patch];
        for (let axis = 0; axis < 3; axis++) gradients[3 * patch + axis] += rise * fits[3 * at + axis];
      }
    }
    return gradients;
  }

  /** Moves `values` towards the function whose gradient is nearest to `wanted`: Poisson's equation, by conjugate gradients. */
  integrate(values: Float64Array, wanted: Float32Array): void {
    const { starts, ends, count, centers } = this;
    const [residual, product] = [new Float64Array(count), new Float64Array(count)];
    let error = 0;
    for (let patch = 0; patch < count; patch++) {
      for (let at = starts[patch]; at < starts[patch + 1]; at++)
        residual[patch] += values[ends[at]] - values[patch] + riseBetween(centers, wanted, ends[at], patch);
      error += residual[patch] ** 2;
    }
    const direction = residual.slice();
    for (let step = 0; step < SOLVER_STEPS && error > 1e-6; step++) {
      let bend = 0;
      for (let patch = 0; patch < count; patch++) {
        let sum = 0;
        for (let at = starts[patch]; at < starts[patch + 1]; at++) sum += direction[patch] - direction[ends[at]];
        product[patch] = sum;
        bend += sum * direction[patch];
      }
      const [stride, before] = [error / bend, error];
      error = 0;
      for (let patch = 0; patch < count; patch++) {
        values[patch] += stride * direction[patch];
        residual[patch] -= stride * product[patch];
        error += residual[patch] ** 2;
      }
      for (let patch = 0; patch < count; patch++)
        direction[patch] = residual[patch] + (error / before) * direction[patch];
    }
  }

  /** By least squares, in the patch's tangent plane. */
  private fitGradient(patch: number, others: number[]): void {
    const normal = normalize(vertexAt(this.normals, patch));
    const u = normalize(cross(normal, Math.abs(normal[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
    const v = cross(normal, u);
    const ways = others.map((other) => subtract(vertexAt(this.centers, other), vertexAt(this.centers, patch)));
    const sum = (a: Vec3, b: Vec3): number => ways.reduce((total, way) => total + dot(way, a) * dot(way, b), 0);
    // It keeps a patch whose links lie in a line finite.
    const damping = 0.005 * (sum(u, u) + sum(v, v)) + 1e-9;
    const [uu, uv, vv] = [sum(u, u) + damping, sum(u, v), sum(v, v) + damping];
    ways.forEach((way, n) => {
      const [x, y] = [dot(way, u), dot(way, v)];
      const fit = addScaled(scale(u, vv * x - uv * y), v, uu * y - uv * x);
      this.fits.set(scale(fit, 1 / (uu * vv - uv * uv)), 3 * (this.starts[patch] + n));
    });
  }
}

/** How much a function with these gradients rises from one point to a neighbour. */
export function riseBetween(points: Float32Array, gradients: Float32Array, from: number, to: number): number {
  let rise = 0;
  for (let axis = 0; axis < 3; axis++)
    rise += (gradients[3 * from + axis] + gradients[3 * to + axis]) * (points[3 * to + axis] - points[3 * from + axis]);
  return rise / 2;
}
