import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { InputError } from '../errors';
import type { Grid } from '../geometry/grid';
import { cross, dot, length, normalize, type Vec3 } from '../geometry/vector';
import { clamp } from '../numbers';
import { UNWEIGHTED, type Weighting } from './gradients';

/** xx, yy, zz, xy, xz and yz, in patient space and in 10⁻³ mm²/s. */
export type Tensor = ArrayLike<number>;

/** Six numbers a voxel; all zero outside the head. */
export interface TensorField {
  grid: Grid;
  tensors: Float32Array;
}

/** Past this, noise would decide the tensor. */
const WORST_CONDITION = 1000;

/** For each volume, what its log signal gains from each of the tensor's six numbers, and from ln S₀. */
export const designOf = (weightings: Weighting[]): number[][] =>
  weightings.map(({ b, direction: [x, y, z] }) => {
    const used = b <= UNWEIGHTED || x !== 0 || y !== 0 || z !== 0;
    return [...[x * x, y * y, z * z, 2 * x * y, 2 * x * z, 2 * y * z].map((term) => (-b / 1000) * term), Number(used)];
  });

/** How well a tensor explains the log signals that it was fitted to: e to the minus their RMS residual, so 1 at best. */
export function confidenceOf(tensor: Tensor, logs: ArrayLike<number>, design: number[][]): number {
  let [count, sum, squares] = [0, 0, 0];
  design.forEach((row, n) => {
    if (row[6] === 0) return;
    let rest = logs[n];
    for (let entry = 0; entry < 6; entry++) rest -= row[entry] * tensor[entry];
    [count, sum, squares] = [count + 1, sum + rest, squares + rest ** 2];
  });
  // Their mean is ln S₀.
  return Math.exp(-Math.sqrt(Math.max(0, squares / count - (sum / count) ** 2)));
}

/**
 * Six rows of weights that turn the volumes' log signals into a tensor, by least squares on ln S = ln S₀ − b gᵀDg.
 * A weighted volume with no direction, such as a trace image, gets no weight.
 */
export function fitWeights(weightings: Weighting[]): number[][] {
  const design = designOf(weightings);
  const decomposition = design.length >= 7 && new SingularValueDecomposition(new Matrix(design));
  if (!decomposition || !(decomposition.condition < WORST_CONDITION))
    throw new InputError(
      'a tensor needs six directions that are spread out, and two b-values such as 0 and 1000 s/mm².',
    );
  return decomposition.inverse().to2DArray().slice(0, 6);
}

export const rowsOfTensor = (t: Tensor): [Vec3, Vec3, Vec3] => [
  [t[0], t[3], t[4]],
  [t[3], t[1], t[5]],
  [t[4], t[5], t[2]],
];

export interface TensorShape {
  /** The largest first. Noise can make them negative. */
  eigenvalues: Vec3;
  /** Of the fastest diffusion. Its sign means nothing. */
  direction: Vec3;
  /** These two take a negative eigenvalue as zero. */
  anisotropy: number;
  diffusivity: number;
}

/** By the trigonometric solution of the characteristic cubic. */
export function shapeOf(t: Tensor): TensorShape {
  const mean = (t[0] + t[1] + t[2]) / 3;
  const less = (value: number) => rowsOfTensor([t[0] - value, t[1] - value, t[2] - value, t[3], t[4], t[5]]);
  const [a, b, c] = less(mean);
  const spread = Math.sqrt((dot(a, a) + dot(b, b) + dot(c, c)) / 6);
  const angle = spread > 0 ? Math.acos(clamp(dot(a, cross(b, c)) / (2 * spread ** 3), -1, 1)) / 3 : 0;
  const [first, third] = [mean + 2 * spread * Math.cos(angle), mean + 2 * spread * Math.cos(angle + (2 * Math.PI) / 3)];
  const eigenvalues = [first, 3 * mean - first - third, third] as const;
  const [p, q, r] = less(first);
  const direction = [cross(p, q), cross(p, r), cross(q, r)].reduce((best, next) =>
    length(next) > length(best) ? next : best,
  );
  const [x, y, z] = eigenvalues.map((value) => Math.max(0, value));
  const anisotropy =
    x > 0 ? Math.sqrt(((x - y) ** 2 + (y - z) ** 2 + (z - x) ** 2) / (2 * (x * x + y * y + z * z))) : 0;
  return { eigenvalues, direction: normalize(direction), anisotropy, diffusivity: (x + y + z) / 3 };
}

/** Red runs left to right, green front to back and blue head to feet. */
export const directionColour = ({ direction: [x, y, z] }: TensorShape, brightness: number): Vec3 => [
  brightness * Math.abs(x),
  brightness * Math.abs(y),
  brightness * Math.abs(z),
];
