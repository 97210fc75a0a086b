// CT phantoms: shapes in millimetres about the origin, seen through a scanner's blur, voxel size and noise.
import { indexToWorld, worldToIndex } from '@core/geometry/grid';
import { maskReader } from '@core/segment/bit-mask';
import { blur } from '@main/anatomy/blur';
import { allocateVolume } from '@main/workers/shared-volume';

export function gridAbout(sides, spacing) {
  const dimensions = sides.map((side, axis) => Math.round(side / spacing[axis]));
  return {
    dimensions,
    origin: dimensions.map((count, axis) => (-(count - 1) / 2) * spacing[axis]),
    axes: [0, 1, 2].map((axis) => [0, 1, 2].map((other) => (other === axis ? spacing[axis] : 0))),
  };
}

export function randomNumbers(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** Each voxel is the mean of `valueAt` over samples that lie at most `detail` millimetres apart. */
export function scanned(valueAt, sides, spacing, { detail = 1, noise = 10, deviation = 0.4 } = {}) {
  const grid = gridAbout(sides, spacing);
  const [columns, rows, slices] = grid.dimensions;
  const [xs, ys, zs] = spacing.map((step) => {
    const count = Math.ceil(step / detail);
    return Array.from({ length: count }, (_, n) => ((n + 0.5) / count - 0.5) * step);
  });
  const values = new Float32Array(columns * rows * slices).map((_, at) => {
    const [x, y, z] = indexToWorld(grid, [
      at % columns,
      Math.floor(at / columns) % rows,
      Math.floor(at / columns / rows),
    ]);
    let sum = 0;
    for (const dz of zs) for (const dy of ys) for (const dx of xs) sum += valueAt(x + dx, y + dy, z + dz);
    return sum / (xs.length * ys.length * zs.length);
  });
  const [volume, random] = [allocateVolume({ grid, type: 'float32', slope: 1, intercept: 0 }), randomNumbers(5)];
  volume.voxels.set(
    blur({ grid, values }, deviation).values.map((value) => value + 2 * noise * (random() + random() + random() - 1.5)),
  );
  return volume;
}

/** Tells whether a point in patient space lies in a mask. */
export function holds(mask) {
  const isInside = maskReader(mask);
  return (...point) => isInside(...worldToIndex(mask.grid, point));
}

/** Of the voxels whose centres lie in a shape, the share that a mask holds; and their Dice coefficient. */
export function overlap(mask, shape) {
  const [isInside, [columns, rows, slices]] = [maskReader(mask), mask.grid.dimensions];
  let [both, ours, theirs] = [0, 0, 0];
  for (let k = 0; k < slices; k++) {
    for (let j = 0; j < rows; j++) {
      for (let i = 0; i < columns; i++) {
        const [a, b] = [isInside(i, j, k), shape(...indexToWorld(mask.grid, [i, j, k]))];
        [both, ours, theirs] = [both + (a && b), ours + a, theirs + b];
      }
    }
  }
  return { covered: both / theirs, dice: (2 * both) / (ours + theirs) };
}

export const ball =
  ([cx, cy, cz], radius) =>
  (x, y, z) =>
    Math.hypot(x - cx, y - cy, z - cz) < radius;

/** Along the patient's long axis. */
export const rod =
  ([cx, cy], radius) =>
  (x, y) =>
    Math.hypot(x - cx, y - cy) < radius;

const level = (z) => Math.abs(((z + 1000 * 32 + 16) % 32) - 16);
const body = rod([0, 28], 17);

/** A trunk with three vertebrae 32 mm apart, an aorta that touches them, two lungs, a trachea and a table. */
export const TRUNK = {
  sides: [170, 150, 96],
  skin: (x, y) => Math.hypot(x / 78, y / 64) < 1,
  vertebrae: (x, y, z) => body(x, y) && level(z) < 12,
  discs: (x, y, z) => rod([0, 28], 12)(x, y) && level(z) > 14.5,
  aorta: rod([0, 0], 10.5),
  lungs: (x, y, z) => Math.hypot((Math.abs(x) - 44) / 23, (y + 5) / 36, z / 44) < 1,
  trachea: (x, y, z) => (rod([0, -28], 7)(x, y) && z > 0) || (Math.hypot(y + 28, z) < 5 && Math.abs(x) < 36),
};

export const trunkAt =
  (blood, marrow = 130) =>
  (x, y, z) => {
    if (!TRUNK.skin(x, y)) return y > 69 && y < 72 ? 300 : -1000;
    if (TRUNK.vertebrae(x, y, z)) return rod([0, 28], 15.8)(x, y) && level(z) < 10.8 ? marrow : 650;
    if (body(x, y)) return 85;
    if (TRUNK.aorta(x, y)) return blood;
    if (TRUNK.trachea(x, y, z)) return -1000;
    if (TRUNK.lungs(x, y, z)) return -850;
    return Math.hypot(x / 72, y / 58) < 1 ? 45 : -90;
  };
