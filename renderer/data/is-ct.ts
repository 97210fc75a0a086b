import type { SeriesInfo } from '@core/study/series';
import { isVolume } from '@core/view/defaults';
import { peekVolume, useVolume } from './volumes';

const mayBeCt = (info: SeriesInfo): boolean => info.format !== 'dicom' && info.layout.type !== 'rgba' && isVolume(info);

/** Files that name no modality count as CT where they hold air, once they have been read. */
export function isCt(info: SeriesInfo, minimum = peekVolume(info, 0)?.histogram?.minimum ?? 0): boolean {
  return info.modality === 'CT' || (mayBeCt(info) && minimum <= -900 && minimum >= -4000);
}

export function useIsCt(info: SeriesInfo | undefined): boolean {
  const minimum = useVolume(info && info.modality !== 'CT' && mayBeCt(info) ? info : undefined, 0)?.histogram?.minimum;
  return info !== undefined && isCt(info, minimum ?? 0);
}
