// Strokes are the level lines of a function on the surface. So they curve with it, never end at a seam, and are the
// same in every view and tile. The function starts as the distance along the surface, whose level lines already ring
// every tube, and is then bent until it rises along the direction of least bending wherever there is a clear one.
import { cross, dot, normalize, type Vec3 } from '@core/geometry/vector';
import { vertexAt, type Surface } from '@core/surface/mesh';
import { clarityAt, USUAL_AXIS, type Curvature } from './curvature';
import { PatchGraph, riseBetween } from './patch-graph';
import { normalizeAll, type MeshFilter } from './smoothing';

const [ROUNDS, SWEEPS] = [8, 14];
/** How firmly a gradient keeps its direction, where a clear direction of least bending pulls with 1. */
const INERTIA = 0.2;
/** The second function starts as the place along this. It turns back where this is the normal: seldom in front or behind. */
const SIDEWAYS = normalize([0.87, 0, -0.5]);
/** The cosine and the sine of the angle between the two sets of strokes. */
const SLANT = [0.34, 0.94];

/**
 * A true ring round a bone is a straight line to anyone who faces the bone squarely, as the standard views do the spine
 * and the limbs. So strokes lean by this gradient, in patient space, and bow over every rise of the surface.
 */
const LEAN: Vec3 = [0.17, 0.42, 0];

/** Directions without a sign, as the nine numbers of each one's weighted outer product. */
function tensorsOf(count: number, directionAt: (at: number) => Vec3, weightAt: (at: number) => number): Float32Array {
  const tensors = new Float32Array(9 * count);
  for (let at = 0; at < count; at++) {
    const [direction, weight] = [directionAt(at), weightAt(at)];
    for (let n = 0; n < 9; n++) tensors[9 * at + n] = weight * direction[n % 3] * direction[(n / 3) | 0];
  }
  return tensors;
}

/** In turns: pulls each gradient towards its tensor's direction, on whichever side is nearer, and integrates them. */
function align(patches: PatchGraph, values: Float64Array, tensors: Float32Array): void {
  for (let round = 0; round < ROUNDS; round++) {
    const gradients = patches.blurred(patches.gradientsOf(values));
    const wanted = gradients.map((own, at) => {
      const first = at - (at % 3);
      let pulled = INERTIA * own;
      for (let axis = 0; axis < 3; axis++) pulled += tensors[3 * at + axis] * gradients[first + axis];
      return pulled;
    });
    patches.integrate(values, normalizeAll(wanted));
  }
}

/** Carries a function from the patches to the vertices, and irons out the steps between patches. */
function onVertices(
  patches: PatchGraph,
  coarse: Float64Array,
  positions: Float32Array,
  mesh: MeshFilter,
): Float32Array {
  const { patchOf, centers } = patches;
  const { starts, neighbours } = mesh;
  const count = patchOf.length;
  const slopes = patches.gradientsOf(coarse);
  const [values, rises, stepped] = [count, count, 3 * count].map((length) => new Float32Array(length));
  for (let vertex = 0; vertex < count; vertex++) {
    const patch = patchOf[vertex];
    values[vertex] = coarse[patch];
    for (let axis = 0; axis < 3; axis++) {
      stepped[3 * vertex + axis] = slopes[3 * patch + axis];
      values[vertex] += slopes[3 * patch + axis] * (positions[3 * vertex + axis] - centers[3 * patch + axis]);
    }
  }
  const gradients = mesh.blur(stepped, 0.45 * Math.sqrt(count / patches.count - 1));
  // Plain averaging would make the lines wobble wherever the vertices are unevenly spaced.
  for (let vertex = 0; vertex < count; vertex++) {
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++)
      rises[vertex] += riseBetween(positions, gradients, neighbours[at], vertex);
  }
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let vertex = 0; vertex < count; vertex++) {
      let sum = rises[vertex];
      for (let at = starts[vertex]; at < starts[vertex + 1]; at++) sum += values[neighbours[at]];
      values[vertex] = sum / (starts[vertex + 1] - starts[vertex] || 1);
    }
  }
  const field = new Float32Array(4 * count);
  for (let vertex = 0; vertex < count; vertex++) {
    for (let axis = 0; axis < 3; axis++) field[4 * vertex + axis] = gradients[3 * vertex + axis] + LEAN[axis];
    field[4 * vertex + 3] = values[vertex] + dot(vertexAt(positions, vertex), LEAN);
  }
  return field;
}

export function strokeFields(
  positions: Float32Array,
  normals: Float32Array,
  { curvatures, directions }: Curvature,
  mesh: MeshFilter,
): Surface['strokeFields'] {
  const patches = new PatchGraph(positions, normals, mesh);
  const leastBent = tensorsOf(
    positions.length / 3,
    (vertex) => vertexAt(directions, vertex),
    (vertex) => clarityAt(curvatures, vertex),
  );
  const round = patches.distancesFrom(USUAL_AXIS);
  align(patches, round, patches.blurred(patches.meansOf(leastBent, 9)));

  const rising = patches.gradientsOf(round);
  const alongStrokes = (patch: number) => normalize(cross(vertexAt(patches.normals, patch), vertexAt(rising, patch)));
  const across = round.map((_, patch) => dot(vertexAt(patches.centers, patch), SIDEWAYS));
  align(
    patches,
    across,
    tensorsOf(patches.count, alongStrokes, () => 2),
  );
  // No function rises all the way round a tube. With a share of the first, this one has no level place where it turns.
  const slanted = round.map((value, patch) => SLANT[0] * value + SLANT[1] * across[patch]);
  return [onVertices(patches, round, positions, mesh), onVertices(patches, slanted, positions, mesh)];
}
