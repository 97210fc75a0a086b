import {
  add,
  addScaled,
  cross,
  distance,
  dominantAxis,
  dot,
  length,
  normalize,
  scale,
  subtract,
  vectorOf,
  type Vec3,
} from './vector';

/**
 * Where voxels lie in DICOM patient space (LPS, millimetres). The axes may be oblique, sheared or left-handed.
 * Voxel centres have whole indices, so the volume reaches from −½ to n − ½.
 */
export interface Grid {
  /** Columns, rows, slices. */
  dimensions: Vec3;
  /** The centre of voxel (0, 0, 0). */
  origin: Vec3;
  /** The step to the next column, row and slice. */
  axes: readonly [Vec3, Vec3, Vec3];
}

export const voxelCount = ({ dimensions }: Grid): number => dimensions[0] * dimensions[1] * dimensions[2];

export const spacingOf = ({ axes }: Grid): Vec3 => vectorOf((axis) => length(axes[axis]));

/** Cubic millimetres. */
export const voxelVolume = ({ axes }: Grid): number => Math.abs(dot(axes[0], cross(axes[1], axes[2])));

export function indexToWorld({ origin, axes }: Grid, index: Vec3): Vec3 {
  return addScaled(addScaled(addScaled(origin, axes[0], index[0]), axes[1], index[1]), axes[2], index[2]);
}

/** The rows of the inverse of the axes: how each index grows per millimetre. */
export function indexGradients({ axes: [i, j, k] }: Grid): readonly [Vec3, Vec3, Vec3] {
  const factor = 1 / dot(i, cross(j, k));
  return [scale(cross(j, k), factor), scale(cross(k, i), factor), scale(cross(i, j), factor)];
}

export function directionToIndex(grid: Grid, direction: Vec3): Vec3 {
  const gradients = indexGradients(grid);
  return vectorOf((axis) => dot(gradients[axis], direction));
}

export const worldToIndex = (grid: Grid, point: Vec3): Vec3 => directionToIndex(grid, subtract(point, grid.origin));

/** The unit normal of the slices, towards higher slice indices. */
export const sliceNormal = (grid: Grid): Vec3 => normalize(indexGradients(grid)[2]);

/** The axis that runs most nearly from foot to head, or back. */
export const longAxisOf = ({ axes }: Grid): 0 | 1 | 2 => dominantAxis(vectorOf((axis) => normalize(axes[axis])[2]));

/** The eight outer corners in patient space. */
export function cornersOf(grid: Grid): Vec3[] {
  return Array.from({ length: 8 }, (_, corner) =>
    indexToWorld(
      grid,
      vectorOf((axis) => ((corner >> axis) & 1) * grid.dimensions[axis] - 0.5),
    ),
  );
}

export function boundingSphere(grid: Grid): { center: Vec3; radius: number } {
  const corners = cornersOf(grid);
  const center = scale(add(corners[0], corners[7]), 0.5);
  return { center, radius: Math.max(...corners.map((corner) => distance(corner, center))) };
}

/** The part of a grid that holds `count` slices from `first` on. */
export function slabGrid(grid: Grid, first: number, count: number): Grid {
  const [columns, rows] = grid.dimensions;
  return { dimensions: [columns, rows, count], origin: indexToWorld(grid, [0, 0, first]), axes: grid.axes };
}
