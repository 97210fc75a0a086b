import { InputError } from '@core/errors';
import type { Dataset } from '@main/study/dicom/dataset';
import { readDicom } from '@main/study/dicom/file';
import { causeOf, type SourceFile } from '@main/study/file-bytes';
import { readReport, type StoredReport } from './structured-report';

/** PS3.3 C.24.2. The element is padded to an even length. */
function pdfOf(dataset: Dataset): Uint8Array {
  const bytes = dataset.bytes('EncapsulatedDocument');
  if (!bytes.subarray(0, 1024).includes('%PDF-')) throw new InputError('what it holds is no PDF');
  return Uint8Array.from(bytes.subarray(0, dataset.number('EncapsulatedDocumentLength') || undefined));
}

export default function readDocumentFile({
  file,
  path,
  isPdf,
}: SourceFile & { isPdf: boolean }): { pdf: Uint8Array } | { report: StoredReport } {
  try {
    const { dataset } = readDicom(file);
    return isPdf ? { pdf: pdfOf(dataset) } : { report: readReport(dataset) };
  } catch (error) {
    throw new InputError(`${path}: ${causeOf(error)}.`);
  }
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'read-document': typeof readDocumentFile;
  }
}
