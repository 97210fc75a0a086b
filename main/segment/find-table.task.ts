import { longAxisOf, spacingOf } from '@core/geometry/grid';
import { dominantAxis, normalize, vectorOf, type Vec3 } from '@core/geometry/vector';
import type { TableFinding } from '@core/projection/ct-survey';
import type { Volume } from '@core/volume/volume';
import { spread } from '@main/surface/morphology';
import findPatient, { sampleCells, TISSUE } from './remove-table-outline.task';

/** HU: a shell that is thinner than a voxel still passes this, and foam and lung do not. */
const SHELL = -600;
/** HU: from fat to enhanced muscle. */
const FLESH = { low: -200, high: 150 };
/** A table keeps its cross-section along the scan. One that sags or tapers does so for a part of it. */
const LEAST_SHARE = 0.3;
/** Millimetres of length, and square millimetres of cross-section: far more than cables have. */
const [LEAST_LENGTH, LEAST_AREA] = [20, 250];
/** Cubic millimetres. Two ears on a head holder have 600 of the first, and lungs 2,000 and more of the second. */
const [MOST_THICK, MOST_AMID] = [200, 1000];

/** For each cell, the number of the line along an axis on which it lies. */
function linesAlong(dimensions: Vec3, axis: number): (cell: number) => number {
  const stride = [1, dimensions[0], dimensions[0] * dimensions[1]][axis];
  return (cell) => (cell % stride) + stride * Math.floor(cell / (stride * dimensions[axis]));
}

/** How many cells of removed tissue have the patient on both sides along an axis, as a lung's vessels have. */
function countAmid(zones: Uint8Array, values: Float32Array, dimensions: Vec3, axis: number): number {
  const lineOf = linesAlong(dimensions, axis);
  // Since each line's last cell of the patient, and −1 before its first.
  const passed = new Int32Array(zones.length / dimensions[axis]).fill(-1);
  let count = 0;
  for (let cell = 0; cell < zones.length; cell++) {
    const line = lineOf(cell);
    if (zones[cell]) {
      count += Math.max(0, passed[line]);
      passed[line] = 0;
    } else if (values[cell] > TISSUE && passed[line] >= 0) passed[line]++;
  }
  return count;
}

/** Looks at what `removeTable` would take from a CT. */
export default function findTable(volume: Volume): TableFinding {
  const outline = findPatient({ source: volume, region: 'patient' });
  if (!outline) return { found: false, takesAnatomy: false };
  const { zones, dimensions, voxelsPerCell } = outline;
  const values = sampleCells(volume, dimensions, voxelsPerCell);
  const sizes = spacingOf(volume.grid).map((gap, axis) => gap * voxelsPerCell[axis]);
  const cellVolume = sizes[0] * sizes[1] * sizes[2];
  const along = longAxisOf(volume.grid);

  const lineOf = linesAlong(dimensions, along);
  const lengths = new Int32Array(zones.length / dimensions[along]);
  const solid = new Uint8Array(zones.length);
  for (let cell = 0; cell < zones.length; cell++) {
    if (zones[cell] || !(values[cell] > SHELL)) continue;
    lengths[lineOf(cell)]++;
    solid[cell] = Number(values[cell] > FLESH.low);
  }
  const least = Math.max(LEAST_SHARE * dimensions[along], LEAST_LENGTH / sizes[along]);
  const area = (cellVolume / sizes[along]) * lengths.filter((length) => length >= least).length;

  // What is three cells thick is no shell. Unless it is a dense rail, it may be an ear, a finger or a baby's arm.
  const across = vectorOf((axis) => Number(axis !== along));
  const isRail = (cell: number): boolean => values[cell] > FLESH.high && lengths[lineOf(cell)] >= least;
  const thick = spread(solid, dimensions, across, 0).filter((is, cell) => is && !isRail(cell)).length;
  const frontToBack = dominantAxis(vectorOf((axis) => normalize(volume.grid.axes[axis])[1]));
  const amid = countAmid(zones, values, dimensions, frontToBack);
  return { found: area >= LEAST_AREA, takesAnatomy: thick * cellVolume > MOST_THICK || amid * cellVolume > MOST_AMID };
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'find-table': typeof findTable;
  }
}
