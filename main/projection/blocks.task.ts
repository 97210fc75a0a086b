import type { Vec3 } from '@core/geometry/vector';
import bytes from '@main/kernels/assembly/block-ranges.ts?kernel';
import { defineKernel } from '@main/kernels/kernel';
import { RAY_CELL } from './ray-kernel';

const kernelFor = defineKernel<{
  setVolume(address: number, columns: number, rows: number, slices: number, size: number, missing: number): void;
  measureRow(this: void, floats: boolean, blockRow: number, blockSlice: number, line: number, target: number): void;
  measureCellRow(this: void, floats: boolean, cellRow: number, cellSlice: number, line: number, target: number): void;
}>(bytes);

interface Input {
  memory: WebAssembly.Memory;
  voxels: number;
  floats: boolean;
  dimensions: Vec3;
  /** With `cells`, only the maxima of the ray caster's overlapping cells. */
  size: number | 'cells';
  missing: number;
  /** Slices of blocks. */
  first: number;
  count: number;
  line: number;
  target: number;
}

export default function blocks({
  memory,
  voxels,
  floats,
  dimensions,
  size,
  missing,
  first,
  count,
  line,
  target,
}: Input): void {
  const kernel = kernelFor(memory);
  const [step, measure, entryBytes] =
    size === 'cells' ? [RAY_CELL, kernel.measureCellRow, 4] : [size, kernel.measureRow, 8];
  kernel.setVolume(voxels, ...dimensions, step, missing);
  const [columns, rows] = dimensions.map((voxelCount) => Math.ceil(voxelCount / step));
  for (let slice = first; slice < first + count; slice++) {
    for (let row = 0; row < rows; row++)
      measure(floats, row, slice, line, target + entryBytes * columns * (slice * rows + row));
  }
}

declare module '@main/workers/tasks' {
  interface Tasks {
    blocks: typeof blocks;
  }
}
