import type { SourceFile } from '../file-bytes';
import type { SeriesTags } from './image';

/** A DICOM file of a study, whether or not Halftone can show it. */
export interface DicomObject extends SourceFile {
  stamp: string;
  series: SeriesTags;
  /** Empty where the file lacks them. */
  instanceUid: string;
  sopClass: string;
  syntax: string;
}
