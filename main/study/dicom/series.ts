import { InputError } from '@core/errors';
import type { SeriesInfo } from '@core/study/series';
import { clamp } from '@core/numbers';
import type { VolumeLayout } from '@core/volume/volume';
import { inBatches } from '../batches';
import { slabToRead } from '../selection';
import type { Series } from '../series';
import { describeStack, LOWEST_HU } from './describe';
import type { Stack } from './stacks';

/** What a slice that cannot be read is filled with: nothing where the type can say so, else air or zero. */
function blankValue({ type, padding, slope, intercept }: VolumeLayout, { units }: SeriesInfo): number {
  if (type !== 'int16') return type === 'float32' ? NaN : 0;
  if (padding && padding[0] >= -32768 && padding[0] <= 32767) return padding[0];
  return clamp(Math.round(((units === 'HU' ? LOWEST_HU : 0) - intercept) / slope), -32768, 32767);
}

export function dicomSeries(stack: Stack): Series {
  const { info, factors = [], weightings } = describeStack(stack);
  // Only this much of the headers is kept while the series is open.
  const slices = stack.slices.map((frames) => frames.map(({ pixels }) => pixels));
  return {
    info,
    weightings,
    async read(target, selection, work) {
      const { layout, count, slicesPerTask, part } = slabToRead(info, target, selection);
      const blank = blankValue(layout, info);
      const most = slices[0][0].format.codec ? Math.ceil(slicesPerTask / 4) : slicesPerTask;
      const warnings = await inBatches(count, most, work, (first, length, options) => {
        const firstSlice = selection.first + first;
        const frames = slices.slice(firstSlice, firstSlice + length).map((moments, n) => {
          const frame = moments[selection.time];
          if (!selection.suv) return frame;
          const factor = factors[(firstSlice + n) * info.timepoints + selection.time];
          return { ...frame, slope: frame.slope * factor, intercept: frame.intercept * factor };
        });
        return work.tasks.run('decode-frames', { frames, target: part(first, length), firstSlice, blank }, options);
      });
      return warnings.flat();
    },
    async tags(slice, time, { tasks, signal }) {
      const frame = slices.at(slice)?.at(time);
      if (!frame) throw new InputError(`${info.path}: there is no slice ${slice} at time point ${time}.`);
      return tasks.run('list-tags', frame, { signal, urgent: true });
    },
  };
}
