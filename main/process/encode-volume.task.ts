import type { SeriesInfo } from '@core/study/series';
import type { Volume } from '@core/volume/volume';
import { gzipped, niftiParts } from './nifti-file';

export default function encodeVolume({ volume, info }: { volume: Volume; info: SeriesInfo }): Promise<Uint8Array> {
  return gzipped(niftiParts(volume, info, info.description));
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'encode-volume': typeof encodeVolume;
  }
}
