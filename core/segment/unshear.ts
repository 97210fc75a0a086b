import type { Grid } from '../geometry/grid';
import { addScaled, dot, normalize, type Vec3 } from '../geometry/vector';
import { unpackMask, unpackSlice, type BitMask } from './bit-mask';

/** ITK takes axes as perpendicular up to about this cosine, and refuses a file whose axes are not. */
const PERPENDICULAR = 1e-4;
/** Voxels. Less comes from rounded positions, and is not worth a notice. */
const NOTICEABLE = 0.1;

const shareAlong = (vector: Vec3, axis: Vec3): number => dot(vector, axis) / dot(axis, axis);

/** Perpendicular axes through the same rows and slices, and by how many voxels each row and slice slides along them. */
function shearOf({ axes: [i, j, k] }: Grid) {
  const columnsPerRow = shareAlong(j, i);
  const down = addScaled(j, i, -columnsPerRow);
  const [columnsPerSlice, rowsPerSlice] = [shareAlong(k, i), shareAlong(k, down)];
  const through = addScaled(addScaled(k, i, -columnsPerSlice), down, -rowsPerSlice);
  return { axes: [i, down, through] as const, columnsPerRow, columnsPerSlice, rowsPerSlice };
}

/** Whether a grid's slices are visibly sheared, as a tilted gantry's are. */
export function isSheared(grid: Grid): boolean {
  const { columnsPerRow, columnsPerSlice, rowsPerSlice } = shearOf(grid);
  const [, rows, slices] = grid.dimensions;
  const slides = [columnsPerRow * (rows - 1), columnsPerSlice * (slices - 1), rowsPerSlice * (slices - 1)];
  return slides.some((slide) => Math.abs(slide) > NOTICEABLE);
}

/** What to tell the user who exports a mask on a sheared grid as NIfTI. */
export const UNSHEARED_NOTICE =
  'The slices are sheared, as by a tilted gantry, so the mask was resampled to perpendicular axes. It keeps its volume, and its voxels move by up to half a pixel.';

/** A mask at a byte a voxel, on perpendicular axes. Rows slide by whole voxels, so none is lost or doubled. */
export function unsheared(mask: BitMask): { grid: Grid; voxels: Uint8Array } {
  const { grid } = mask;
  const units = grid.axes.map(normalize);
  if (units.every((unit, axis) => Math.abs(dot(unit, units[(axis + 1) % 3])) < PERPENDICULAR))
    return { grid, voxels: unpackMask(mask) };
  const { axes, columnsPerRow, columnsPerSlice, rowsPerSlice } = shearOf(grid);
  const [columns, rows, slices] = grid.dimensions;
  const slideOf = (j: number, k: number): number => Math.round(columnsPerRow * j + columnsPerSlice * k);
  const slides = [0, rows - 1].flatMap((j) => [slideOf(j, 0), slideOf(j, slices - 1)]);
  const lastDrop = Math.round(rowsPerSlice * (slices - 1));
  const [left, top] = [Math.min(...slides), Math.min(0, lastDrop)];
  const [width, height] = [columns + Math.max(...slides) - left, rows + Math.abs(lastDrop)];
  const voxels = new Uint8Array(width * height * slices);
  const slice = new Uint8Array(columns * rows);
  mask.slices.forEach((bits, k) => {
    if (!bits) return;
    unpackSlice(mask, k, slice.fill(0), 1);
    const firstRow = k * height + Math.round(rowsPerSlice * k) - top;
    for (let j = 0; j < rows; j++)
      voxels.set(slice.subarray(j * columns, (j + 1) * columns), (firstRow + j) * width + slideOf(j, k) - left);
  });
  const origin = addScaled(addScaled(grid.origin, axes[0], left), axes[1], top);
  return { grid: { dimensions: [width, height, slices], origin, axes }, voxels };
}
