import { clamp } from '@core/numbers';
import { boundsOf, gaussWeights, gradientMatrix, type Filter } from '@core/process/steps';
import type { Volume } from '@core/volume/volume';
import type { SharedVolume } from '@main/workers/shared-volume';
import type { TaskContext } from '@main/workers/tasks';
import { filterKernel } from './filter-kernel';
import { STRIP_ROWS, stripSpace } from './strips';

interface Input {
  filter: Filter;
  input: Volume;
  /** For `mask`. */
  source: Volume | null;
  target: SharedVolume;
  minimum: number;
  /** The address of a `stripSpace` in the target's memory. */
  space: number;
  first: number;
  count: number;
}

/** Fills slices of the target. Each strip is copied into the target's memory, since a kernel sees only one. */
export default function filterSlices(
  { filter, input, source, target, minimum, space, first, count }: Input,
  context: TaskContext,
): void {
  const [columns, rows, slices] = input.grid.dimensions;
  const { reach, depth, pitch, ...offsets } = stripSpace(filter, columns);
  const [taps, numbers, raw, loaded, blurred] = [offsets.taps, offsets.numbers, offsets.raw, ...offsets.spare].map(
    (offset) => space + offset,
  );
  const { buffer } = target.memory;
  const kernel = filterKernel(target.memory);
  kernel.setPlanes(columns, pitch, reach);
  const isGauss = 'sigma' in filter;
  const matrix = gradientMatrix(input.grid, depth === 0).flat();
  const sheared = [1, 2, 5].some((n) => Math.abs(matrix[n]) > 1e-7 * matrix[0]);
  new Float32Array(buffer, numbers).set(isGauss ? gaussWeights(filter) : matrix);
  const tapTable = new Uint32Array(buffer, taps, 2 * reach + 1);
  const targetPitch = columns * target.voxels.BYTES_PER_ELEMENT;
  const planeOf = (slice: number): number => space + offsets.ring[(slice + depth) % offsets.ring.length];

  const blur = (tap: (offset: number) => number, to: number, toPitch: number, height: number): void => {
    for (let n = -reach; n <= reach; n++) tapTable[n + reach] = tap(n);
    kernel.blur(taps, numbers, reach, to, toPitch, height);
  };

  for (let top = 0; top < rows; top += STRIP_ROWS) {
    context.throwIfCancelled();
    const height = Math.min(STRIP_ROWS, rows - top);
    const [from, to] = [Math.max(0, top - reach), Math.min(rows, top + height + reach)];
    const load = ({ voxels, type, slope, intercept }: Volume, slice: number, plane: number): void => {
      const start = columns * (from + rows * clamp(slice, 0, slices - 1));
      const floats = type === 'float32';
      const strip = voxels.subarray(start, start + columns * (to - from));
      new (floats ? Float32Array : Int16Array)(buffer, raw, strip.length).set(strip);
      kernel.loadRows(raw, floats, to - from, top - reach - from, plane, height + 2 * reach, slope, intercept, minimum);
    };
    const blurSlice = (slice: number, result: number, resultPitch: number): void => {
      load(input, slice, loaded);
      blur((n) => loaded + 4 * n, blurred, pitch, height + 2 * reach);
      blur((n) => blurred + (reach + n) * pitch, result, resultPitch, height);
    };

    for (let newest = first - depth; newest < first + count + depth; newest++) {
      const slice = newest - depth;
      const result = target.voxels.byteOffset + targetPitch * (top + rows * slice);
      if (!isGauss) load(input, newest, planeOf(newest));
      else if (depth > 0) blurSlice(newest, planeOf(newest), pitch);
      else blurSlice(slice, result, targetPitch);
      if (slice < first) continue;
      const [below, here, above] = [-depth, 0, depth].map((n) => planeOf(slice + n) + reach * pitch);
      if (filter.op === 'gauss3d') blur((n) => planeOf(slice + n), result, targetPitch, height);
      else if (filter.op === 'threshold') kernel.threshold(here, ...boundsOf(filter), result, height);
      else if (filter.op === 'erode' || filter.op === 'dilate')
        kernel.morph(below, here, above, filter.op === 'dilate', target.type === 'int16', result, height);
      else if (filter.op === 'mask') {
        load(source!, slice, loaded);
        kernel.mask(here, loaded, filter.outside ?? minimum, result, height);
      } else if (!isGauss) kernel.gradient(below, here, above, numbers, sheared, result, height);
    }
  }
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'filter-slices': typeof filterSlices;
  }
}
