import { addScaled, cross, normalize, scale, type Vec3 } from '@core/geometry/vector';
import { vertexAt } from '@core/surface/mesh';
import type { MeshFilter } from './smoothing';

export interface Curvature {
  /** Two a vertex, as in `Surface`. */
  curvatures: Float32Array;
  /** The unit direction of the second. */
  directions: Float32Array;
}

/** Fits each vertex's shape operator S to Δn = S Δp over its edges, by least squares. */
export function principalCurvatures(positions: Float32Array, normals: Float32Array, graph: MeshFilter): Curvature {
  const count = positions.length / 3;
  const [curvatures, directions] = [new Float32Array(2 * count), new Float32Array(3 * count)];
  const change = (values: Float32Array, from: number, to: number, along: Vec3): number =>
    (values[to] - values[from]) * along[0] +
    (values[to + 1] - values[from + 1]) * along[1] +
    (values[to + 2] - values[from + 2]) * along[2];
  for (let vertex = 0; vertex < count; vertex++) {
    const normal = vertexAt(normals, vertex);
    const u = normalize(cross(normal, Math.abs(normal[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
    const v = cross(normal, u);
    let [xx, xy, yy, first, mixed, second] = [1e-9, 0, 1e-9, 0, 0, 0];
    for (let next = graph.starts[vertex]; next < graph.starts[vertex + 1]; next++) {
      const other = 3 * graph.neighbours[next];
      const x = change(positions, 3 * vertex, other, u);
      const y = change(positions, 3 * vertex, other, v);
      const turnX = change(normals, 3 * vertex, other, u);
      const turnY = change(normals, 3 * vertex, other, v);
      xx += x * x;
      xy += x * y;
      yy += y * y;
      first += x * turnX;
      mixed += y * turnX + x * turnY;
      second += y * turnY;
    }
    // S = [a b; b c]. The last term keeps a vertex whose edges lie in a line finite.
    const b = (mixed - xy * (first / xx + second / yy)) / ((xx + yy) * (1.0001 - (xy * xy) / (xx * yy)));
    const [a, c] = [(first - xy * b) / xx, (second - xy * b) / yy];
    const mean = (a + c) / 2;
    const spread = Math.sqrt(((a - c) / 2) ** 2 + b * b) * (mean < 0 ? -1 : 1);
    curvatures[2 * vertex] = mean + spread;
    curvatures[2 * vertex + 1] = mean - spread;
    const angle = Math.atan2(2 * b, a - c) / 2 + (mean < 0 ? 0 : Math.PI / 2);
    directions.set(addScaled(scale(u, Math.cos(angle)), v, Math.sin(angle)), 3 * vertex);
  }
  return { curvatures, directions };
}

/** Where the surface has no direction of its own, strokes run round this one, a little off level as a hand draws them. */
export const USUAL_AXIS = normalize([0.45, 0.2, 0.87]);

/** How clearly a vertex has a direction of least bending: near 1 on a thin tube, and 0 on a ball or a plane. */
export function clarityAt(curvatures: Float32Array, vertex: number): number {
  const most = Math.abs(curvatures[2 * vertex]);
  return (most - Math.abs(curvatures[2 * vertex + 1])) / (most + 0.02);
}

/** Averages directions that have no sign, as tensors, each weighted by how clearly it is the least bent. */
export function smoothDirections(
  { curvatures, directions }: Curvature,
  graph: MeshFilter,
  deviation: number,
): Float32Array {
  let [squares, products]: Float32Array[] = [0, 1].map(() => new Float32Array(directions.length));
  for (let at = 0; at < directions.length; at++) {
    const vertex = (at / 3) | 0;
    const next = (at + 1) % 3;
    const clarity = clarityAt(curvatures, vertex);
    squares[at] = clarity * directions[at] ** 2 + 0.12 * USUAL_AXIS[at % 3] ** 2;
    products[at] =
      clarity * directions[at] * directions[3 * vertex + next] + 0.12 * USUAL_AXIS[at % 3] * USUAL_AXIS[next];
  }
  [squares, products] = [graph.blur(squares, deviation), graph.blur(products, deviation)];
  const axes = new Float32Array(directions.length);
  for (let at = 0; at < axes.length; at += 3) {
    const [xx, yy, zz] = vertexAt(squares, at / 3);
    const [xy, yz, zx] = vertexAt(products, at / 3);
    let x = xx >= yy && xx >= zz ? 1 : 0;
    let y = !x && yy >= zz ? 1 : 0;
    let z = 1 - x - y;
    for (let power = 0; power < 16; power++) {
      const nextX = xx * x + xy * y + zx * z;
      const nextY = xy * x + yy * y + yz * z;
      z = zx * x + yz * y + zz * z;
      x = nextX;
      y = nextY;
    }
    axes.set(normalize([x, y, z]), at);
  }
  return axes;
}
