import { longAxisOf, spacingOf } from '@core/geometry/grid';
import { vectorOf, type Vec3 } from '@core/geometry/vector';
import type { ThresholdSource } from '@core/surface/recipe';
import type { Volume } from '@core/volume/volume';
import { forEachRegion, spread } from '@main/surface/morphology';

/** Where the patient is, in cells of several voxels. */
export interface PatientOutline {
  /** 0 outside the region, 1 in it, and 2 where it is to be solid. */
  zones: Uint8Array;
  dimensions: Vec3;
  voxelsPerCell: Vec3;
}

interface Input {
  source: Volume;
  region: ThresholdSource['region'];
}

// Lengths are in millimetres.
const CELL = 3;
/** Half the thickness that a table's shell never reaches. */
const SHELL_RADIUS = 3;
/** Half the thickness that a limb reaches somewhere, and a rail or a cable nowhere. */
const LIMB_RADIUS = 10;
/** Thin things on the skin up to this length are ears, noses and fingers. */
const APPENDAGE = 110;
/** HU: fat lies above it, and foam and lung below. */
export const TISSUE = -400;
/** HU: the mean of a lung lies above this, and that of air and foam below. */
const LUNG = -900;
/** HU: the fill outside the reconstructed circle lies below this. */
const FILL = -1020;

/** The HU at each cell's centre. */
export function sampleCells(volume: Volume, dimensions: Vec3, voxelsPerCell: Vec3): Float32Array {
  const [columns, rows] = volume.grid.dimensions;
  const [xs, ys, zs] = dimensions.map((count, axis) =>
    Int32Array.from({ length: count }, (_, cell) =>
      Math.min(volume.grid.dimensions[axis] - 1, Math.floor((cell + 0.5) * voxelsPerCell[axis])),
    ),
  );
  const { voxels, slope, intercept } = volume;
  const values = new Float32Array(xs.length * ys.length * zs.length);
  let cell = 0;
  for (const z of zs) {
    for (const y of ys) {
      const row = columns * (y + rows * z);
      for (let x = 0; x < xs.length; x++) values[cell++] = voxels[row + xs[x]] * slope + intercept;
    }
  }
  return values;
}

/** Adds what each slice encloses, and lung that a small field of view has cut open. */
function fillHoles(mask: Uint8Array, values: Float32Array, dimensions: Vec3, flatAxis: number): void {
  forEachRegion(mask, dimensions, { value: 0, flatAxis }, (cells, touchesEdge) => {
    let [sum, count] = [0, 0];
    for (let at = 0; touchesEdge && at < cells.length; at++) {
      const value = values[cells[at]];
      if (!(value > FILL && value < TISSUE)) continue;
      sum += value;
      count++;
    }
    if (touchesEdge && !(sum / count > LUNG)) return;
    for (let at = 0; at < cells.length; at++) if (!touchesEdge || values[cells[at]] > FILL) mask[cells[at]] = 1;
  });
}

function longestSide(cells: Int32Array, dimensions: Vec3, cellSize: Vec3): number {
  const strides = [1, dimensions[0], dimensions[0] * dimensions[1]];
  const sides = vectorOf((axis) => {
    let [low, high] = [Infinity, 0];
    for (const cell of cells) {
      const index = Math.floor(cell / strides[axis]) % dimensions[axis];
      low = Math.min(low, index);
      high = Math.max(high, index);
    }
    return (high - low + 1) * cellSize[axis];
  });
  return Math.max(...sides);
}

/** The patient is whatever is thick, with its small appendages and all that it encloses. Null where nothing is thick. */
export default function findPatient({ source: volume, region }: Input): PatientOutline | null {
  const spacing = spacingOf(volume.grid);
  const voxelsPerCell = vectorOf((axis) => Math.max(1, Math.round(CELL / spacing[axis])));
  const cellSize = vectorOf((axis) => voxelsPerCell[axis] * spacing[axis]);
  const dimensions = vectorOf((axis) => Math.ceil(volume.grid.dimensions[axis] / voxelsPerCell[axis]));
  // A table runs from head to foot, so thickness counts only across that axis.
  const along = longAxisOf(volume.grid);
  const across = (radius: number): Vec3 =>
    vectorOf((axis) => (axis === along ? 0 : Math.max(1, Math.round(radius / cellSize[axis]))));

  const values = sampleCells(volume, dimensions, voxelsPerCell);
  const tissue = new Uint8Array(values.length);
  for (let cell = 0; cell < values.length; cell++) tissue[cell] = values[cell] > TISSUE ? 1 : 0;
  const thick = spread(tissue, dimensions, across(LIMB_RADIUS), 0);
  if (!thick.includes(1)) return null;
  const cores = spread(tissue, dimensions, across(SHELL_RADIUS), 0);
  forEachRegion(cores, dimensions, { value: 1 }, (cells) => {
    if (!cells.some((cell) => thick[cell])) for (const cell of cells) cores[cell] = 0;
  });
  const body = spread(cores, dimensions, across(SHELL_RADIUS), 1);
  const near = spread(body, dimensions, [1, 1, 1], 1);
  for (let cell = 0; cell < tissue.length; cell++) tissue[cell] &= 1 - body[cell];
  forEachRegion(tissue, dimensions, { value: 1 }, (cells) => {
    if (!cells.some((cell) => near[cell]) || longestSide(cells, dimensions, cellSize) > APPENDAGE) return;
    for (const cell of cells) body[cell] = 1;
  });
  // The margin keeps the skin's own partial-volume edge.
  const inside = spread(body, dimensions, [1, 1, 1], 1);
  fillHoles(inside, values, dimensions, along);
  if (region === 'patient') return { zones: inside, dimensions, voxelsPerCell };
  // Without the margin, the arms no longer seal off the air between them and the trunk.
  fillHoles(body, values, dimensions, along);
  const interior = spread(body, dimensions, [1, 1, 1], 0);
  const zones = region === 'interior' ? interior : inside.map((kept, cell) => kept + interior[cell]);
  return { zones, dimensions, voxelsPerCell };
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'remove-table-outline': typeof findPatient;
  }
}
