import type { SeriesInfo } from '@core/study/series';
import { curveOf, levelOf, sceneOf, type Curve } from '@core/tone/curve';
import type { Histogram } from '@core/tone/histogram';
import { localToneOf, type LocalTone } from '@core/tone/local/local-tone';
import type { Mapping } from '@core/tone/mapping';
import type { ToneScene } from '@core/tone/tissues';
import type { Volume } from '@core/volume/volume';
import type { TaskRunner } from '@main/workers/tasks';
import { toneBases } from './bases';

/** A volume with all that decides its voxels' greys, for a task. */
export interface MappedVolume {
  volume: Volume;
  scene: ToneScene;
  curve: Curve;
  threshold: number | null;
  local: { tone: LocalTone; bases: Float32Array } | null;
}

export async function mappedVolume(
  volume: Volume,
  histogram: Histogram,
  info: SeriesInfo,
  mapping: Mapping,
  tasks: TaskRunner,
): Promise<MappedVolume> {
  const tone = localToneOf(mapping, histogram, info);
  const local = tone && { tone, bases: await toneBases(volume, tone.field, tasks) };
  const curve = curveOf(mapping, histogram, info);
  return { volume, local, curve, scene: sceneOf(histogram, info), threshold: mapping.threshold };
}

/** Under a global operator. What the threshold hides is black. */
export const shownGrey = ({ curve, threshold }: MappedVolume, value: number): number =>
  (curve.signed ? Math.abs(value) : value) < (threshold ?? -Infinity) ? 0 : levelOf(curve, value);
