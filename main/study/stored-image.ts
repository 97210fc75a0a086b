import type { SeriesInfo } from '@core/study/series';
import type { Rescale } from './samples';

/** One frame of a DICOM file, as a document names it, and where it lies in its series. */
export interface StoredImage {
  uid: string;
  /** From 0. */
  frame: number;
  slice: number;
  time: number;
  inMosaic: boolean;
  /** The lookup table that its stored values have gone through. The two below then start from what that gives. */
  table?: 'modality' | 'real-world';
  /** The lowest and highest value that it can store. */
  storedRange: readonly [number, number];
  /** From its stored values to the series' own. */
  toValue: Rescale;
}

/** A series, as far as documents refer to it. */
export interface ImageSource {
  readonly info: SeriesInfo;
  imagesOf?(uid: string): StoredImage[];
}
