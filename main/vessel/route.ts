// The way that a vessel takes between two of its points, on cells. It is rough, and is centred afterwards.
import FlatQueue from 'flatqueue';
import { indexGradients, indexToWorld, spacingOf, voxelCount, worldToIndex, type Grid } from '@core/geometry/grid';
import { add, distance, length, scale, vectorOf, type Vec3 } from '@core/geometry/vector';
import { clamp } from '@core/numbers';
import type { Volume } from '@core/volume/volume';
import { blur } from '@main/anatomy/blur';
import { averageCells, cellsFor, DIRECTIONS, indexAt, type Field } from '@main/anatomy/field';
import { geodesicDistances } from '@main/anatomy/geodesic';
import type { TaskContext } from '@main/workers/tasks';

/** In the series' units. */
export interface Contrast {
  lumen: number;
  background: number;
  /** Above it lie bone, calcium and metal. */
  ceiling: number;
}

export interface Route {
  points: Vec3[];
  /** At each point: millimetres to the nearest edge, and 0 outside the vessel. */
  radii: number[];
}

const MOST_CELLS = 2.5e6;
/** Millimetres. No vessel is wider, in radius. */
export const WIDEST = 45;

/** The voxels within `margin` millimetres of the box that some points span. */
export function voxelsAround(grid: Grid, points: Vec3[], margin: number): { first: Vec3; size: Vec3 } {
  const [indices, gradients] = [points.map((point) => worldToIndex(grid, point)), indexGradients(grid)];
  const edge = (axis: number, sign: number): number => {
    const outermost = sign * Math.max(...indices.map((index) => sign * index[axis]));
    return clamp(Math.round(outermost + sign * margin * length(gradients[axis])), 0, grid.dimensions[axis] - 1);
  };
  const first = vectorOf((axis) => edge(axis, -1));
  return { first, size: vectorOf((axis) => edge(axis, 1) - first[axis] + 1) };
}

/** A step costs least in the middle of a lumen of the expected value, and most where there is no contrast. */
function tollsOf({ grid, values }: Field, { lumen, background, ceiling }: Contrast, finest: number) {
  const range = lumen - background;
  const outside = new Int32Array(values.length);
  let count = 0;
  for (let n = 0; n < values.length; n++)
    if (values[n] < lumen - range / 2 || values[n] > ceiling) outside[count++] = n;
  const tolls = new Float32Array(values.length).fill(1);
  const depths = geodesicDistances(grid, outside.subarray(0, count), tolls, values, 0);
  for (let n = 0; n < values.length; n++) {
    depths[n] = Math.min(depths[n], WIDEST);
    const off = values[n] > ceiling ? 1 : Math.min(1, Math.max(0, lumen - values[n]) / range);
    tolls[n] = (1 + 80 * off ** 3) / (depths[n] + finest / 2);
  }
  return { tolls, depths };
}

const placeOf = ({ dimensions: [columns, rows] }: Grid, [i, j, k]: Vec3): number => i + columns * (j + rows * k);

/** The centre of the widest ball in the lumen that holds a point. Moving along the vessel gains too little to count. */
function centreNear(grid: Grid, depths: Float32Array, point: Vec3): number {
  const { first, size } = voxelsAround(grid, [point], WIDEST / 2);
  const slack = 1 + Math.max(...spacingOf(grid));
  let [best, top] = [placeOf(grid, voxelsAround(grid, [point], 0).first), -Infinity];
  for (let k = first[2]; k < first[2] + size[2]; k++) {
    for (let j = first[1]; j < first[1] + size[1]; j++) {
      for (let i = first[0]; i < first[0] + size[0]; i++) {
        const depth = depths[placeOf(grid, [i, j, k])];
        if (depth === 0) continue;
        const away = distance(indexToWorld(grid, [i, j, k]), point);
        if (away <= depth + slack && depth - 0.6 * away > top)
          [best, top] = [placeOf(grid, [i, j, k]), depth - 0.6 * away];
      }
    }
  }
  return best;
}

const STEPS = DIRECTIONS.flatMap((way) => [way, scale(way, -1)]);

/** Dijkstra's search over 26 neighbours. */
function cheapestWay(grid: Grid, tolls: Float32Array, from: number, to: number, context: TaskContext) {
  const [columns, rows, slices] = grid.dimensions;
  const lengths = Float64Array.from(STEPS, (way) => distance(indexToWorld(grid, way), grid.origin) / 2);
  const offsets = Int32Array.from(STEPS, (way) => placeOf(grid, way));
  const costs = new Float64Array(tolls.length).fill(Infinity);
  const [cameBy, done, queue] = [new Uint8Array(tolls.length), new Uint8Array(tolls.length), new FlatQueue<number>()];
  const leaves = (place: number, way: number): boolean =>
    add(indexAt(grid, place), STEPS[way]).some((index, axis) => index < 0 || index >= grid.dimensions[axis]);
  costs[from] = 0;
  for (let place = from, seen = 0; place !== to; place = queue.pop()!) {
    if (done[place]) continue;
    done[place] = 1;
    if (++seen % 2 ** 16 === 0) context.throwIfCancelled();
    const i = place % columns;
    const j = ((place / columns) | 0) % rows;
    const k = (place / (columns * rows)) | 0;
    const inner = i > 0 && j > 0 && k > 0 && i < columns - 1 && j < rows - 1 && k < slices - 1;
    for (let way = 0; way < STEPS.length; way++) {
      if (!inner && leaves(place, way)) continue;
      const next = place + offsets[way];
      const cost = costs[place] + lengths[way] * (tolls[place] + tolls[next]);
      if (cost >= costs[next]) continue;
      costs[next] = cost;
      cameBy[next] = way;
      queue.push(next, cost);
    }
  }
  const places = [to];
  while (places.at(-1) !== from) places.push(places.at(-1)! - offsets[cameBy[places.at(-1)!]]);
  return { places: places.reverse(), cost: costs[to] };
}

function routeWithin(volume: Volume, ends: Vec3[], margin: number, contrast: Contrast, context: TaskContext) {
  const box = voxelsAround(volume.grid, ends, margin);
  const finest = Math.min(...spacingOf(volume.grid));
  const cells = cellsFor(volume.grid, box, finest, MOST_CELLS);
  const averaged = averageCells(volume, cells, contrast.background - (contrast.lumen - contrast.background) / 4);
  const field = blur(averaged, 0.6 * finest);
  const [{ grid }, { tolls, depths }] = [field, tollsOf(field, contrast, finest)];
  const [from, to] = ends.map((end) => centreNear(grid, depths, end));
  const { places, cost } = cheapestWay(grid, tolls, from, to, context);
  const touchesBox = (place: number): boolean =>
    indexAt(grid, place).some(
      (index, axis) =>
        (index === 0 && box.first[axis] > 0) ||
        (index === grid.dimensions[axis] - 1 && box.first[axis] + box.size[axis] < volume.grid.dimensions[axis]),
    );
  return {
    points: places.map((place) => indexToWorld(grid, indexAt(grid, place))),
    radii: places.map((place) => depths[place]),
    cost,
    /** Whether it meets the box, or squeezes through what may be the wall between two vessels. */
    isDoubtful: places.some((place) => touchesBox(place) || depths[place] < Math.min(depths[from], depths[to]) / 3),
    isWhole: voxelCount({ ...grid, dimensions: box.size }) === voxelCount(volume.grid),
  };
}

/** It looks near the two points first, where the cells are finest, and further off if the vessel leaves that box. */
export function routeBetween(volume: Volume, ends: Vec3[], contrast: Contrast, context: TaskContext): Route {
  const margin = clamp(0.4 * distance(ends[0], ends[1]), 20, 40);
  let best = routeWithin(volume, ends, margin, contrast, context);
  for (const wider of [3 * margin, 9 * margin]) {
    if (best.isWhole || !best.isDoubtful) break;
    const next = routeWithin(volume, ends, wider, contrast, context);
    // Coarser cells blur walls away, so a small gain counts for nothing.
    if (next.cost < 0.75 * best.cost) best = next;
  }
  return best;
}
