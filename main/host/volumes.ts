import { volumeName, type VolumeKey } from '@core/api/studies';
import { InputError, isAbort } from '@core/errors';
import { slabGrid } from '@core/geometry/grid';
import type { Histogram } from '@core/tone/histogram';
import { tonedLayout } from '@core/tone/local/tone-voxels';
import { regularLayout } from '@core/volume/regular-layout';
import { layoutFor } from '@core/volume/selection';
import { layoutOf, slabVoxels, volumeBytes, volumeOver, type Volume, type VolumeLayout } from '@core/volume/volume';
import { streamedHistogram } from '@main/layers/streamed-histogram';
import { acquiredSource, DEFAULT_MEMORY } from '@main/layers/voxel-source';
import { removeTable } from '@main/segment/remove-table';
import { computeHistogram, regularVolume } from '@main/study/load';
import type { Series, Work } from '@main/study/series';
import { tonedVolume } from '@main/tone/toned-volume';
import { collectGarbage } from '@main/workers/garbage';
import { allocateVolume, MOST_VOLUME_BYTES, type SharedVolume } from '@main/workers/shared-volume';
import type { TaskRunner } from '@main/workers/tasks';
import { GrowingVolume } from './growing-volume';
import { reducedVolume } from './reduced-volume';
import type { Studies } from './studies';

/** Volumes that were used longest ago go once all together pass this. The two newest always stay. */
const CACHE_BYTES = 1.5 * 2 ** 30;

/** Each setting of a local operator makes a volume. A comparison's panes need this many at once. */
const MOST_TONED = 3;

interface Entry {
  seriesId: string;
  toned: boolean;
  bytes: number;
  /** Of the acquired variant. */
  growing?: GrowingVolume;
  /** Of the others. */
  made?: Promise<SharedVolume>;
  histogram?: Promise<Histogram>;
}

/** The voxels of the open series, read once and shared by everything that needs them. */
export class Volumes {
  /** In the order of their last use. */
  private readonly entries = new Map<string, Entry>();

  /** Volumes past `mostHeld` bytes are read in parts. */
  constructor(
    private readonly studies: Studies,
    private readonly tasks: TaskRunner,
    private readonly mostHeld = MOST_VOLUME_BYTES,
  ) {
    studies.on('removed', (seriesId) => {
      for (const [name, entry] of this.entries) if (entry.seriesId === seriesId) this.entries.delete(name);
    });
  }

  async layout(key: VolumeKey, work: Work): Promise<VolumeLayout> {
    const { series, acquired } = this.resolve(key);
    if (key.reduce) return layoutOf(await this.whole(key, work));
    const layout = layoutFor(series.info, key);
    if (key.tone) return tonedLayout(regularLayout(layout), key.tone);
    return acquired ? layout : regularLayout(layout);
  }

  async whole(key: VolumeKey, work: Work): Promise<SharedVolume> {
    const { series, acquired, entry } = this.resolve(key);
    if (acquired) return this.growing(entry, series, key).whole(work);
    entry.made ??= this.make(key).catch((error: unknown) => {
      entry.made = undefined;
      throw error;
    });
    const volume = await entry.made;
    this.count(entry, volume);
    return volume;
  }

  /** Reads no more than these slices. It also serves volumes that are too large to be held. */
  async slab(key: VolumeKey, first: number, count: number): Promise<{ volume: Volume; warnings: string[] }> {
    const work = { tasks: this.tasks };
    const { series, acquired, entry } = this.resolve(key);
    const layout = await this.layout(key, work);
    if (first + count > layout.grid.dimensions[2]) throw new InputError('The series has no such slice.');
    const part = { ...layout, grid: slabGrid(layout.grid, first, count), slicePlaces: undefined };
    if (!acquired) {
      return { volume: { ...part, voxels: slabVoxels(await this.whole(key, work), first, count) }, warnings: [] };
    }
    // A single slice, as for a thumbnail, does not claim memory for the whole volume.
    if (!entry.growing && (count === 1 || volumeBytes(layout) > this.mostHeld)) {
      const volume = volumeOver(part, new SharedArrayBuffer(volumeBytes(part)));
      return { volume, warnings: await series.read(volume.voxels, { ...key, first }, work) };
    }
    const growing = this.growing(entry, series, key);
    await growing.fill(first, count);
    return { volume: { ...part, voxels: slabVoxels(growing.volume, first, count) }, warnings: growing.warnings };
  }

  /** Always of the acquired voxels, so that every variant has the same tone curve. */
  async histogram(given: VolumeKey, work: Work): Promise<Histogram> {
    const key = { ...given, variant: 'acquired' as const, reduce: undefined, sparse: undefined, tone: undefined };
    const streamed = volumeBytes(await this.layout(key, work)) > this.mostHeld;
    const volume = streamed ? null : await this.whole(key, work);
    const { series, entry } = this.resolve(key);
    entry.histogram ??= (
      volume
        ? computeHistogram(volume, { tasks: this.tasks })
        : streamedHistogram(acquiredSource(series, key, DEFAULT_MEMORY), work)
    ).catch((error: unknown) => {
      entry.histogram = undefined;
      throw error;
    });
    // A streamed one ends when its first caller cancels, and then the next takes over.
    return entry.histogram.catch((error: unknown) => {
      if (!streamed || !isAbort(error) || work.signal?.aborted) throw error;
      return this.histogram(key, work);
    });
  }

  /** It takes no caller's signal, since others may wait for the same result. */
  private async make({ reduce, sparse, ...key }: VolumeKey): Promise<SharedVolume> {
    const work = { tasks: this.tasks };
    if (reduce) {
      const read = async (first: number, count: number): Promise<Volume> => (await this.slab(key, first, count)).volume;
      return reducedVolume(await this.layout(key, work), reduce, read, this.tasks, sparse);
    }
    const { tone, ...plain } = key;
    if (tone) {
      const variant = key.variant === 'acquired' ? 'regular' : key.variant;
      const [volume, acquired] = await Promise.all(
        ([variant, 'acquired'] as const).map((each) => this.whole({ ...plain, variant: each }, work)),
      );
      const surplus = [...this.entries].filter(([, { toned }]) => toned).slice(0, -MOST_TONED);
      for (const [name] of surplus) this.entries.delete(name);
      if (surplus.length > 0) collectGarbage();
      return tonedVolume(volume, acquired, tone, this.tasks);
    }
    if (key.variant === 'regular') return regularVolume(await this.whole({ ...key, variant: 'acquired' }, work), work);
    return removeTable(await this.whole({ ...key, variant: 'regular' }, work), work);
  }

  private growing(entry: Entry, series: Series, key: VolumeKey): GrowingVolume {
    entry.growing ??= new GrowingVolume(allocateVolume(layoutFor(series.info, key)), (target, first) =>
      series.read(target, { ...key, first }, { tasks: this.tasks }),
    );
    this.count(entry, entry.growing.volume);
    return entry.growing;
  }

  private resolve(key: VolumeKey): { series: Series; acquired: boolean; entry: Entry } {
    const series = this.studies.get(key.seriesId);
    if (key.time >= series.info.timepoints) throw new InputError('The series has no such time point.');
    const variant = key.variant === 'regular' && !series.info.layout.slicePlaces ? 'acquired' : key.variant;
    const name = volumeName({ ...key, variant });
    const entry = this.entries.get(name) ?? { seriesId: key.seriesId, toned: key.tone !== undefined, bytes: 0 };
    this.entries.delete(name);
    this.entries.set(name, entry);
    return { series, acquired: variant === 'acquired' && !key.reduce && !key.tone, entry };
  }

  private count(entry: Entry, volume: Volume): void {
    entry.bytes = volume.voxels.byteLength;
    let total = [...this.entries.values()].reduce((sum, { bytes }) => sum + bytes, 0);
    for (const [name, old] of [...this.entries].slice(0, -2)) {
      if (total <= CACHE_BYTES) break;
      // A streamed volume's entry frees nothing, and its histogram took a pass over the files.
      if (old.bytes === 0) continue;
      total -= old.bytes;
      this.entries.delete(name);
    }
  }
}
