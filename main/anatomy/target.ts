import { voxelVolume } from '@core/geometry/grid';
import type { BitMask } from '@core/segment/bit-mask';
import { widen } from '@core/segment/morphology';
import type { Volume } from '@core/volume/volume';
import { averageCells, cellsOfVoxels, placesOf, quantileOf, sampleOf, type Cells, type Field } from './field';
import { conductancesOf, type Conductances } from './random-walker';

/** The voxels that strokes pass through. */
export interface Marks {
  inside: BitMask;
  outside: BitMask;
}

/** Part of a volume, seen from what the inside strokes lie in. It needs no units, so it serves CT and MR alike. */
export interface Target extends Marks {
  cells: Cells;
  field: Field;
  /** Millimetres: the side of a cube as large as a cell. */
  side: number;
  /** The usual difference between two neighbouring cells of the target. */
  noise: number;
  /** From 0 to 1: how unlike the target each cell is. */
  foreign: Float32Array;
  /** For the random walker. */
  seeds: Int8Array;
}

/** In `noise`: how far past the target's own values a cell is two thirds foreign. */
const TOLERANCE = 2.5;

export function targetOf(volume: Volume, marks: Marks, cells: Cells): Target {
  const field = averageCells(volume, cells, -Number.MAX_SAFE_INTEGER);
  const { grid, values } = field;
  const side = Math.cbrt(voxelVolume(grid));
  const [inside, outside] = [marks.inside, marks.outside].map((mask) => cellsOfVoxels(mask, cells));
  const levels = sampleOf(placesOf(widen(inside, side)), 2000).map((place) => values[place]);
  const [low, high] = [quantileOf(levels, 0.1), quantileOf(levels, 0.9)];
  const steps = sampleOf(placesOf(widen(inside, 2 * side)), 3000).flatMap((place) =>
    [1, grid.dimensions[0]].map((stride) => Math.abs((values[place + stride] ?? values[place]) - values[place])),
  );
  // Half of a normal distribution lies within 0.675 deviations. The last terms are for images without noise.
  const noise = Math.max(quantileOf(steps, 0.5) / 0.675, 0.2 * (high - low), 1e-3 * Math.abs(high), 1e-9);
  const foreign = values.map(
    (value) => 1 - Math.exp(-((Math.max(0, low - value, value - high) / TOLERANCE / noise) ** 2)),
  );
  const seeds = new Int8Array(values.length);
  for (const place of placesOf(widen(inside, 0))) seeds[place] = Number(foreign[place] < 0.5);
  for (const place of placesOf(outside)) seeds[place] = -1;
  for (const place of placesOf(inside)) seeds[place] = 1;
  return { cells, field, side, noise, foreign, inside, outside, seeds };
}

/** Keeps the walker's equations solvable behind the hardest edge. */
const LEAST_CONDUCTANCE = 0.0016;

/** The higher `hardness` is, the smaller a step in value stops the walker. */
export const edgesOf = ({ field, noise }: Target, hardness: number): Conductances =>
  conductancesOf(
    field,
    (place, next) =>
      LEAST_CONDUCTANCE + Math.exp(-hardness * ((field.values[place] - field.values[next]) / noise) ** 2),
  );
