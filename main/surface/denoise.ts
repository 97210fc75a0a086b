import { slabGrid, spacingOf } from '@core/geometry/grid';
import { clamp } from '@core/numbers';
import { slabVoxels, sliceBytes, volumeOver, type Volume } from '@core/volume/volume';
import bytes from '@main/kernels/assembly/denoise.ts?kernel';
import { defineKernel, kernelMemory } from '@main/kernels/kernel';

const kernelFor = defineKernel<{ denoise(...input: number[]): void }>(bytes);

/** Copies slices through a filter of three taps an axis, whose deviation is this many millimetres where three can reach it. */
export function copyDenoised(source: Volume, target: Volume, first: number, count: number, deviation: number): void {
  const [columns, rows, slices] = source.grid.dimensions;
  const slice = sliceBytes(source);
  const line = 16 * Math.ceil(slice / 4) + 32;
  const memory = kernelMemory(line + 4 * columns + 32);
  const kernel = kernelFor(memory);
  const room = volumeOver({ ...source, grid: slabGrid(source.grid, 0, 4) }, memory.buffer);
  const weights = spacingOf(source.grid).map((step) => Math.min(0.3, (deviation / step) ** 2 / 2));
  for (let z = first; z < first + count; z++) {
    for (const place of [0, 1, 2])
      slabVoxels(room, place, 1).set(slabVoxels(source, clamp(z + place - 1, 0, slices - 1), 1));
    kernel.denoise(0, 3 * slice, line, Number(source.type === 'float32'), columns, rows, ...weights);
    slabVoxels(target, z, 1).set(slabVoxels(room, 3, 1));
  }
}
