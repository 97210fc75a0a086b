import type { Vec3 } from '@core/geometry/vector';
import type { CoverKind } from '@core/study/cover';
import type { ImageFacts } from '@core/study/image-facts';
import type { SeriesInfo, UltrasoundRegion } from '@core/study/series';
import type { VoiTable, VoiWindow } from '@core/study/voi';
import type { SourceFile } from '../file-bytes';
import type { Rescale, SampleType } from '../samples';
import type { PetTags } from './suv';
import type { Codec } from './syntaxes';

// What the workers keep of a header. It is plain data, since it crosses between threads.

/** Gives `entries[stored − first]`; the ends continue (PS3.3 C.11.1.1). */
export interface LookupTable {
  first: number;
  bits: number;
  entries: Uint16Array | Float64Array;
}

export interface PixelFormat {
  columns: number;
  rows: number;
  type: SampleType;
  bitsStored: number;
  /** The place of the lowest bit that is used. */
  lowBit: number;
  bigEndian: boolean;
  /** Big-endian words that each hold two 8-bit samples. */
  swappedPairs: boolean;
  samplesPerPixel: number;
  photometric: string;
  planar: boolean;
  codec?: Codec;
  palette?: LookupTable[];
  modalityTable?: LookupTable;
  /** Stored values. */
  padding?: readonly [number, number];
}

/** An offset and a length. */
export type ByteRange = readonly [number, number];

/** All that is needed to decode a frame. */
export interface FramePixels extends SourceFile, Rescale {
  stamp: string;
  deflatedAt?: number;
  format: PixelFormat;
  ranges: ByteRange[];
  /** The frame's place in its file. */
  index: number;
  /** Where the frame is one slice of a mosaic: the stored image's format, and the slice's first column and row in it. */
  tile?: { mosaic: PixelFormat; left: number; top: number };
}

export interface Plane {
  /** The centre of the first pixel. */
  position: Vec3;
  /** Unit vectors towards the next column and the next row. */
  across: Vec3;
  down: Vec3;
}

export interface Calibration {
  calibration: SeriesInfo['calibration'];
  /** Between columns, then between rows. */
  spacing: readonly [number, number];
  /** Of an ultrasound image that has no one scale. */
  regions?: UltrasoundRegion[];
}

/** What can tell frames at one position apart. */
export interface Moment {
  imageType: string;
  echoTime?: number;
  temporalIndex?: number;
  triggerTime?: number;
  /** Milliseconds into a dynamic PET. */
  referenceTime?: number;
  /** s/mm². */
  bValue?: number;
  /** The diffusion gradient's direction, which is in patient space only with `gradientInPatient`. */
  gradient?: Vec3;
  gradientInPatient?: boolean;
  /** Philips' own count of the diffusion volumes. */
  diffusionNumber?: number;
  /** Of the heart, or the delay after spin labelling; from 1. */
  phase?: number;
  /** Arterial spin labelling's LABEL or CONTROL. */
  spinLabel?: string;
  acquisitionNumber?: number;
  /** Seconds, on a clock with any zero. */
  acquisitionTime?: number;
}

export type SeriesTags = Pick<
  SeriesInfo,
  | 'studyId'
  | 'patientKey'
  | 'patientName'
  | 'patientId'
  | 'birthDate'
  | 'sex'
  | 'age'
  | 'studyUid'
  | 'studyDate'
  | 'studyTime'
  | 'studyDescription'
  | 'seriesUid'
  | 'seriesNumber'
  | 'modality'
  | 'description'
  | 'bodyPart'
  | 'frameOfReference'
>;

export interface Frame extends Calibration {
  series: SeriesTags;
  pixels: FramePixels;
  instanceUid: string;
  instanceNumber: number;
  framesInFile: number;
  plane?: Plane;
  /** Millimetres; the depth of a slice that stands alone. */
  thickness?: number;
  edgeLetters?: readonly [string, string];
  facts: ImageFacts;
  moment: Moment;
  units: string;
  windows: VoiWindow[];
  voiTables: (Omit<VoiTable, 'greys'> & LookupTable)[];
  inverted: boolean;
  frameMilliseconds?: number;
  /** Frames with one `key` have the same. */
  cover?: { kinds: CoverKind[]; key: string };
  lossy: boolean;
  localizer: boolean;
  pet?: PetTags;
  warnings: string[];
}

export const isColour = ({ samplesPerPixel, palette }: PixelFormat): boolean => samplesPerPixel > 1 || !!palette;
