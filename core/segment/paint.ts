import { depthOf, pixelSize, type Camera, type ScreenPoint, type Size } from '../geometry/camera';
import { indexGradients, indexToWorld, worldToIndex, type Grid } from '../geometry/grid';
import { dot, length, subtract, type Vec3 } from '../geometry/vector';
import { emptyMask, type BitMask, type BitSlices } from './bit-mask';
import { fillRow, keepWhere } from './spans';

/** The voxels whose centres lie within `radius` millimetres of any of these points. */
export function ballsAt(grid: Grid, centers: Vec3[], radius: number): BitSlices {
  const { slices } = emptyMask(grid);
  const [along] = grid.axes;
  const gradients = indexGradients(grid);
  for (const center of centers) {
    const index = worldToIndex(grid, center);
    const [rows, depths] = [1, 2].map((axis) => [
      Math.max(0, Math.ceil(index[axis] - radius * length(gradients[axis]))),
      Math.min(grid.dimensions[axis] - 1, index[axis] + radius * length(gradients[axis])),
    ]);
    for (let k = depths[0]; k <= depths[1]; k++) {
      for (let j = rows[0]; j <= rows[1]; j++) {
        const offset = subtract(center, indexToWorld(grid, [0, j, k]));
        const nearest = dot(offset, along) / dot(along, along);
        const half = Math.sqrt(nearest ** 2 + (radius ** 2 - dot(offset, offset)) / dot(along, along));
        fillRow(grid, slices, j, k, nearest - half, nearest + half);
      }
    }
  }
  return slices;
}

/** The one layer of a mask's voxels that a plane passes through. */
export function inPlane(mask: BitMask, point: Vec3, normal: Vec3): BitMask {
  const [x, y, z] = mask.grid.axes.map((axis) => dot(axis, normal));
  const [level, half] = [dot(subtract(point, mask.grid.origin), normal), Math.max(...[x, y, z].map(Math.abs)) / 2];
  return keepWhere(mask, (_, i, j, k) => {
    const height = i * x + j * y + k * z - level;
    return height > -half && height <= half;
  });
}

/** Nothing nearer to the eye than this share of its distance is cut. */
const NEAREST = 0.01;

/** The voxels that are seen inside an outline on the screen, at any depth. Each row is cut as one line. */
export function seenInside(grid: Grid, camera: Camera, size: Size, outline: ScreenPoint[]): BitSlices {
  const { slices } = emptyMask(grid);
  const [columns, rows, depth] = grid.dimensions;
  const pixel = pixelSize(camera, size);
  // Millimetres right of and above the centre, in its plane.
  const xs = Float64Array.from(outline, ([x]) => (x - size.width / 2) * pixel);
  const ys = Float64Array.from(outline, ([, y]) => (size.height / 2 - y) * pixel);
  const project = (index: Vec3): Vec3 => {
    const point = indexToWorld(grid, index);
    const offset = subtract(point, camera.center);
    return [
      dot(offset, camera.right),
      dot(offset, camera.up),
      1 + depthOf(camera, point) / (camera.eyeDistance ?? Infinity),
    ];
  };
  const origin = project([0, 0, 0]);
  const [perColumn, perRow, perSlice] = (
    [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ] as const
  ).map((step) => subtract(project(step), origin));

  for (let k = 0; k < depth; k++) {
    for (let j = 0; j < rows; j++) {
      const at = (i: number, n: number): number => origin[n] + i * perColumn[n] + j * perRow[n] + k * perSlice[n];
      let [from, to] = [-0.5, columns - 0.5];
      if (at(from, 2) < NEAREST && at(to, 2) < NEAREST) continue;
      if (at(from, 2) < NEAREST) from = (NEAREST - at(0, 2)) / perColumn[2];
      if (at(to, 2) < NEAREST) to = (NEAREST - at(0, 2)) / perColumn[2];
      const [near, far] = [at(from, 2), at(to, 2)];
      const [x, y] = [at(from, 0) / near, at(from, 1) / near];
      // A row that is seen end on gets a direction, too short to matter.
      const [dx, dy] = [at(to, 0) / far - x || 1e-9, at(to, 1) / far - y];
      const crossings: number[] = [];
      for (let n = 0, m = xs.length - 1, before = dx * (ys[m] - y) - dy * (xs[m] - x); n < xs.length; m = n++) {
        const side = dx * (ys[n] - y) - dy * (xs[n] - x);
        if (side > 0 !== before > 0) {
          const share = before / (before - side);
          const along = (xs[m] + share * (xs[n] - xs[m]) - x) * dx + (ys[m] + share * (ys[n] - ys[m]) - y) * dy;
          const onScreen = Math.min(1, Math.max(0, along / (dx * dx + dy * dy)));
          crossings.push(from + ((to - from) * onScreen * near) / (onScreen * near + (1 - onScreen) * far));
        }
        before = side;
      }
      crossings.sort((a, b) => a - b);
      for (let n = 0; n < crossings.length; n += 2) fillRow(grid, slices, j, k, crossings[n], crossings[n + 1]);
    }
  }
  return slices;
}
