import { InputError } from '@core/errors';
import { histogramOf, type Histogram } from '@core/tone/histogram';
import { regularLayout } from '@core/volume/regular-layout';
import { layoutFor } from '@core/volume/selection';
import { layoutOf, type ScalarArray, type Volume } from '@core/volume/volume';
import { allocateVolume, type SharedVolume } from '@main/workers/shared-volume';
import { splitRange } from '@main/workers/tasks';
import { inBatches } from './batches';
import { mergeHistograms, withoutFill } from './histogram';
import type { Selection, Series, Work } from './series';

/** Reads one time point of a series, as acquired. */
export async function loadVolume(
  series: Series,
  selection: Selection,
  work: Work,
): Promise<{ volume: SharedVolume; warnings: string[] }> {
  const volume = allocateVolume(layoutFor(series.info, selection));
  const warnings = await series.read(volume.voxels, { ...selection, first: 0 }, work);
  if (warnings.length >= volume.grid.dimensions[2]) throw new InputError(`No slice could be read. ${warnings[0]}`);
  return { volume, warnings };
}

/** The volume itself where its slice gaps are even, else a resampled one. */
export async function regularVolume(volume: SharedVolume, work: Work): Promise<SharedVolume> {
  if (!volume.slicePlaces) return volume;
  const target = allocateVolume(regularLayout(volume));
  await inBatches(target.grid.dimensions[2], 32, work, (first, count, options) =>
    work.tasks.run('resample-slices', { source: volume, target, first, count }, options),
  );
  return target;
}

/** Counts of integers add up exactly in any parts. Floats are binned by part, so theirs depend on the volume alone. */
function partCount(voxels: ScalarArray, workers: number): number {
  const worthwhile = Math.ceil(voxels.length / 2 ** 23);
  return Math.min(worthwhile, voxels instanceof Int16Array ? workers * Math.ceil(voxels.length / 2 ** 28) : 8);
}

/** Without padding, NaNs and a CT's fill. The voxels should be in shared memory, or each worker gets a copy. */
export async function computeHistogram(volume: Volume, work: Work): Promise<Histogram> {
  const { voxels } = volume;
  if (voxels instanceof Uint8Array) return histogramOf(volume);
  const layout = layoutOf(volume);
  const ranges = splitRange(voxels.length, partCount(voxels, work.tasks.size));
  const parts = await inBatches(ranges.length, 1, work, (part, _, options) => {
    const { first, count } = ranges[part];
    return work.tasks.run('count-voxels', { voxels: voxels.subarray(first, first + count), layout }, options);
  });
  return withoutFill(mergeHistograms(parts), layout);
}
