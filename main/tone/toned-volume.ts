import { fieldOf } from '@core/tone/local/field';
import type { LocalTone } from '@core/tone/local/local-tone';
import { tonedLayout } from '@core/tone/local/tone-voxels';
import type { Volume } from '@core/volume/volume';
import { allocateVolume, type SharedVolume } from '@main/workers/shared-volume';
import { splitRange, type TaskRunner } from '@main/workers/tasks';
import { toneBases } from './bases';

/** For each thread: enough that a slice's field never waits long behind them. */
const PARTS = 4;

/** Each of `volume`'s voxels under a local operator. Its field is always that of the `acquired` ones. */
export async function tonedVolume(
  volume: Volume,
  acquired: Volume,
  tone: LocalTone,
  tasks: TaskRunner,
): Promise<SharedVolume> {
  const field = fieldOf(tone, await toneBases(acquired, tone.field, tasks));
  const toned = allocateVolume(tonedLayout(volume, tone));
  const parts = splitRange(volume.grid.dimensions[2], PARTS * tasks.size);
  await Promise.all(parts.map((part) => tasks.run('tone-slices', { volume, field, toned, ...part })));
  return toned;
}
