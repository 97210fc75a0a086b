import { indexGradients, type Grid } from '../geometry/grid';
import { length, vectorOf, type Vec3 } from '../geometry/vector';
import { clamp } from '../numbers';

/** Voxels along a block's edge. */
export const BLOCK_SIZE = 8;

/** The lowest and highest value that a sample inside each block can have, in pairs. */
export interface BlockRanges {
  dimensions: Vec3;
  ranges: Float32Array;
}

/** Voxels along the edge of the cells that surroundings are made from: half a block. */
export const CELL_SIZE = 4;

/** What the GPU ray caster skips by. */
export interface SkippingGrids {
  blocks: BlockRanges;
  surroundings: BlockRanges;
}

/** From the cells' ranges, each block's with a cell all round: it holds for samples up to a cell and half a voxel away. */
export function surroundings({ dimensions, ranges }: BlockRanges): BlockRanges {
  let [before, stride] = [ranges, 2];
  for (const cells of dimensions) {
    const blocks = Math.ceil(cells / 2);
    const lines = before.length / (stride * cells);
    const after = new Float32Array(lines * blocks * stride);
    for (let to = 0, line = 0; line < lines; line++) {
      for (let block = 0; block < blocks; block++) {
        const [a, b, c, d] = [-1, 0, 1, 2].map((n) => stride * (line * cells + clamp(2 * block + n, 0, cells - 1)));
        for (let n = 0; n < stride; n += 2) {
          after[to++] = Math.min(before[a + n], before[b + n], before[c + n], before[d + n]);
          after[to++] = Math.max(before[a + n + 1], before[b + n + 1], before[c + n + 1], before[d + n + 1]);
        }
      }
    }
    [before, stride] = [after, stride * blocks];
  }
  return { dimensions: vectorOf((axis) => Math.ceil(dimensions[axis] / 2)), ranges: before };
}

/** How many samples in a row lie within the surroundings of their middle's block, from whatever direction. */
export function runLength(grid: Grid, step: number): number {
  const voxelsPerStep = step * Math.max(...indexGradients(grid).map(length));
  const span = 2 * CELL_SIZE + 1;
  return Math.min(span, Math.floor(span / voxelsPerStep + 1e-4)) + 1;
}

const FARTHEST = 16;

/**
 * For each block, how many blocks away the nearest one is that can hold something visible, counting diagonal steps
 * as one. So 0 is such a block, and from a block with d a ray may leap out of the cube that reaches d − 1 further.
 */
export function leapDistances(
  { dimensions, ranges }: BlockRanges,
  visible: (low: number, high: number, block: number) => boolean,
): Uint8Array {
  const [columns, rows, slices] = dimensions;
  // A border of one block spares the sweeps every test for an edge.
  const [perRow, perSlice] = [columns + 2, (columns + 2) * (rows + 2)];
  const padded = new Uint8Array(perSlice * (slices + 2)).fill(FARTHEST);
  const places = new Int32Array(columns * rows * slices);
  for (let k = 1, n = 0; k <= slices; k++) {
    for (let j = 1; j <= rows; j++) {
      for (let i = 1; i <= columns; i++, n++) {
        places[n] = i + j * perRow + k * perSlice;
        if (visible(ranges[2 * n], ranges[2 * n + 1], n)) padded[places[n]] = 0;
      }
    }
  }
  const steps = [-1, 0, 1];
  const ahead = Int32Array.from(
    steps
      .flatMap((k) => steps.flatMap((j) => steps.map((i) => i + j * perRow + k * perSlice)))
      .filter((offset) => offset > 0),
  );
  for (const sense of [-1, 1]) {
    for (let n = 0; n < places.length; n++) {
      const at = places[sense < 0 ? n : places.length - 1 - n];
      let nearest = padded[at];
      for (let m = 0; m < ahead.length && nearest > 1; m++)
        nearest = Math.min(nearest, padded[at + sense * ahead[m]] + 1);
      padded[at] = nearest;
    }
  }
  const distances = new Uint8Array(places.length);
  for (let n = 0; n < places.length; n++) distances[n] = padded[places[n]];
  return distances;
}
