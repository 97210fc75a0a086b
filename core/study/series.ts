import type { Presentation } from '../documents/presentation';
import type { VolumeLayout } from '../volume/volume';
import type { Covers } from './cover';
import type { SeriesImages } from './image-facts';
import type { VoiTable, VoiWindow } from './voi';

/** Body-weight SUV. `factor` turns the series' own values into SUV; it is null where that differs between slices. */
export type SuvStatus = { available: true; factor: number | null } | { available: false; reason: string };

export interface UltrasoundRegion {
  /** Its first column and row, then its last. */
  box: readonly [number, number, number, number];
  /** Millimetres between columns and between rows. Null where an axis is no length, as in a Doppler spectrum. */
  spacing: readonly [number, number] | null;
}

/** Everything about a series but its voxels. Text that the files lack is empty. */
export interface SeriesInfo {
  /** The same in every run and from any path, and safe in a file name. */
  id: string;
  /** Groups series into studies, with the same promises. */
  studyId: string;
  /** Groups studies into patients. */
  patientKey: string;
  /** The file or folder that holds it, for messages. */
  path: string;
  format: 'dicom' | 'nifti' | 'nrrd' | 'metaimage' | 'raw' | 'derived';
  /** Of a derived series: the id of the acquired one, whose coordinates it shares. */
  derivedFrom?: string;
  /** Of a subtraction: the series that it is made from, and the time point that is taken from each. */
  subtraction?: { seriesId: string; time: number };
  /** With all its scripts, as in `Yamada^Tarou=山田^太郎`. */
  patientName: string;
  patientId: string;
  /** Dates are YYYY-MM-DD. */
  birthDate: string;
  sex: string;
  /** At the study, as DICOM writes it: `063Y`, or `M`, `W` or `D` for months, weeks or days. */
  age?: string;
  studyUid: string;
  studyDate: string;
  /** HH:MM:SS. */
  studyTime?: string;
  studyDescription: string;
  seriesUid: string;
  seriesNumber: number | null;
  modality: string;
  description: string;
  /** Body Part Examined, in upper case. */
  bodyPart?: string;
  /** As in `ImageFacts`, where all its images agree. */
  laterality?: string;
  viewName?: string;
  /** Read with `imageFacts`. */
  images?: SeriesImages;
  /** Series with the same one, if it is not empty, share their coordinates. */
  frameOfReference: string;
  /** Of one of a series' groups at several angles: all their ids, its images' place among theirs, and their number. */
  stack?: { groupIds: string[]; before: number; total: number };
  /** The slices as acquired. */
  layout: VolumeLayout;
  /** Whether the grid lies in patient space. If not, it is a stack in file order, with no anatomical directions. */
  positioned: boolean;
  /** For images that are not positioned: the letters for the right and bottom edges, if all have the same. */
  edgeLetters?: readonly [string, string];
  /** What the pixel spacing rests on. With `none` the grid's units are pixels and no length is in millimetres. */
  calibration: 'patient' | 'calibrated' | 'detector' | 'none';
  /** 1 when static. */
  timepoints: number;
  /** One per time point, such as `TE 30 ms`. */
  timeLabels: string[];
  /** One per time point, rising, where they differ by a clock alone. They are those of the middle slice. */
  timeSeconds?: number[];
  /** Such as `HU` or `Bq/ml`. */
  units: string;
  suv: SuvStatus | null;
  /** With an SUV: lean body mass as a share of the weight, which turns it into lean-mass SUV, or why that is unknown. */
  leanMass?: { share: number } | { reason: string };
  windows: VoiWindow[];
  /** Where the images of a stack without positions have windows of their own, as radiographs do: each slice's. */
  sliceWindows?: VoiWindow[][];
  voiTables: VoiTable[];
  /** Of a cine loop whose file states it: the time from one frame, which is a slice here, to the next. */
  frameMilliseconds?: number;
  /** The files state their diffusion gradients, so tensors can be fitted without bval and bvec. */
  hasGradients?: boolean;
  /** Of ultrasound that has no one scale: each slice's. */
  regions?: UltrasoundRegion[][];
  covers?: Covers;
  /** Some of its images have been compressed with loss. */
  lossy?: boolean;
  /** Its images must be decoded, so reading all of them takes seconds. */
  compressed?: boolean;
  /** MONOCHROME1, or the Presentation LUT Shape INVERSE: the lowest value is white. */
  inverted: boolean;
  localizer: boolean;
  warnings: string[];
}

/** Counts a series' images from 0, by slice and then by time point. */
export const imageNumber = ({ timepoints }: SeriesInfo, slice: number, time: number): number =>
  slice * timepoints + time;

/** The series as it holds for one slice, which may have windows of its own. */
export const withSliceWindows = (info: SeriesInfo, slice: number): SeriesInfo =>
  info.sliceWindows ? { ...info, windows: info.sliceWindows[slice] ?? [] } : info;

export const DOCUMENT_NAMES = {
  report: 'Report',
  pdf: 'PDF',
  'key-objects': 'Key images',
  presentation: 'Presentation state',
};
export type DocumentKind = keyof typeof DOCUMENT_NAMES;

/** A file that is no image but belongs with one: contours, a segmentation, a mesh or a document. */
export interface AttachmentInfo {
  id: string;
  kind: 'rtstruct' | 'seg' | 'mesh' | DocumentKind;
  path: string;
  description: string;
  /** As a series' is. A mesh names no patient, and has its own id here. */
  patientKey: string;
  patientName: string;
  patientId: string;
  /** Empty for meshes, as is the frame of reference. */
  studyId: string;
  frameOfReference: string;
  /** Of a document: its own date, and its study's date and description. */
  date?: string;
  studyTitle?: string;
  /** Of a presentation state: what it does to the series that are open. */
  presentation?: Presentation;
}

export type DocumentInfo = AttachmentInfo & { kind: DocumentKind };

export const isDocument = (member: Member): member is DocumentInfo => 'kind' in member && member.kind in DOCUMENT_NAMES;

/** A series or an attachment: what a case is made of. */
export type Member = SeriesInfo | AttachmentInfo;

/** A mesh belongs to no study, and so counts as one. */
export const studyOf = ({ id, studyId }: Member): string => studyId || id;

/** Lab files and meshes name nobody. DICOM is always some patient's, even with its name removed. */
export const isOfPatient = (member: Member): boolean =>
  'kind' in member ? member.kind !== 'mesh' : member.format === 'dicom' || member.studyUid !== '';

/** One member for each patient record among these. */
export const patientsAmong = <Some extends Member>(members: readonly Some[]): Some[] =>
  members
    .filter(isOfPatient)
    .filter((one, n, all) => all.findIndex((other) => other.patientKey === one.patientKey) === n);

export interface Skipped {
  path: string;
  reason: string;
  /** It holds nothing that a viewer could show, and so is no cause for alarm. */
  harmless?: boolean;
}

/** One line of the tag browser. A sequence's items follow it at a greater depth. */
export interface TagRow {
  depth: number;
  /** Such as `(0010,0010)`; empty for formats without tags. */
  tag: string;
  name: string;
  vr: string;
  value: string;
}

export const RAW_TYPES = ['int8', 'uint8', 'int16', 'uint16', 'int32', 'uint32', 'float32', 'float64'] as const;

/** What the user says of a file that has no header. */
export interface RawFormat {
  dimensions: readonly [number, number, number];
  type: (typeof RAW_TYPES)[number];
  /** Millimetres; without it the volume is measured in voxels. */
  spacing?: readonly [number, number, number];
  bigEndian: boolean;
  /** Bytes to pass over at the start. */
  offset: number;
}

/** `Doe^Jane` as `Doe, Jane`; further scripts follow in brackets. */
export function displayName(patientName: string): string {
  const [first = '', ...others] = patientName
    .split('=')
    .map((group) => {
      const [family, ...rest] = group.split('^').map((part) => part.trim());
      return [family, rest.filter(Boolean).join(' ')].filter(Boolean).join(', ');
    })
    .filter(Boolean);
  return others.length > 0 ? `${first} (${others.join('; ')})` : first;
}

/** `Doe, Jane (ID 4711)`. */
export const patientText = ({ patientName, patientId }: Member): string =>
  `${displayName(patientName) || 'No patient name'}${patientId && ` (ID ${patientId})`}`;
