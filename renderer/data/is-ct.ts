import { holdsAir, mayBeCt } from '@core/study/is-ct';
import type { SeriesInfo } from '@core/study/series';
import { peekVolume, useVolume } from './volumes';

/** Files that name no modality are known as CT once they have been read. */
export function isCt(info: SeriesInfo, minimum = peekVolume(info, 0)?.histogram?.minimum ?? 0): boolean {
  return info.modality === 'CT' || holdsAir(info, minimum);
}

export function useIsCt(info: SeriesInfo | undefined): boolean {
  const minimum = useVolume(info && info.modality !== 'CT' && mayBeCt(info) ? info : undefined, 0)?.histogram?.minimum;
  return info !== undefined && isCt(info, minimum ?? 0);
}
