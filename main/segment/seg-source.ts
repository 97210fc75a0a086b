import { InputError } from '@core/errors';
import type { TagRow } from '@core/study/series';
import { studyTagsOf } from '@main/export/dicom-study';
import { longString } from '@main/export/dicom-values';
import type { Series, Work } from '@main/study/series';

export interface SegSource {
  /** What a SEG repeats of its images. */
  shared: Record<string, string>;
  seriesUid: string;
  /** One for each acquired slice. */
  images: { ReferencedSOPClassUID: string; ReferencedSOPInstanceUID: string }[];
  /** False where slices were resampled or share a file: then no frame can name its image. */
  imagePerSlice: boolean;
}

const valueIn = (rows: TagRow[], keyword: string): string =>
  rows.find(({ depth, name }) => depth === 0 && name === keyword)?.value ?? '';

export async function segSourceOf(series: Series, time: number, work: Work): Promise<SegSource> {
  const { format, positioned, frameOfReference, seriesUid, layout, path } = series.info;
  if (format !== 'dicom' || !positioned || !frameOfReference)
    throw new InputError(`${path}: a DICOM SEG needs DICOM images with a frame of reference. Export it as NIfTI.`);
  const slices = layout.grid.dimensions[2];
  const images = [];
  let rows: TagRow[] = [];
  let multiFrame = false;
  for (let slice = 0; slice < slices; slice++) {
    work.onProgress?.(slice / slices);
    rows = await series.tags(slice, time, work);
    multiFrame ||= Number(valueIn(rows, 'NumberOfFrames')) > 1;
    images.push({
      ReferencedSOPClassUID: valueIn(rows, 'SOPClassUID'),
      ReferencedSOPInstanceUID: valueIn(rows, 'SOPInstanceUID'),
    });
  }
  const shared = {
    ...studyTagsOf(rows),
    FrameOfReferenceUID: frameOfReference,
    PositionReferenceIndicator: longString(valueIn(rows, 'PositionReferenceIndicator')),
    LossyImageCompression: series.info.lossy ? '01' : '00',
  };
  return { shared, seriesUid, images, imagePerSlice: !multiFrame && !layout.slicePlaces };
}
