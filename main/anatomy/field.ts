import { indexToWorld, spacingOf, voxelCount, type Grid } from '@core/geometry/grid';
import { scale, vectorOf, type Vec3 } from '@core/geometry/vector';
import { emptyMask, type BitMask } from '@core/segment/bit-mask';
import { fillRow, forEachSpan, spansOf } from '@core/segment/spans';
import type { Volume } from '@core/volume/volume';

/** A working copy of values, in the series' units, on cells that may each hold several voxels. */
export interface Field {
  grid: Grid;
  values: Float32Array;
}

/** A box of a volume's voxels, in cells of `factors` voxels. The last cells may be cut short. */
export interface Cells {
  first: Vec3;
  size: Vec3;
  factors: Vec3;
}

/** The box that holds a mask, with a margin in millimetres where the grid has room. */
export function boxAround(mask: BitMask, margin = 0): Omit<Cells, 'factors'> {
  const [{ dimensions }, spacing] = [mask.grid, spacingOf(mask.grid)];
  const [low, high] = [dimensions.map((count) => count - 1), [0, 0, 0]];
  forEachSpan(spansOf(mask), (from, to, j, k) => {
    [low[0], low[1], low[2]] = [Math.min(low[0], from), Math.min(low[1], j), Math.min(low[2], k)];
    [high[0], high[1], high[2]] = [Math.max(high[0], to), Math.max(high[1], j), k];
  });
  const room = (axis: number): number => Math.ceil(margin / spacing[axis]);
  const first = vectorOf((axis) => Math.max(0, Math.min(low[axis], high[axis]) - room(axis)));
  return { first, size: vectorOf((axis) => Math.min(dimensions[axis], high[axis] + room(axis) + 1) - first[axis]) };
}

/** Cells of about `finest` millimetres, or coarser where there would be more than `most`. */
export function cellsFor(grid: Grid, box: Omit<Cells, 'factors'>, finest: number, most: number): Cells {
  const spacing = spacingOf(grid);
  for (let side = finest; ; side *= 1.05) {
    const factors = vectorOf((axis) => Math.max(1, Math.floor(side / spacing[axis] + 0.3)));
    if (voxelCount(gridOfCells(grid, { ...box, factors })) <= most) return { ...box, factors };
  }
}

export function gridOfCells(grid: Grid, { first, size, factors }: Cells): Grid {
  const centre = vectorOf((axis) => first[axis] + (factors[axis] - 1) / 2);
  return {
    dimensions: vectorOf((axis) => Math.ceil(size[axis] / factors[axis])),
    origin: indexToWorld(grid, centre),
    axes: [scale(grid.axes[0], factors[0]), scale(grid.axes[1], factors[1]), scale(grid.axes[2], factors[2])],
  };
}

const MOST_SAMPLES = 4;

/** Along one axis: the voxels that are read, their cells, and their shares of those. */
function samplesAlong({ first, size, factors }: Cells, axis: number): [Int32Array, Int32Array, Float32Array] {
  const samples = Array.from({ length: Math.ceil(size[axis] / factors[axis]) }, (_, cell) => {
    const width = Math.min(factors[axis], size[axis] - cell * factors[axis]);
    const count = Math.min(width, MOST_SAMPLES);
    const offsetOf = (n: number): number => Math.floor(((n + 0.5) * width) / count);
    return Array.from({ length: count }, (_, n) => [first[axis] + cell * factors[axis] + offsetOf(n), cell, 1 / count]);
  }).flat();
  return [
    Int32Array.from(samples, (one) => one[0]),
    Int32Array.from(samples, (one) => one[1]),
    Float32Array.from(samples, (one) => one[2]),
  ];
}

/** Each cell's mean. Values below `floor`, and those that are no number, count as `floor`. */
export function averageCells({ grid, voxels, slope, intercept }: Volume, cells: Cells, floor: number): Field {
  const coarse = gridOfCells(grid, cells);
  const [columns, rows] = coarse.dimensions;
  const values = new Float32Array(voxelCount(coarse));
  const [[is, xs, xShares], [js, ys, yShares], [ks, zs, zShares]] = [0, 1, 2].map((axis) => samplesAlong(cells, axis));
  for (let z = 0; z < zs.length; z++) {
    for (let y = 0; y < ys.length; y++) {
      const from = grid.dimensions[0] * (js[y] + grid.dimensions[1] * ks[z]);
      const to = columns * (ys[y] + rows * zs[z]);
      const share = yShares[y] * zShares[z];
      for (let x = 0; x < xs.length; x++) {
        const value = voxels[from + is[x]] * slope + intercept;
        values[to + xs[x]] += (value > floor && value < Infinity ? value : floor) * share * xShares[x];
      }
    }
  }
  return { grid: coarse, values };
}

/** The voxels of a volume's grid that lie in a mask's cells. */
export function voxelsOfCells(mask: BitMask, { first, size, factors }: Cells, grid: Grid): BitMask {
  const { slices } = emptyMask(grid);
  const start = (cell: number, axis: number): number => first[axis] + Math.min(size[axis], cell * factors[axis]);
  forEachSpan(spansOf(mask), (from, to, j, k) => {
    for (let slice = start(k, 2); slice < start(k + 1, 2); slice++) {
      for (let row = start(j, 1); row < start(j + 1, 1); row++)
        fillRow(grid, slices, row, slice, start(from, 0), start(to + 1, 0) - 1);
    }
  });
  return { grid, slices };
}

/** The cells that hold any voxel of a mask. */
export function cellsOfVoxels(mask: BitMask, cells: Cells): BitMask {
  const { grid, slices } = emptyMask(gridOfCells(mask.grid, cells));
  const cell = (index: number, axis: number): number => Math.floor((index - cells.first[axis]) / cells.factors[axis]);
  forEachSpan(spansOf(mask), (from, to, j, k) => {
    const [row, slice] = [cell(j, 1), cell(k, 2)];
    if (row >= 0 && row < grid.dimensions[1] && slice >= 0 && slice < slices.length)
      fillRow(grid, slices, row, slice, cell(from, 0), cell(to, 0));
  });
  return { grid, slices };
}

/** Close to a Gaussian of this deviation in millimetres, from passes of three taps. The edges are continued. */
export function blur({ grid, values }: Field, deviation: number): Field {
  const blurred = values.slice();
  let stride = 1;
  spacingOf(grid).forEach((step, axis) => {
    const variance = (deviation / step) ** 2;
    const passes = variance < 0.03 ? 0 : Math.ceil(1.6 * variance);
    for (let pass = 0; pass < passes; pass++) blurAxis(blurred, stride, grid.dimensions[axis], variance / passes / 2);
    stride *= grid.dimensions[axis];
  });
  return { grid, values: blurred };
}

function blurAxis(values: Float32Array, stride: number, count: number, weight: number): void {
  const before = new Float32Array(stride);
  for (let start = 0; start < values.length; start += stride * count) {
    for (let lane = 0; lane < stride; lane++) before[lane] = values[start + lane];
    for (let step = 0, at = start; step < count; step++) {
      const ahead = step < count - 1 ? stride : 0;
      for (let lane = 0; lane < stride; lane++, at++) {
        const value = values[at];
        values[at] = value + weight * (before[lane] + values[at + ahead] - 2 * value);
        before[lane] = value;
      }
    }
  }
}

/** The places in `values` of a mask's cells. */
export function placesOf(mask: BitMask): Int32Array {
  const spans = spansOf(mask);
  const [columns, rows] = mask.grid.dimensions;
  const places = new Int32Array(spans.first.reduce((sum, first, span) => sum + spans.last[span] - first + 1, 0));
  let count = 0;
  forEachSpan(spans, (first, last, j, k) => {
    for (let i = first; i <= last; i++) places[count++] = i + columns * (j + rows * k);
  });
  return places;
}

export const indexAt = ({ dimensions: [columns, rows] }: Grid, place: number): Vec3 => [
  place % columns,
  Math.floor(place / columns) % rows,
  Math.floor(place / (columns * rows)),
];

export function maskOfPlaces(grid: Grid, ...lists: Int32Array[]): BitMask {
  const { slices } = emptyMask(grid);
  for (const places of lists) {
    for (const place of places) {
      const [i, j, k] = indexAt(grid, place);
      fillRow(grid, slices, j, k, i, i);
    }
  }
  return { grid, slices };
}

/** Reads a value by its indices, which are held inside the grid. */
export function readerOf(grid: Grid, values: Volume['voxels']): (i: number, j: number, k: number) => number {
  const [columns, rows, slices] = grid.dimensions;
  return (i, j, k) =>
    values[
      (i < 0 ? 0 : i < columns ? i : columns - 1) +
        columns * ((j < 0 ? 0 : j < rows ? j : rows - 1) + rows * (k < 0 ? 0 : k < slices ? k : slices - 1))
    ];
}

/** One of each opposite pair of a cell's 26 neighbours. The three faces come first. */
export const DIRECTIONS: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 1, 0],
  [1, -1, 0],
  [1, 0, 1],
  [1, 0, -1],
  [0, 1, 1],
  [0, 1, -1],
  [1, 1, 1],
  [1, 1, -1],
  [1, -1, 1],
  [1, -1, -1],
];

/** For each of `DIRECTIONS`, the whole step that comes nearest to this many millimetres, as three numbers. */
export function stepsOf(grid: Grid, reach: number): Int32Array {
  const spacing = spacingOf(grid);
  return Int32Array.from(
    DIRECTIONS.flatMap((way) =>
      way.map((sign, axis) => sign * Math.max(1, Math.round(reach / Math.hypot(...way) / spacing[axis]))),
    ),
  );
}

/** The value below which this share of some numbers lies. NaN where there are none. */
export const quantileOf = (numbers: ArrayLike<number>, share: number): number =>
  Float32Array.from(numbers).sort()[Math.floor(share * (numbers.length - 1))] ?? NaN;

/** About `most` of some places, evenly taken. */
export function sampleOf(places: Int32Array, most: number): number[] {
  const count = Math.min(most, places.length);
  return Array.from({ length: count }, (_, n) => places[Math.floor(((n + 0.5) * places.length) / count)]);
}

/** A distance in millimetres, or more where that would not reach the next cell along every axis. */
export const atLeastACell = (grid: Grid, millimetres: number): number => Math.max(millimetres, ...spacingOf(grid));
