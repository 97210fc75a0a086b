import type { SeriesInfo } from '../study/series';

export type PatientRecord = Pick<SeriesInfo, 'patientKey' | 'patientName' | 'patientId' | 'birthDate' | 'sex'>;

/** A study as the index has it. A file that is not DICOM is a study of its own, and names nobody. */
export interface IndexedStudy extends PatientRecord {
  studyId: string;
  dicom: boolean;
  /** YYYY-MM-DD and HH:MM:SS, or empty. */
  date: string;
  time: string;
  description: string;
  modalities: string[];
  series: number;
  files: number;
  /** The library's folders that hold some of it. */
  folders: string[];
}

export interface LibraryStudy extends IndexedStudy {
  /** It did not arrive whole. */
  partial: boolean;
  /** Halftone has its own copy of some of its files. */
  copied: boolean;
  hasWork: boolean;
}

export interface LibraryFolder {
  path: string;
  /** It is the one that holds Halftone's copies. */
  copies: boolean;
  /** It is not there, or is empty as the place of a drive that was taken out is. Its studies stay listed. */
  missing: boolean;
  studies: number;
}

/** How much of a study lies on drives that are missing. */
export function absenceOf({ folders }: IndexedStudy, all: LibraryFolder[]): 'none' | 'some' | 'all' {
  const missing = folders.filter((folder) => all.some(({ path, missing }) => missing && path === folder));
  return missing.length === 0 ? 'none' : missing.length === folders.length ? 'all' : 'some';
}
