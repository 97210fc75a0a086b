import { absenceOf, type LibraryFolder, type LibraryStudy } from '@core/library/study';
import type { AttachmentInfo } from '@core/study/series';
import type { Mask } from '@renderer/state/identity';

/** A study as it may be shown. It is masked as a document of its patient's would be, or as a file of nobody's. */
export function shownStudy(study: LibraryStudy, mask: Mask): LibraryStudy {
  const standIn: AttachmentInfo = {
    ...study,
    id: study.studyId,
    kind: study.dicom ? 'report' : 'mesh',
    path: '',
    frameOfReference: '',
  };
  const masked = mask(standIn);
  const { patientName, patientId, description } = masked;
  return masked === standIn ? study : { ...study, patientName, patientId, description, birthDate: '' };
}

const ABSENCES = { none: false, some: 'Partly on a missing drive', all: 'Drive missing' } as const;

export const cautionsOf = (study: LibraryStudy, folders: LibraryFolder[]): string[] =>
  [ABSENCES[absenceOf(study, folders)], study.partial && 'Partial'].filter((caution) => caution !== false);
