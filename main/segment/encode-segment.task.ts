import type { BitMask } from '@core/segment/bit-mask';
import type { SeriesInfo } from '@core/study/series';
import { gzipped, maskNiftiParts } from '@main/process/nifti-file';
import { encodeSeg } from './seg-file';
import type { SegSource } from './seg-source';

interface Input {
  mask: BitMask;
  name: string;
  colour: string;
  info: SeriesInfo;
  /** With it the file is a DICOM SEG, and else a .nii.gz. */
  source: SegSource | null;
}

export default async function encodeSegment({ mask, info, source, ...look }: Input): Promise<Uint8Array> {
  if (source) return encodeSeg(mask, look, source);
  return gzipped(maskNiftiParts(mask, info, 'Halftone segment'));
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'encode-segment': typeof encodeSegment;
  }
}
