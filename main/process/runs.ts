import { randomUUID } from 'node:crypto';
import type { VolumeKey } from '@core/api/studies';
import { InputError } from '@core/errors';
import { voxelCount } from '@core/geometry/grid';
import type { Volume } from '@core/volume/volume';
import type { Host } from '@main/host/host';
import { CpuEngine } from './cpu-engine';

/** A page that was closed in the middle of a run never ends it. */
const IDLE_MILLISECONDS = 30 * 60_000;
/** Smaller volumes are not worth new workers. */
const LARGE_VOXELS = 2 ** 23;

/** The volumes of one run, by number. */
export class Run {
  readonly engine: CpuEngine;
  private readonly copies: (Volume | null)[];

  constructor(
    host: Host,
    readonly key: VolumeKey,
    readonly source: Volume,
    minimum: number,
  ) {
    this.engine = new CpuEngine(host.tasks, source.grid, minimum);
    this.copies = [source];
  }

  add(volume: Volume): number {
    return this.copies.push(volume) - 1;
  }

  get(copy: number): Volume {
    const volume = this.copies[copy];
    if (!volume) throw new InputError('The run has no such volume.');
    return volume;
  }

  /** The run no longer touches it. */
  take(copy: number): Volume {
    const volume = this.get(copy);
    this.copies[copy] = null;
    return volume;
  }
}

export class Runs {
  private readonly runs = new Map<string, { run: Run; idle: NodeJS.Timeout }>();

  constructor(private readonly host: Host) {
    host.studies.on('removed', (seriesId) => {
      for (const [id, { run }] of this.runs) if (run.key.seriesId === seriesId) this.end(id);
    });
  }

  begin(key: VolumeKey, source: Volume, minimum: number): string {
    const id = randomUUID();
    const idle = setTimeout(() => this.end(id), IDLE_MILLISECONDS).unref();
    this.runs.set(id, { run: new Run(this.host, key, source, minimum), idle });
    return id;
  }

  get(id: string): Run {
    const entry = this.runs.get(id);
    if (!entry) throw new InputError('This series is no longer open.');
    entry.idle.refresh();
    return entry.run;
  }

  end(id: string): void {
    const entry = this.runs.get(id);
    if (!entry) return;
    clearTimeout(entry.idle);
    this.runs.delete(id);
    if (voxelCount(entry.run.source.grid) >= LARGE_VOXELS) void this.host.tasks.releaseMemory?.();
  }
}
