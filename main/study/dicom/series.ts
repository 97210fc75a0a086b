import { InputError } from '@core/errors';
import { spacingOf } from '@core/geometry/grid';
import type { SeriesInfo } from '@core/study/series';
import { clamp } from '@core/numbers';
import type { VolumeLayout } from '@core/volume/volume';
import { inBatches } from '../batches';
import { groupBy } from '../grouping';
import { slabToRead } from '../selection';
import type { Series } from '../series';
import type { StoredImage } from '../stored-image';
import { describeStack, LOWEST_HU } from './describe';
import type { Stack } from './stacks';

/** What a slice that cannot be read is filled with: nothing where the type can say so, else air or zero. */
function blankValue({ type, padding, slope, intercept }: VolumeLayout, { units }: SeriesInfo): number {
  if (type !== 'int16') return type === 'float32' ? NaN : 0;
  if (padding && padding[0] >= -32768 && padding[0] <= 32767) return padding[0];
  return clamp(Math.round(((units === 'HU' ? LOWEST_HU : 0) - intercept) / slope), -32768, 32767);
}

/** By their files' UIDs. `factors` are those that the page's voxels are held with. */
function storedImages({ slices }: Stack, factors: number[]): Map<string, StoredImage[]> {
  const images = slices.flatMap((moments, slice) =>
    moments.map(({ instanceUid, pixels }, time): StoredImage => {
      const { slope, intercept, index, tile, format } = pixels;
      const factor = factors.at(slice * moments.length + time) ?? 1;
      const [bits, signed] = [format.modalityTable?.bits ?? format.bitsStored, format.type.startsWith('int')];
      const lowest = signed && !format.modalityTable ? -(2 ** (bits - 1)) : 0;
      return {
        uid: instanceUid,
        frame: index,
        slice,
        time,
        inMosaic: tile !== undefined,
        storedRange: [lowest, lowest + 2 ** bits - 1],
        table:
          format.modalityTable && (format.modalityTable.entries instanceof Float64Array ? 'real-world' : 'modality'),
        toValue: { slope: slope * factor, intercept: intercept * factor },
      };
    }),
  );
  const named = images.filter(({ uid }) => uid !== '');
  return new Map(groupBy(named, ({ uid }) => uid).map((group) => [group[0].uid, group]));
}

export function dicomSeries(stack: Stack): Series {
  const { info, factors = [], weightings } = describeStack(stack);
  // Only this much of the headers is kept while the series is open.
  const slices = stack.slices.map((frames) => frames.map(({ pixels }) => pixels));
  const images = storedImages(stack, info.suv?.available && info.suv.factor === null ? factors : []);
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
    imagesOf: (uid) => images.get(uid) ?? [],
    async cover(image, { tasks, signal }, state) {
      const frame = slices.at(Math.floor(image / info.timepoints))?.at(image % info.timepoints);
      if (!frame) throw new InputError(`${info.path}: there is no image ${image}.`);
      const [width, height] = spacingOf(info.layout.grid);
      return tasks.run('read-cover', { frame, aspect: height / width, state }, { signal, urgent: true });
    },
    async tags(slice, time, { tasks, signal }) {
      const frame = slices.at(slice)?.at(time);
      if (!frame) throw new InputError(`${info.path}: there is no slice ${slice} at time point ${time}.`);
      return tasks.run('list-tags', frame, { signal, urgent: true });
    },
  };
}
