import { spacingOf } from '@core/geometry/grid';
import bytes from '@main/kernels/assembly/three-taps.ts?kernel';
import { defineKernel, kernelMemory } from '@main/kernels/kernel';
import type { Field } from './field';

const kernelFor = defineKernel<{ threeTaps(...input: number[]): void }>(bytes);

/** Close to a Gaussian of this deviation in millimetres, from passes of three taps. The edges are continued. */
export function blur({ grid, values }: Field, deviation: number): Field {
  const [columns, rows, slices] = grid.dimensions;
  const memory = kernelMemory(values.byteLength + 4 * (Math.max(columns * rows, slices) + 2));
  const [kernel, blurred] = [kernelFor(memory), new Float32Array(memory.buffer, 0, values.length)];
  blurred.set(values);
  spacingOf(grid).forEach((step, axis) => {
    const variance = (deviation / step) ** 2;
    const passes = variance < 0.03 ? 0 : Math.ceil(1.6 * variance);
    const [stride, count] = [[1, columns, columns * rows][axis], grid.dimensions[axis]];
    for (let pass = 0; pass < passes; pass++)
      kernel.threeTaps(0, values.length, stride, count, variance / passes / 2, values.byteLength);
  });
  return { grid, values: blurred };
}
