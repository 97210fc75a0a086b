import type { Reformat } from '@core/api/vessel';
import type { Volume } from '@core/volume/volume';
import type { Work } from '@main/study/series';
import { splitRange } from '@main/workers/tasks';

export interface ReformatScene extends Reformat {
  /** Scalar, on a regular grid. */
  volume: Volume;
  minimum: number;
}

/** A curved view's values, top row first. They are NaN outside the band and the volume. */
export async function reformat(scene: ReformatScene, { tasks, signal }: Work): Promise<Float32Array> {
  const { width, height } = scene.size;
  const values = new Float32Array(width * height);
  await Promise.all(
    splitRange(height, tasks.size).map(async (rows) =>
      values.set(await tasks.run('reformat-rows', { ...scene, ...rows }, { signal, urgent: true }), rows.first * width),
    ),
  );
  return values;
}
