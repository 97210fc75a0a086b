// Counts a volume's values in a coarse lattice of places and values, which is all that a local operator looks at.
import { spacingOf, voxelCount } from '../../geometry/grid';
import { vectorOf, type Vec3 } from '../../geometry/vector';
import { clamp } from '../../numbers';
import type { SliceSource } from '../../volume/plane';
import { placeOfSlice } from '../../volume/sample';
import { isPadding } from '../../volume/volume';

export interface Lattice {
  /** Along each axis, evenly from the first voxel to the last. */
  nodes: Vec3;
  /** Each slice is an image of its own, with its own layer of nodes. */
  separate: boolean;
  /** The first bin's value. */
  low: number;
  binWidth: number;
  bins: number;
  /** The operator's own, one for each bin. */
  settings: number[];
}

/** Both run by bin, then column, row and slice of the nodes. */
export interface Tally {
  field: Lattice;
  counts: Float32Array;
  /** Of the values, in bins from the lowest. */
  sums: Float32Array;
}

const MOST_SAMPLES = 4e6;
const LEAST_SAMPLES_ALONG_CELL = 4;

/** Every how many voxels one is counted: about evenly in millimetres. */
function stridesOf({ layout: { grid } }: SliceSource, { nodes, separate }: Lattice): Vec3 {
  const spacing = spacingOf(grid);
  const sides = separate || grid.dimensions[2] === 1 ? 2 : 3;
  const voxel = spacing[0] * spacing[1] * (sides === 3 ? spacing[2] : 1);
  const apart = ((voxelCount(grid) * voxel) / MOST_SAMPLES) ** (1 / sides);
  return vectorOf((axis) => {
    const most = grid.dimensions[axis] / nodes[axis] / LEAST_SAMPLES_ALONG_CELL;
    return Math.max(1, Math.min(Math.round(apart / spacing[axis]), Math.floor(most)));
  });
}

/** A sample goes to its nearest node, and is shared between the two bins beside its value. Padding is left out. */
export function tallyOf(source: SliceSource, field: Lattice): Tally {
  const { layout } = source;
  const { nodes, bins, low, binWidth } = field;
  const [columns, rows, slices] = layout.grid.dimensions;
  const [counts, sums] = [0, 1].map(() => new Float32Array(bins * nodes[0] * nodes[1] * nodes[2]));
  const strides = stridesOf(source, field);
  const nodeOf = (axis: number, place: number): number =>
    Math.round((place * (nodes[axis] - 1)) / (layout.grid.dimensions[axis] - 1 || 1));
  const cellOfColumn = Int32Array.from({ length: columns }, (_, i) => bins * nodeOf(0, i));
  const [perStored, atZero] = [layout.slope / binWidth, (layout.intercept - low) / binWidth];
  for (let k = strides[2] >> 1; k < slices; k += strides[2]) {
    const voxels = source.slice(k)!;
    const layer = nodeOf(2, placeOfSlice(layout, k));
    for (let j = strides[1] >> 1; j < rows; j += strides[1]) {
      const row = bins * nodes[0] * (nodeOf(1, j) + nodes[1] * layer);
      for (let i = strides[0] >> 1; i < columns; i += strides[0]) {
        const stored = voxels[j * columns + i];
        if (isPadding(layout, stored)) continue;
        const place = clamp(stored * perStored + atZero, 0, bins - 1);
        const bin = Math.min(place | 0, bins - 2);
        const at = row + cellOfColumn[i] + bin;
        const upper = place - bin;
        counts[at] += 1 - upper;
        counts[at + 1] += upper;
        sums[at] += (1 - upper) * place;
        sums[at + 1] += upper * place;
      }
    }
  }
  return { field, counts, sums };
}

/** By [1 2 1] / 4, in place. Past the ends there is nothing, and separate images are not mixed. */
export function blurAlong(list: Float32Array, { nodes, bins, separate }: Lattice, axis: 0 | 1 | 2): void {
  if (axis === 2 && separate) return;
  const stride = nodes.slice(0, axis).reduce((product, size) => product * size, bins);
  const length = stride * nodes[axis];
  const before = list.slice();
  for (let start = 0; start < list.length; start += length) {
    for (let n = 0; n < length; n++) {
      const at = start + n;
      const beside = (n < stride ? 0 : before[at - stride]) + (n + stride < length ? before[at + stride] : 0);
      list[at] = 0.5 * before[at] + 0.25 * beside;
    }
  }
}
