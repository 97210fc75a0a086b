// Morphology by balls in patient space, so that a size means the same on thick, oblique and sheared slices.
import { indexGradients, type Grid } from '../geometry/grid';
import { addScaled, dot, length, scale, type Vec3 } from '../geometry/vector';
import { complement, emptyMask, union, without, type BitMask } from './bit-mask';
import { fillRow, forEachSpan, spansOf } from './spans';

/** Offsets, four numbers for each row: its row, its slice, and its first and last column. */
type Stencil = number[];

const FACES: Stencil = [0, 0, -1, 1, -1, 0, 0, 0, 1, 0, 0, 0, 0, -1, 0, 0, 0, 1, 0, 0];

/** Keeps a voxel at exactly the radius inside, whatever the rounding. */
const SLACK = 1 + 1e-6;

function ball(grid: Grid, radius: number): Stencil {
  const [along, down, through] = grid.axes;
  const [, rows, slices] = indexGradients(grid).map((gradient) => Math.floor(SLACK * radius * length(gradient)));
  const stencil: Stencil = [];
  for (let k = -slices; k <= slices; k++) {
    for (let j = -rows; j <= rows; j++) {
      const offset = addScaled(scale(down, j), through, k);
      const nearest = -dot(offset, along) / dot(along, along);
      const half = Math.sqrt(nearest ** 2 + ((SLACK * radius) ** 2 - dot(offset, offset)) / dot(along, along));
      const [first, last] = [Math.ceil(nearest - half), Math.floor(nearest + half)];
      if (first <= last) stencil.push(j, k, first, last);
    }
  }
  return stencil;
}

function spread(mask: BitMask, stencil: Stencil): BitMask {
  const { grid, slices } = emptyMask(mask.grid);
  const [, rows, depth] = grid.dimensions;
  forEachSpan(spansOf(mask), (first, last, j, k) => {
    for (let at = 0; at < stencil.length; at += 4) {
      const row = j + stencil[at];
      const slice = k + stencil[at + 1];
      if (row >= 0 && row < rows && slice >= 0 && slice < depth)
        fillRow(grid, slices, row, slice, first + stencil[at + 2], last + stencil[at + 3]);
    }
  });
  return { grid, slices };
}

/** The voxels outside a mask that share a face with it. */
export const surroundOf = (mask: BitMask): BitMask => without(spread(mask, FACES), mask);

/** The voxels of a mask that have a face to its outside. The volume's edge is no outside. */
export const rindOf = (mask: BitMask): BitMask => surroundOf(complement(mask));

/** Adds the voxels whose centres lie within `radius` millimetres of one of the mask's. */
export const dilate = (mask: BitMask, radius: number): BitMask => spread(mask, ball(mask.grid, radius));

/** Like `dilate`, and by at least one voxel along each axis, however thick the slices are. */
export const widen = (mask: BitMask, radius: number): BitMask => spread(mask, [...FACES, ...ball(mask.grid, radius)]);

/** The volume's edge takes nothing away, since the anatomy goes on past it. */
export const erode = (mask: BitMask, radius: number): BitMask => without(mask, dilate(surroundOf(mask), radius));

export const close = (mask: BitMask, radius: number): BitMask => union(mask, erode(dilate(mask, radius), radius));

export const open = (mask: BitMask, radius: number): BitMask => dilate(erode(mask, radius), radius);

/** The share of a voxel by which the outermost centres of a rounded mask lie inside its edge, on average. */
const CENTRE_TO_EDGE = 0.27;

/** Moves a mask's edge outward by this many millimetres, or inward by a negative number, to the nearest voxel. */
export function withMargin(mask: BitMask, millimetres: number): BitMask {
  if (millimetres === 0) return mask;
  const radius = Math.abs(millimetres);
  const shorten = (step: Vec3): Vec3 => scale(step, radius / (radius + CENTRE_TO_EDGE * length(step)));
  const [along, down, through] = mask.grid.axes.map(shorten);
  const stencil = ball({ ...mask.grid, axes: [along, down, through] }, radius);
  return millimetres > 0 ? spread(mask, stencil) : without(mask, spread(surroundOf(mask), stencil));
}
