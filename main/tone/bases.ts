import type { FieldShape } from '@core/tone/local/local-tone';
import type { Volume } from '@core/volume/volume';
import type { TaskRunner } from '@main/workers/tasks';

/** Slices, rays and numbers ask for the same ones, for each of a comparison's panes. */
const MOST_KEPT = 4;

const known = new WeakMap<Volume, Map<string, Promise<Float32Array>>>();

/** A local operator's bases. Others may wait for the same ones, so it takes no caller's signal. */
export function toneBases(volume: Volume, shape: FieldShape, tasks: TaskRunner): Promise<Float32Array> {
  const [kept, name] = [known.get(volume) ?? new Map<string, Promise<Float32Array>>(), JSON.stringify(shape)];
  const bases = kept.get(name) ?? tasks.run('tone-bases', { volume, shape }, { urgent: true });
  bases.catch(() => kept.delete(name));
  kept.delete(name);
  known.set(volume, kept.set(name, bases));
  for (const old of [...kept.keys()].slice(0, -MOST_KEPT)) kept.delete(old);
  return bases;
}
