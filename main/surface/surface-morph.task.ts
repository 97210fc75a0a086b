import { spacingOf } from '@core/geometry/grid';
import { clamp } from '@core/numbers';
import type { Volume } from '@core/volume/volume';
import bytes from '@main/kernels/assembly/distance.ts?kernel';
import { defineKernel, kernelMemory } from '@main/kernels/kernel';

const kernelFor = defineKernel<{
  spreadDistance(source: number, target: number, bytes: number, stride: number, reach: number, unit: number): void;
  reseed(start: number, bytes: number, limit: number): void;
}>(bytes);

/** The squared radius, in the kernel's bytes. */
const LIMIT = 200;

interface Input {
  volume: Volume;
  /** The range of stored values that is inside. */
  low: number;
  high: number;
  /** The voxels in this range of stored values are grown by a ball, and then shrunk by one. Radii are millimetres. */
  seeds: [number, number];
  radii: [grow: number, shrink: number];
  /** What that covers, `fill` brings into the range and `clear` takes out; `trim` takes out what it does not cover. */
  action: 'fill' | 'clear' | 'trim';
  first: number;
  count: number;
}

/**
 * Changes some slices in place. Doing an action twice changes nothing, so it does not matter whether other tasks
 * have already done the slices next to these.
 */
export default function morph({
  volume,
  low,
  high,
  seeds: [seed, lastSeed],
  radii,
  action,
  first,
  count,
}: Input): void {
  const { voxels, grid } = volume;
  const [columns, rows, slices] = grid.dimensions;
  const spacing = spacingOf(grid);
  // On very fine voxels the balls shrink with them, which bounds the work.
  const shrink = Math.min(1, (16 * Math.min(...spacing)) / radii[0]);
  const [far, near] = radii.map((radius) => spacing.map((step) => Math.floor((shrink * radius) / step)));
  // The room round each row and slice keeps one from spreading into the next.
  const row = columns + 2 * far[0] + 1;
  const slice = row * (rows + 2 * far[1] + 1);
  const [start, end] = [first - far[2] - near[2], first + count + far[2] + near[2]];
  const size = slice * (end - start);
  const margin = slice * (far[2] + 1) + 16;
  const memory = kernelMemory(2 * size + 3 * margin);
  const cells = new Uint8Array(memory.buffer).fill(255);
  const kernel = kernelFor(memory);
  let [from, to] = [margin, 2 * margin + size];
  const forRows = (lowest: number, past: number, visit: (voxel: number, cell: number) => void): void => {
    for (let z = lowest; z < past; z++) {
      for (let y = 0; y < rows; y++) visit(columns * (y + rows * z), from + (z - start) * slice + y * row);
    }
  };

  forRows(Math.max(0, start), Math.min(slices, end), (voxel, cell) => {
    for (let x = 0; x < columns; x++)
      if (voxels[voxel + x] >= seed && voxels[voxel + x] <= lastSeed) cells[cell + x] = 0;
  });
  [far, near].forEach((reach, round) => {
    [1, row, slice].forEach((stride, axis) => {
      kernel.spreadDistance(
        from,
        to,
        size,
        stride,
        reach[axis],
        LIMIT * (spacing[axis] / (shrink * radii[round])) ** 2,
      );
      [from, to] = [to, from];
    });
    if (round === 0) kernel.reseed(from, size, LIMIT);
  });
  // Values are mirrored at the bound, which puts the new surface half way to a like neighbour.
  const [least, most] =
    volume.type === 'int16' ? [Math.ceil(Math.max(low, -32768)), Math.min(high, 32767)] : [low, high];
  const clears = action === 'clear';
  const lowest = volume.type === 'int16' ? -32768 : -Infinity;
  const fill = (voxel: number, cell: number): void => {
    for (let x = 0; x < columns; x++) {
      if (cells[cell + x] <= LIMIT) continue;
      const value = voxels[voxel + x];
      if (value < low || value > high) voxels[voxel + x] = clamp(2 * (value < low ? low : high) - value, least, most);
    }
  };
  const takeOut = (voxel: number, cell: number): void => {
    for (let x = 0; x < columns; x++) {
      const value = voxels[voxel + x];
      if (!(value >= low && value <= high) || (value >= seed && value <= lastSeed)) continue;
      if (cells[cell + x] > LIMIT === clears) voxels[voxel + x] = Math.max(lowest, 2 * low - value - 1);
    }
  };
  forRows(first, first + count, action === 'fill' ? fill : takeOut);
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'surface-morph': typeof morph;
  }
}
