import { InputError } from '@core/errors';
import type { TagRow } from '@core/study/series';
import type { Series, Work } from '@main/study/series';
import { contentNow, newUid, studyTagsOf } from './dicom-study';
import { longString } from './dicom-values';

/** The header from which a new file takes its patient and study. `noun` names that file in the refusal. */
export function headerOf(series: Series, noun: string, work: Work): Promise<TagRow[]> {
  const { format, studyUid, path } = series.info;
  if (format !== 'dicom' || !studyUid)
    throw new InputError(`${path} belongs to no DICOM study that ${noun} could join.`);
  return series.tags(0, 0, work);
}

/** Of a document that is alone in a new series of the header's study. */
export const documentTags = (header: TagRow[], seriesNumber: number, description: string) => ({
  ...studyTagsOf(header),
  ...contentNow(),
  SpecificCharacterSet: 'ISO_IR 192',
  SOPInstanceUID: newUid(),
  SeriesInstanceUID: newUid(),
  SeriesNumber: seriesNumber,
  SeriesDescription: longString(description),
  InstanceNumber: 1,
  Manufacturer: 'Halftone',
});
