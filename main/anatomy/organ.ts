// An organ or a tumour from strokes. A random walker and geodesic distances guess at it on coarse cells, and a second
// walker on finer ones moves that guess onto the image's edges.
import { directionToIndex, indexToWorld, spacingOf, voxelVolume, worldToIndex, type Grid } from '@core/geometry/grid';
import { clamp } from '@core/numbers';
import { countVoxels, maskWhere, union, without, type BitMask } from '@core/segment/bit-mask';
import { joinedTo } from '@core/segment/islands';
import { rindOf, surroundOf, widen } from '@core/segment/morphology';
import { keepWhere } from '@core/segment/spans';
import { trilinear } from '@core/volume/sample';
import type { Volume } from '@core/volume/volume';
import { boxAround, cellsFor, indexAt, placesOf, voxelsOfCells, type Cells, type Field } from './field';
import { geodesicDistances } from './geodesic';
import { randomWalk, type Conductances } from './random-walker';
import { edgesOf, targetOf, type Marks, type Target } from './target';

const [COARSE_CELLS, FINE_CELLS] = [150_000, 400_000];
/** Millimetres round the inside strokes that are searched, at first and at most. */
const [LEAST_REACH, MOST_REACH] = [40, 170];
/** The weights of the three guesses, and the lean towards inside while little is marked as outside. */
const WEIGHTS = { walker: 0.5, geodesic: 2, foreign: 0.3, lean: 0.1 };
/** With so many cells of outside strokes, the geodesic guess has half of its weight. */
const HALF_TRUST = 8;
const LEVELS = 64;
/** With more of its edge open than the first share, a result is sought further off. From the second, the user is told. */
const [OPEN, DOUBTFUL] = [0.12, 0.3];

/** Whether a cell lies on a face of the box that is not the volume's own edge. */
function wallTest({ cells: { first, size }, field: { grid } }: Target, whole: Grid): (place: number) => boolean {
  const lows = first.map((index) => (index > 0 ? 0 : -1));
  const highs = first.map((index, axis) =>
    index + size[axis] < whole.dimensions[axis] ? grid.dimensions[axis] - 1 : -1,
  );
  return (place) => indexAt(grid, place).some((index, axis) => index === lows[axis] || index === highs[axis]);
}

/**
 * The chance whose contour follows the image's edges best. A half would not do: with a few clicks, the chances say more
 * of how many clicks each side has than of where the edge is.
 */
function bestLevel(grid: Grid, chances: Float32Array, edges: Conductances): number {
  const [passing, areas] = [new Float64Array(LEVELS + 2), new Float64Array(LEVELS + 2)];
  const [columns, rows] = grid.dimensions;
  spacingOf(grid).forEach((step, axis) => {
    const stride = [1, columns, columns * rows][axis];
    edges[axis].forEach((conductance, place) => {
      if (conductance === 0) return;
      const from = Math.floor(LEVELS * clamp(Math.min(chances[place], chances[place + stride]))) + 1;
      const to = Math.floor(LEVELS * clamp(Math.max(chances[place], chances[place + stride]))) + 1;
      passing[from] += conductance * step;
      passing[to] -= conductance * step;
      areas[from] += 1 / step;
      areas[to] -= 1 / step;
    });
  });
  let [best, least] = [0.5, Infinity];
  for (let n = 1; n < 0.8 * LEVELS; n++) {
    const score =
      ((passing[n] += passing[n - 1]) / (areas[n] += areas[n - 1])) * (1 + 0.4 * Math.abs(n / LEVELS - 0.5));
    if (n >= 3 && areas[n] > 1e-6 && score < least) [best, least] = [n / LEVELS, score];
  }
  return best;
}

/** Positive inside. It leaves out how foreign a cell is, which finer cells tell better. */
function guess(target: Target, whole: Grid): Field {
  const { field, side, noise, foreign, seeds } = target;
  const [isWall, edges] = [wallTest(target, whole), edgesOf(target, 0.8)];
  const leaks = foreign.map((share, place) => side * (0.05 * share + (isWall(place) ? 0.3 : 0)));
  const chances = randomWalk(field.grid.dimensions, edges, seeds, leaks);
  const level = bestLevel(field.grid, chances, edges);
  const outside = placesOf(target.outside);
  const trust = outside.length / (outside.length + HALF_TRUST);
  const lean = WEIGHTS.lean * (1 - 2 * trust);
  const values = chances.map(
    (chance) => lean + (WEIGHTS.walker * (chance - level)) / (chance > level ? 1 - level : level),
  );
  if (outside.length === 0) return { grid: field.grid, values };
  const distancesFrom = (starts: Int32Array, toll: number): Float32Array =>
    geodesicDistances(
      field.grid,
      starts,
      foreign.map((share) => 1 + toll * share),
      field.values,
      2 / noise,
    );
  const [near, far] = [distancesFrom(placesOf(target.inside), 6), distancesFrom(outside, 0)];
  values.forEach(
    (_, place) =>
      (values[place] += (WEIGHTS.geodesic * trust * (far[place] - near[place])) / (far[place] + near[place] + 1e-6)),
  );
  return { grid: field.grid, values };
}

/** Reads a field by the indices of another grid with the same directions. */
function readerOn(grid: Grid, field: Field): (i: number, j: number, k: number) => number {
  const read = trilinear({ grid: field.grid, voxels: field.values, type: 'float32', slope: 1, intercept: 0 }, 0);
  const [x, y, z] = worldToIndex(field.grid, indexToWorld(grid, [0, 0, 0]));
  const [dx, dy, dz] = grid.axes.map((step, axis) => directionToIndex(field.grid, step)[axis]);
  return (i, j, k) => read(x + i * dx, y + j * dy, z + k * dz);
}

function refine(target: Target, rough: Field, radius: number): Field {
  const { field, foreign, seeds } = target;
  const read = readerOn(field.grid, rough);
  const prior = foreign.map(
    (share, place) => 0.5 + 0.5 * Math.tanh(3 * (read(...indexAt(field.grid, place)) - WEIGHTS.foreign * share)),
  );
  const pull = new Float32Array(prior.length).fill(voxelVolume(field.grid) / (0.3 * radius) ** 2);
  return { grid: field.grid, values: randomWalk(field.grid.dimensions, edgesOf(target, 0.5), seeds, pull, prior) };
}

const diagonalOf = ({ size }: Omit<Cells, 'factors'>, grid: Grid): number =>
  Math.hypot(...spacingOf(grid).map((step, axis) => step * size[axis]));

interface Search {
  target: Target;
  rough: Field;
  likely: BitMask;
  /** The share of its edge that runs through tissue like its own, far from any outside stroke. */
  open: number;
}

function search(volume: Volume, marks: Marks, reach: number): Search {
  const target = targetOf(volume, marks, cellsFor(volume.grid, boxAround(marks.inside, reach), 0.5, COARSE_CELLS));
  const { foreign, inside, outside, side } = target;
  const rough = guess(target, volume.grid);
  const isLikely = (place: number): boolean => rough.values[place] > WEIGHTS.foreign * foreign[place];
  const likely = joinedTo(union(maskWhere(rough.grid, isLikely), inside), inside);
  const beyond = surroundOf(widen(likely, 0));
  const alike = keepWhere(
    without(beyond, widen(outside, Math.min(LEAST_REACH, 8 * side))),
    (place) => foreign[place] < 0.3,
  );
  return { target, rough, likely, open: countVoxels(alike) / Math.max(1, countVoxels(beyond)) };
}

/** `confined` says that much of its edge is not the image's, but lies where the search gave out. */
export function organFrom(
  volume: Volume,
  marks: Marks,
  throwIfCancelled: () => void,
): { mask: BitMask; confined: boolean } {
  const { grid } = volume;
  const span = diagonalOf(boxAround(marks.inside), grid);
  let reach = Math.max(LEAST_REACH, 0.4 * span);
  let best = search(volume, marks, reach);
  while (best.open > OPEN && (reach *= 2) < MOST_REACH) {
    throwIfCancelled();
    const wider = search(volume, marks, reach);
    if (wider.open >= best.open) break;
    best = wider;
  }

  throwIfCancelled();
  const { target: coarse, rough, likely, open } = best;
  const around = voxelsOfCells(widen(likely, 3 * coarse.side), coarse.cells, grid);
  const fine = targetOf(volume, marks, cellsFor(grid, boxAround(around), 0.5, FINE_CELLS));
  const radius = Math.max(2 * coarse.side, coarse.side * Math.cbrt(countVoxels(likely) / 4.2), span / 4);
  const chances = refine(fine, rough, radius);
  const found = joinedTo(
    maskWhere(chances.grid, (place) => chances.values[place] > 0.5),
    fine.inside,
  );
  const [read, near] = [readerOn(grid, chances), voxelsOfCells(widen(found, 0), fine.cells, grid)];
  const core = voxelsOfCells(without(found, rindOf(found)), fine.cells, grid);
  return {
    mask: union(
      core,
      keepWhere(without(near, core), (_, i, j, k) => read(i, j, k) > 0.5),
    ),
    confined: open > DOUBTFUL,
  };
}
