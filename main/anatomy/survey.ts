import { InputError } from '@core/errors';
import { maskWhere, type BitMask } from '@core/segment/bit-mask';
import { keepWhere } from '@core/segment/spans';
import type { Volume } from '@core/volume/volume';
import findPatient from '@main/segment/remove-table-outline.task';
import { blur } from './blur';
import {
  averageCells,
  boxAround,
  cellsFor,
  cellsOfVoxels,
  indexAt,
  quantileOf,
  readerOf,
  sampleOfMask,
  stepsOf,
  voxelsOfCells,
  type Cells,
  type Field,
} from './field';

/** HU. */
const AIR = -1000;
const [USUAL_MUSCLE, SOFT_FROM, SOFT_TO] = [45, 5, 85];

/** Millimetres. Tissues are told apart on cells of about this size, and their edges then drawn on the voxels. */
const CELL = 1.4;
const MOST_CELLS = 14e6;

/** Where the patient is, on the volume's own grid. */
export interface Body {
  /** With a margin, and without the table. */
  around: BitMask;
  /** What lies well inside the skin. */
  interior: BitMask;
}

/** What the presets measure of a CT before they draw anything. */
export interface Survey {
  volume: Volume;
  body: Body;
  cells: Cells;
  /** The patient's cells. */
  inside: BitMask;
  /** In HU: with little blur, for thin things, and with more, for levels. */
  sharp: Field;
  smooth: Field;
  /** HU: the commonest soft tissue's level. */
  soft: number;
  /** HU: the deviation of `sharp` and `smooth` in soft tissue. */
  noise: { sharp: number; smooth: number };
}

export function bodyOf(volume: Volume): Body {
  const { grid } = volume;
  const outline = findPatient({ source: volume, region: 'body' });
  if (!outline) {
    const all = maskWhere(grid, () => true);
    return { around: all, interior: all };
  }
  const cells = { first: [0, 0, 0], size: grid.dimensions, factors: outline.voxelsPerCell } as const;
  const [around, interior] = [1, 2].map((zone) =>
    voxelsOfCells(
      maskWhere({ ...grid, dimensions: outline.dimensions }, (cell) => outline.zones[cell] >= zone),
      cells,
      grid,
    ),
  );
  return { around, interior };
}

/** From the differences between cells 3 mm apart. Edges are the few large ones, which a low quantile passes over. */
function noiseOf({ grid, values }: Field, places: number[]): number {
  const [read, [step]] = [readerOf(grid, values), stepsOf(grid, 3)];
  const differences = places.map((place) => {
    const [i, j, k] = indexAt(grid, place);
    return Math.abs(read(i + step, j, k) - values[place]);
  });
  // A quarter of a normal distribution lies within 0.32 deviations, and a difference has √2 of them.
  return quantileOf(differences, 0.25) / 0.32 / Math.SQRT2 || 0;
}

export function surveyOf(volume: Volume, mostCells = MOST_CELLS): Survey {
  const body = bodyOf(volume);
  const cells = cellsFor(volume.grid, boxAround(body.around), CELL, mostCells);
  const mean = averageCells(volume, cells, AIR);
  const [sharp, smooth] = [blur(mean, 0.6), blur(mean, 1.5)];
  const inside = cellsOfVoxels(body.around, cells);
  const levels = sampleOfMask(inside, 50_000).map((place) => smooth.values[place]);
  if (quantileOf(levels, 0.02) > 200)
    throw new InputError('its values are not Hounsfield units, which the presets need. Use a threshold or strokes.');
  const isSoft = (place: number): boolean => smooth.values[place] > SOFT_FROM && smooth.values[place] < SOFT_TO;
  const places = sampleOfMask(keepWhere(inside, isSoft), 20_000);
  const soft =
    quantileOf(
      places.map((place) => smooth.values[place]),
      0.5,
    ) || USUAL_MUSCLE;
  const noise = { sharp: noiseOf(sharp, places), smooth: noiseOf(smooth, places) };
  return { volume, body, cells, inside, sharp, smooth, soft, noise };
}
