import { indexToWorld, spacingOf, voxelCount, type Grid } from '@core/geometry/grid';
import { scale, vectorOf, type Vec3 } from '@core/geometry/vector';
import { countVoxels, emptyMask, type BitMask } from '@core/segment/bit-mask';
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

function addRow(
  sums: Float64Array,
  { voxels, slope, intercept }: Volume,
  start: number,
  is: Int32Array,
  floor: number,
): void {
  for (let x = 0; x < is.length; x++) {
    const value = voxels[start + is[x]] * slope + intercept;
    // Air is noise round the floor, so a branch on that would often be guessed wrong.
    sums[x] += Number.isFinite(value) ? Number(value > floor) * value + Number(value <= floor) * floor : floor;
  }
}

function addCells(
  values: Float32Array,
  start: number,
  sums: Float64Array,
  xs: Int32Array,
  shares: Float32Array,
  share: number,
): void {
  for (let x = 0; x < xs.length; x++) values[start + xs[x]] += sums[x] * share * shares[x];
}

/** Each cell's mean. Values below `floor`, and those that are no number, count as `floor`. */
export function averageCells(volume: Volume, cells: Cells, floor: number): Field {
  const { grid } = volume;
  const coarse = gridOfCells(grid, cells);
  const [columns, rows] = coarse.dimensions;
  const values = new Float32Array(voxelCount(coarse));
  const [[is, xs, xShares], [js, ys, yShares], [ks, zs, zShares]] = [0, 1, 2].map((axis) => samplesAlong(cells, axis));
  // The rows of a cell are summed first, so that most of the work needs no look-up of a cell.
  const sums = new Float64Array(is.length);
  for (let z = 0; z < zs.length; z++) {
    for (let y = 0; y < ys.length; y++) {
      addRow(sums, volume, grid.dimensions[0] * (js[y] + grid.dimensions[1] * ks[z]), is, floor);
      if (y + 1 < ys.length && ys[y + 1] === ys[y]) continue;
      addCells(values, columns * (ys[y] + rows * zs[z]), sums, xs, xShares, yShares[y] * zShares[z]);
      sums.fill(0);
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
  const [columns, rows] = grid.dimensions;
  for (const places of lists) {
    for (let at = 0; at < places.length; at++) {
      const [row, first] = [Math.floor(places[at] / columns), places[at] % columns];
      let last = first;
      for (; last + 1 < columns && at + 1 < places.length && places[at + 1] === places[at] + 1; at++) last++;
      fillRow(grid, slices, row % rows, Math.floor(row / rows), first, last);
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

/** Steps of three indices each, as steps of a place. `fits` tells whether all of them stay in the grid, both ways. */
export function offsetsOf(
  { dimensions: [columns, rows, slices] }: Grid,
  steps: ArrayLike<number>,
): { offsets: Int32Array; fits: (i: number, j: number, k: number) => boolean } {
  const along = (axis: number): number[] => Array.from({ length: steps.length / 3 }, (_, n) => steps[3 * n + axis]);
  const [is, js, ks] = [0, 1, 2].map(along);
  const [x, y, z] = [is, js, ks].map((parts) => parts.reduce((most, part) => Math.max(most, Math.abs(part)), 0));
  return {
    offsets: Int32Array.from(is, (i, n) => i + columns * (js[n] + rows * ks[n])),
    fits: (i, j, k) => i >= x && j >= y && k >= z && i < columns - x && j < rows - y && k < slices - z,
  };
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

/** `sampleOf` a mask's places, without the list of them all. */
export function sampleOfMask(mask: BitMask, most: number): number[] {
  const [[columns, rows], total] = [mask.grid.dimensions, countVoxels(mask)];
  const count = Math.min(most, total);
  const sample: number[] = [];
  const wanted = (): number => Math.floor(((sample.length + 0.5) * total) / count);
  let passed = 0;
  forEachSpan(spansOf(mask), (first, last, j, k) => {
    while (wanted() - passed <= last - first) sample.push(first + wanted() - passed + columns * (j + rows * k));
    passed += last - first + 1;
  });
  return sample;
}

/** A distance in millimetres, or more where that would not reach the next cell along every axis. */
export const atLeastACell = (grid: Grid, millimetres: number): number => Math.max(millimetres, ...spacingOf(grid));
