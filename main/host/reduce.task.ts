import type { Vec3 } from '@core/geometry/vector';
import type { Volume } from '@core/volume/volume';

interface Input {
  /** The slices that become `target`'s, which is shared memory. */
  source: Volume;
  target: Volume['voxels'];
  factors: Vec3;
}

/** Adds each run of `factor` voxels to one box, from the box `to` on. */
function addRow(row: Volume['voxels'], factor: number, sums: Float64Array, counts: Uint32Array, to: number): void {
  for (let i = 0; i < row.length; to++) {
    let sum = 0;
    let count = 0;
    for (const end = Math.min(row.length, i + factor); i < end; i++) {
      if (Number.isNaN(row[i])) continue;
      sum += row[i];
      count++;
    }
    sums[to] += sum;
    counts[to] += count;
  }
}

/** Averages boxes of voxels, leaving out NaNs. */
export default function reduce({ source, target, factors }: Input): void {
  const [columns, rows, slices] = source.grid.dimensions;
  const [width, height] = [Math.ceil(columns / factors[0]), Math.ceil(rows / factors[1])];
  const sums = new Float64Array(target.length);
  const counts = new Uint32Array(target.length);
  for (let k = 0; k < slices; k++) {
    for (let j = 0; j < rows; j++) {
      const [from, to] = [
        columns * (j + rows * k),
        width * (Math.floor(j / factors[1]) + height * Math.floor(k / factors[2])),
      ];
      addRow(source.voxels.subarray(from, from + columns), factors[0], sums, counts, to);
    }
  }
  for (let n = 0; n < target.length; n++)
    target[n] = source.type === 'int16' ? Math.round(sums[n] / counts[n]) : sums[n] / counts[n];
}

declare module '@main/workers/tasks' {
  interface Tasks {
    reduce: typeof reduce;
  }
}
