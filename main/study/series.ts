import type { Weighting } from '@core/diffusion/gradients';
import type { Cover } from '@core/study/cover';
import type { AttachmentInfo, RawFormat, Skipped, TagRow } from '@core/study/series';
import type { Volume } from '@core/volume/volume';
import type { PresentationState } from '@main/documents/presentation-state';
import type { TaskRunner } from '@main/workers/tasks';
import type { DicomObject } from './dicom/object';
import type { SourceFile } from './file-bytes';
import type { NamedLabel } from './lab/slicer-segments';
import type { ImageSource } from './stored-image';

/** Which voxels of a series. With `suv` they are body-weight SUV, as float32. */
export interface Selection {
  time: number;
  suv: boolean;
}

export interface Work {
  tasks: TaskRunner;
  signal?: AbortSignal;
  onProgress?: (share: number) => void;
}

/** A series whose headers have been read. Every format gives one of these. */
export interface Series extends ImageSource {
  /**
   * Decodes slices from `first` on into `target`, until it is full. The target is shared memory of the type that
   * `layoutFor` gives. Returns warnings: a slice that cannot be decoded is blanked and reported.
   */
  read(target: Volume['voxels'], selection: Selection & { first: number }, work: Work): Promise<string[]>;
  /** Of a NIfTI file: where FSL's tables of gradients may lie beside it, also inside a zip. */
  readonly tableFiles?: Record<'bval' | 'bvec', SourceFile[]>;
  /** Of DICOM files that state their diffusion gradients: one for each time point. */
  readonly weightings?: Weighting[];
  /** Of a .seg.nrrd, whose time points are its layers. */
  readonly segments?: NamedLabel[];
  /** By `imageNumber`: the image's own, or the one that a presentation state gives it. */
  cover?(image: number, work: Work, state?: SourceFile): Promise<Cover>;
  /** The header of the file that holds a slice. */
  tags(slice: number, time: number, work: Work): Promise<TagRow[]>;
}

export interface Attachment {
  readonly info: AttachmentInfo;
  /** Where its bytes are on disk, which differs from `info.path` inside a zip. */
  readonly file: string;
  /** The file's, when it was scanned. */
  readonly stamp: string;
  readonly state?: PresentationState;
}

export interface ScanOptions extends Work {
  /** Reads each path, which must then be a file, as bare voxels. */
  raw?: RawFormat;
}

export interface Scan {
  /** Ordered by patient, study and series number, with localizers last in their study and lab files after all. */
  series: Series[];
  attachments: Attachment[];
  skipped: Skipped[];
  /** Its DICOM files, the skipped ones too. One that is there twice is listed twice. */
  objects: DicomObject[];
  /** The files on disk that hold its images, contours and segmentations, or the archives round them. */
  sourceFiles: string[];
  /** Removes what was unpacked for this scan. Its series cannot be read afterwards. */
  dispose(): Promise<void>;
}
