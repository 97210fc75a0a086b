// Morphology by balls in patient space, so that a size means the same on thick, oblique and sheared slices.
import { indexGradients, type Grid } from '../geometry/grid';
import { addScaled, dot, length, scale, type Vec3 } from '../geometry/vector';
import { complement, emptyMask, rowWords, union, without, type BitMask } from './bit-mask';
import { forEachSpan, setBits, spansOf, type Spans } from './spans';

/** Offsets, four numbers for each row: its row, its slice, and its first and last column. */
type Stencil = number[];

const FACES: Stencil = [0, 0, -1, 1, -1, 0, 0, 0, 1, 0, 0, 0, 0, -1, 0, 0, 0, 1, 0, 0];

/** Steps of a row and of a slice. */
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];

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

/**
 * For each row of a stencil, its neighbours that reach at least as far to both sides, as bits in the order of `SIDES`.
 * Only those nearer to the middle count, so that no two rows rely on each other.
 */
function widerNeighbours(stencil: Stencil): number[] {
  const rowsAt = new Map<string, number>();
  for (let at = 0; at < stencil.length; at += 4) rowsAt.set(String(stencil.slice(at, at + 2)), at);
  return Array.from({ length: stencil.length / 4 }, (_, n) => {
    const [j, k, first, last] = stencil.slice(4 * n, 4 * n + 4);
    return SIDES.reduce((bits, [down, through], side) => {
      const at = j * down + k * through > 0 ? rowsAt.get(String([j - down, k - through])) : undefined;
      return at !== undefined && stencil[at + 2] <= first && stencil[at + 3] >= last ? bits | (1 << side) : bits;
    }, 0);
  });
}

/** Whether one span of a row holds all of these columns. */
function covers({ starts, first, last }: Spans, row: number, from: number, to: number): boolean {
  for (let span = starts[row]; span < starts[row + 1] && first[span] <= from; span++) if (last[span] >= to) return true;
  return false;
}

function spread(mask: BitMask, stencil: Stencil): BitMask {
  const { grid, slices } = emptyMask(mask.grid);
  const [[columns, rows, depth], words] = [grid.dimensions, rowWords(grid)];
  // Where the next row holds all of a span, that row draws the stencil's part on its side.
  const wider = widerNeighbours(stencil);
  const parts = Array.from({ length: 16 }, (_, covered) =>
    Int32Array.from(stencil.filter((_, at) => (wider[at >> 2] & covered) === 0)),
  );
  const spans = spansOf(mask);
  forEachSpan(spans, (first, last, j, k) => {
    const own = j + rows * k;
    const part =
      parts[
        (j + 1 < rows && covers(spans, own + 1, first, last) ? 1 : 0) |
          (j > 0 && covers(spans, own - 1, first, last) ? 2 : 0) |
          (k + 1 < depth && covers(spans, own + rows, first, last) ? 4 : 0) |
          (k > 0 && covers(spans, own - rows, first, last) ? 8 : 0)
      ];
    for (let at = 0; at < part.length; at += 4) {
      const row = j + part[at];
      const slice = k + part[at + 1];
      const from = Math.max(0, first + part[at + 2]);
      const to = Math.min(columns - 1, last + part[at + 3]);
      if (row >= 0 && row < rows && slice >= 0 && slice < depth && from <= to)
        setBits((slices[slice] ??= new Uint32Array(words * rows)), row * words, from, to);
    }
  });
  return { grid, slices };
}

/** Adds the voxels that lie within these numbers of columns, rows and slices of one of the mask's. */
export function dilateByBox(mask: BitMask, [columns, rows, slices]: Vec3): BitMask {
  const stencil: Stencil = [];
  for (let k = -slices; k <= slices; k++) for (let j = -rows; j <= rows; j++) stencil.push(j, k, -columns, columns);
  return spread(mask, stencil);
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
