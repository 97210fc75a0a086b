import { InputError } from '@core/errors';
import type { Grid } from '@core/geometry/grid';
import type { Vec3 } from '@core/geometry/vector';
import type { Effort, Engine } from '@core/process/engine';
import { boundsOf, floatReader, givesMask, type Filter, type Range } from '@core/process/steps';
import { sliceWords, type BitSlices } from '@core/segment/bit-mask';
import type { Volume, VolumeLayout } from '@core/volume/volume';
import { inBatches } from '@main/study/batches';
import { allocateVolume, withScratch, type SharedVolume } from '@main/workers/shared-volume';
import type { TaskRunner } from '@main/workers/tasks';
import { stripSpace } from './strips';

/** Each batch filters the slices beyond its ends again, so batches are long. */
const BATCH_VOXELS = 24e6;

export function checkScalar({ type }: VolumeLayout): void {
  if (type === 'rgba') throw new InputError('Colour images cannot be filtered or segmented.');
}

/** The operations in worker threads, on volumes of one grid. Its masks are int16, and its other results float32. */
export class CpuEngine implements Engine<Volume> {
  private readonly made = new Set<Volume>();
  /** Shared memory is slow to come and slower to go, so freed volumes are used again. */
  private readonly spare: SharedVolume[] = [];
  private readonly growths = new WeakMap<Volume, { range: Range; front: Uint32Array }>();

  constructor(
    private readonly tasks: TaskRunner,
    private readonly grid: Grid,
    /** Takes the place of NaN. */
    private readonly minimum: number,
  ) {}

  /** It may hold old voxels. */
  allocate(isMask: boolean): SharedVolume {
    const type = isMask ? 'int16' : 'float32';
    const fitting = this.spare.findIndex((volume) => volume.type === type);
    const volume =
      fitting >= 0
        ? this.spare.splice(fitting, 1)[0]
        : allocateVolume({ grid: this.grid, type, slope: 1, intercept: 0 });
    this.made.add(volume);
    return volume;
  }

  isMask(volume: Volume): boolean {
    return this.made.has(volume) && volume.type === 'int16';
  }

  async apply(filter: Filter, input: Volume, source: Volume | null, effort: Effort): Promise<SharedVolume> {
    const { tasks, minimum } = this;
    const [columns, rows, slices] = this.grid.dimensions;
    const target = this.allocate(givesMask(filter, this.isMask(input)));
    await inBatches(slices, BATCH_VOXELS / (columns * rows), { ...effort, tasks }, (first, count, options) =>
      withScratch(target, stripSpace(filter, columns).bytes, (space) =>
        tasks.run('filter-slices', { filter, input, source, target, minimum, space, first, count }, options),
      ),
    );
    return target;
  }

  seed([i, j, k]: Vec3, range: Range, input: Volume): Promise<SharedVolume> {
    const [columns, rows] = this.grid.dimensions;
    // New memory is empty already, and only the pages that the region reaches are ever written.
    const region = allocateVolume({ grid: this.grid, type: 'int16', slope: 1, intercept: 0 });
    const at = i + columns * (j + rows * k);
    const value = floatReader(input.slope, input.intercept, this.minimum)(input.voxels[at]);
    const [low, high] = boundsOf(range);
    region.voxels[at] = Number(value >= low && value <= high);
    this.made.add(region);
    this.growths.set(region, { range, front: Uint32Array.from(region.voxels[at] ? [at] : []) });
    return Promise.resolve(region);
  }

  async spread(region: Volume, input: Volume, waves: number, { signal }: Effort): Promise<boolean> {
    const growth = this.growths.get(region);
    if (!growth) throw new Error('This volume has no seed.');
    const job = { input, region: region.voxels, minimum: this.minimum, waves, ...growth };
    growth.front = await this.tasks.run('spread-region', job, { signal });
    return growth.front.length > 0;
  }

  differs(a: Volume, b: Volume, { signal }: Effort): Promise<boolean> {
    return this.tasks.run('compare-volumes', { a, b, minimum: this.minimum }, { signal });
  }

  bits(volume: Volume, { signal }: Effort): Promise<BitSlices> {
    if (!this.isMask(volume)) throw new Error('This volume is no mask.');
    const mask = volume as SharedVolume;
    return withScratch(mask, 4 * sliceWords(this.grid), (space) =>
      this.tasks.run('pack-mask', { mask, space }, { signal }),
    );
  }

  free(volume: Volume): void {
    if (this.made.delete(volume)) this.spare.push(volume as SharedVolume);
  }
}
