import { spacingOf } from '@core/geometry/grid';
import { offsetsOf, readerOf, stepsOf, type Field } from './field';

/** How the values bend round one cell. */
export interface Shape {
  /** From 0 to 1: bright and thin in one direction only, as a cortex is; or in two, as a vessel is. */
  sheet: number;
  tube: number;
  /** How far it stands above both sides in its best direction, and how far below. */
  ridge: number;
  valley: number;
  /** The highest value round it, and its own. */
  peak: number;
}

/** Of two finite numbers, without the branches of Math.max, which noise makes the processor guess wrong. */
const larger = (a: number, b: number): number => (a + b + Math.abs(a - b)) / 2;

/** Of a symmetric matrix, from the lowest, by Smith's closed form. */
function eigenvalues(xx: number, yy: number, zz: number, xy: number, xz: number, yz: number, out: Float64Array): void {
  const mean = (xx + yy + zz) / 3;
  const a = xx - mean;
  const b = yy - mean;
  const c = zz - mean;
  const size = Math.sqrt((a * a + b * b + c * c + 2 * (xy * xy + xz * xz + yz * yz)) / 6) + 1e-9;
  const determinant = a * (b * c - yz * yz) - xy * (xy * c - yz * xz) + xz * (xy * yz - b * xz);
  const angle = Math.acos(Math.max(-1, Math.min(1, determinant / (2 * size * size * size)))) / 3;
  out[2] = mean + 2 * size * Math.cos(angle);
  out[0] = mean + 2 * size * Math.cos(angle + (2 * Math.PI) / 3);
  out[1] = 3 * mean - out[0] - out[2];
}

/**
 * Measures shapes about `reach` millimetres across. The kinds are ratios of the Hessian's eigenvalues, as in Frangi's
 * vesselness and Krčah's sheetness. Those also answer just inside any bright edge, which `ridge` does not. Neighbours
 * count as no darker than `floor`, so that lung and fat make no ridges of what lies beside them. The result is reused.
 */
export function shapeReader(
  { grid, values }: Field,
  reach: number,
  floor: number,
): (i: number, j: number, k: number) => Shape {
  const [read, steps, spacing] = [readerOf(grid, values), stepsOf(grid, reach), spacingOf(grid)];
  const sides = (way: number): number[] => spacing.map((step, axis) => step * Math.abs(steps[3 * way + axis]));
  const [xx, yy, zz] = [0, 1, 2].map((axis) => 1 / sides(axis)[axis] ** 2);
  const [xy, xz, yz] = [3, 5, 7].map((way) => 1 / sides(way).reduce((area, side) => area * (side || 1), 4));
  const [bends, roots] = [new Float64Array(steps.length / 3), new Float64Array(3)];
  const shape = { sheet: 0, tube: 0, ridge: 0, valley: 0, peak: 0 };
  const [{ offsets, fits }, [columns, rows]] = [offsetsOf(grid, steps), grid.dimensions];
  return (i, j, k) => {
    const isWithin = fits(i, j, k);
    const place = i + columns * (j + rows * k);
    const value = Math.max(floor, read(i, j, k));
    let ridge = 0;
    let valley = 0;
    let peak = value;
    for (let way = 0, at = 0; way < bends.length; way++, at += 3) {
      let ahead = isWithin ? values[place + offsets[way]] : read(i + steps[at], j + steps[at + 1], k + steps[at + 2]);
      let behind = isWithin ? values[place - offsets[way]] : read(i - steps[at], j - steps[at + 1], k - steps[at + 2]);
      if (ahead < floor) ahead = floor;
      if (behind < floor) behind = floor;
      const higher = larger(ahead, behind);
      bends[way] = ahead + behind - 2 * value;
      ridge = larger(ridge, value - higher);
      valley = larger(valley, ahead + behind - higher - value);
      peak = larger(peak, higher);
    }
    const b = bends;
    eigenvalues(xx * b[0], yy * b[1], zz * b[2], xy * (b[3] - b[4]), xz * (b[5] - b[6]), yz * (b[7] - b[8]), roots);
    const across = Math.max(1e-9, -roots[0]);
    const roundness = Math.max(0, -roots[1]) / across;
    shape.sheet = Math.exp(-((roundness / 0.35) ** 2));
    shape.tube = (1 - shape.sheet) * Math.exp(-((roots[2] / across / 0.5) ** 2));
    shape.ridge = ridge;
    shape.valley = valley;
    shape.peak = peak;
    return shape;
  };
}
