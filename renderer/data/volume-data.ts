import { getHistogram, getSlab, SLAB_BYTES, type VolumeKey } from '@core/api/studies';
import { isAbort, messageOf } from '@core/errors';
import type { Vec3 } from '@core/geometry/vector';
import type { SeriesInfo } from '@core/study/series';
import { histogramOf, type Histogram } from '@core/tone/histogram';
import { firstSliceOf } from '@core/view/defaults';
import type { SliceSource } from '@core/volume/plane';
import { nearestVoxel, voxelValue } from '@core/volume/sample';
import { layoutFor } from '@core/volume/selection';
import { slabVoxels, sliceBytes, volumeBytes, volumeOver, type Volume, type VolumeLayout } from '@core/volume/volume';
import { call, whenHostIsIdle } from '@renderer/api';
import { databaseOf, type Database } from './databases';
import type { Leasable } from './leases';

/** A larger volume is not copied to the page: its slices are fetched as they are shown. */
const MOST_HELD_BYTES = 1.5 * 2 ** 30;
const SLICES_KEPT_OF_LARGE = 64;
/** The copy waits for the first views, but not for one that never rests. */
const [IDLE_MILLISECONDS, MOST_WAIT_MILLISECONDS] = [100, 1000];

let created = 0;

/** The page's copy of one volume as acquired. It is usable from its first slice on, and tells listeners as it fills. */
export class VolumeData implements SliceSource, Leasable {
  /** Tells this copy from an earlier one of the same series. */
  readonly serial = ++created;
  readonly layout: VolumeLayout;
  /** Whether all of it is held, or will be. */
  readonly held: boolean;
  /** Given where image layers are all there is: then it has a histogram, and never a slice. */
  readonly database: Database | undefined;
  /** Until `measured`, that of the first slice to arrive. */
  histogram: Histogram | null = null;
  /** Whether the host has read all of it, and so can draw what the page cannot yet. */
  measured = false;
  complete = false;
  progress = 0;
  error: string | null = null;
  warnings: string[] = [];
  /** Rises with every change. */
  version = 0;

  private readonly slices = new Map<number, Volume['voxels']>();
  private readonly listeners = new Set<() => void>();
  private readonly abort = new AbortController();
  /** The host reads a large plain volume several times as fast as the page can copy it, and draws its first views. */
  private readonly hostFirst: boolean;
  private focus: number;
  private fetchingFocus = false;

  constructor(
    readonly info: SeriesInfo,
    readonly key: VolumeKey,
  ) {
    this.layout = layoutFor(info, key);
    this.database = databaseOf(info.id);
    this.held = !this.database && volumeBytes(this.layout) <= MOST_HELD_BYTES;
    this.hostFirst = this.held && !info.compressed && volumeBytes(this.layout) > 2 * SLAB_BYTES;
    this.focus = firstSliceOf(info);
    this.histogram = this.database?.set.histogram ?? null;
    this.complete = this.measured = this.database !== undefined;
    if (!this.complete) this.load().catch((error: unknown) => this.fail(error));
  }

  get idleBytes(): number | null {
    return this.complete && !this.error ? this.slices.size * sliceBytes(this.layout) : null;
  }

  slice(index: number): Volume['voxels'] | null {
    return this.slices.get(index) ?? null;
  }

  /** The nearest voxel's value. Null outside the volume, and where its slice has not arrived. */
  valueAt(point: Vec3): number | Vec3 | null {
    const voxel = nearestVoxel(this.layout, point);
    const voxels = voxel && this.slice(voxel[2]);
    return voxel && voxels ? voxelValue({ ...this.layout, voxels }, [voxel[0], voxel[1], 0]) : null;
  }

  /** Says which slice is being looked at, so that it comes next. */
  want(slice: number): void {
    this.focus = slice;
    if ((!this.held || this.hostFirst) && !this.fetchingFocus && !this.slices.has(slice))
      this.fetchFocus().catch((error: unknown) => this.fail(error));
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  nextChange(): Promise<void> {
    return new Promise((resolve) => {
      const stop = this.subscribe(() => {
        stop();
        resolve();
      });
    });
  }

  /** Waits until all of it is here. */
  async whole(): Promise<this> {
    while (!this.complete && !this.error) await this.nextChange();
    if (this.error) throw new Error(this.error);
    return this;
  }

  dispose(): void {
    this.abort.abort();
    this.slices.clear();
    this.error ??= 'This series is no longer open.';
    this.changed();
  }

  private async load(): Promise<void> {
    await this.fetchFocus();
    this.histogram = histogramOf({ ...this.layout, voxels: [...this.slices.values()][0] });
    this.changed();
    if (this.hostFirst) {
      // The first slice is shown before the workers take every core.
      await whenHostIsIdle(IDLE_MILLISECONDS, IDLE_MILLISECONDS);
      await this.measure();
      this.changed();
      await whenHostIsIdle(IDLE_MILLISECONDS, MOST_WAIT_MILLISECONDS);
    }
    if (this.held) await this.copySlabs();
    if (!this.measured) await this.measure();
    this.complete = true;
    this.changed(1);
  }

  private async measure(): Promise<void> {
    const onProgress = (share: number): void => this.changed(Math.max(this.progress, share));
    this.histogram = await call(getHistogram, this.key, { signal: this.abort.signal, onProgress });
    this.measured = true;
  }

  private async copySlabs(): Promise<void> {
    const total = this.layout.grid.dimensions[2];
    // Behind views that are already in use, it goes in pieces that hold up no frame for long.
    const bytes = this.measured ? SLAB_BYTES / 8 : SLAB_BYTES;
    const perSlab = Math.max(1, Math.min(256, Math.floor(bytes / sliceBytes(this.layout))));
    const starts = total > 1 ? Array.from({ length: Math.ceil(total / perSlab) }, (_, n) => n * perSlab) : [];
    const away = (start: number): number => Math.abs(start + perSlab / 2 - this.focus);
    // Two lanes, so that the host decodes one slab while the other travels.
    const lane = async (): Promise<void> => {
      while (starts.length > 0) {
        const [start] = starts.sort((a, b) => away(a) - away(b)).splice(0, 1);
        await this.fetch(start, Math.min(perSlab, total - start));
        if (!this.measured) this.changed((0.95 * this.slices.size) / total);
      }
    };
    await Promise.all(this.measured ? [lane()] : [lane(), lane()]);
  }

  private async fetchFocus(): Promise<void> {
    this.fetchingFocus = true;
    while (!this.slices.has(this.focus)) {
      await this.fetch(this.focus, 1);
      if (!this.held)
        for (const old of [...this.slices.keys()].slice(0, -SLICES_KEPT_OF_LARGE)) this.slices.delete(old);
      this.changed();
    }
    this.fetchingFocus = false;
  }

  private async fetch(first: number, count: number): Promise<void> {
    const { slab, warnings } = await fetchSlab(this.key, this.layout, first, count, this.abort.signal);
    for (let n = 0; n < count; n++) this.slices.set(first + n, slabVoxels(slab, n, 1));
    if (warnings.length > 0) this.warnings = [...new Set([...this.warnings, ...warnings])];
  }

  private fail(error: unknown): void {
    if (isAbort(error)) return;
    this.abort.abort();
    this.error = messageOf(error);
    this.changed();
  }

  private changed(progress = this.progress): void {
    this.progress = progress;
    this.version++;
    for (const listener of [...this.listeners]) listener();
  }
}

export async function fetchSlab(
  key: VolumeKey,
  layout: VolumeLayout,
  first: number,
  count: number,
  signal: AbortSignal,
): Promise<{ slab: Volume; warnings: string[] }> {
  const { bytes, warnings } = await call(getSlab, { key, first, count }, { signal });
  // The voxels follow a header of any length in the answer, and typed arrays must be aligned.
  const shift = bytes.byteOffset % 4;
  new Uint8Array(bytes.buffer).copyWithin(bytes.byteOffset - shift, bytes.byteOffset, bytes.byteOffset + bytes.length);
  const [columns, rows] = layout.grid.dimensions;
  const part = { ...layout, grid: { ...layout.grid, dimensions: [columns, rows, count] as const } };
  return { slab: volumeOver(part, bytes.buffer, bytes.byteOffset - shift), warnings };
}
