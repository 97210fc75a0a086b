import { InputError } from '@core/errors';
import { causeOf, type FileBytes, type SourceFile } from '../file-bytes';
import type { Findings } from '../findings';
import { idOf } from '../identity';
import type { Dataset } from './dataset';
import { parseDicom } from './file';
import { readFrames, readSeriesTags } from './frames';

const STORAGE = '1.2.840.10008.5.1.4.1.1';
const DIRECTORY = '1.2.840.10008.1.3.10';
const ATTACHMENT_KINDS = new Map<string, 'rtstruct' | 'seg'>([
  [`${STORAGE}.481.3`, 'rtstruct'],
  [`${STORAGE}.66.4`, 'seg'],
  [`${STORAGE}.66.7`, 'seg'],
  ['RTSTRUCT', 'rtstruct'],
  ['SEG', 'seg'],
]);

const OTHER_OBJECTS = new Map(
  Object.entries({
    SR: 'a structured report',
    PR: 'a presentation state',
    KO: 'a key object selection',
    DOC: 'an encapsulated document',
    REG: 'a registration',
    RTPLAN: 'a radiotherapy plan',
    ECG: 'a waveform',
  }),
);

/** By what follows `STORAGE` in the SOP class (PS3.4 B.5). */
const OTHER_CLASSES: [RegExp, string][] = [
  [/^\.66$/, "a scanner's raw data"],
  [/^\.4\.2$/, 'a spectrum'],
  [/^\.(9|11|66|67|88|104|481\.[4-9])(\.|$)/, 'a DICOM object of another kind'],
];

/** What a file without pixels is, unless it may be an image that has lost them. */
function otherObject(dataset: Dataset, sopClass: string): string | undefined {
  const named = OTHER_OBJECTS.get(dataset.text('Modality'));
  if (named) return named;
  if (sopClass.startsWith(STORAGE)) return OTHER_CLASSES.find(([end]) => end.test(sopClass.slice(STORAGE.length)))?.[1];
  const isPrivate = /^\d+\.\d/.test(sopClass) && !sopClass.startsWith('1.2.840.10008');
  return isPrivate && !dataset.number('Rows') ? "a vendor's private object" : undefined;
}

export function identifyDicom(source: SourceFile, bytes: FileBytes, head: Buffer): Partial<Findings> {
  const dicom = parseDicom(bytes, head);
  const { dataset, meta, pixelData } = dicom;
  const sopClass = dataset.text('SOPClassUID') || meta.text('MediaStorageSOPClassUID');
  const kind = ATTACHMENT_KINDS.get(sopClass) ?? ATTACHMENT_KINDS.get(dataset.text('Modality'));
  if (kind) {
    const { patientKey, patientName, patientId, studyId, description, frameOfReference } = readSeriesTags(dataset);
    const info = {
      id: idOf(studyId, dataset.text('SOPInstanceUID') || head, bytes.size),
      kind,
      path: source.path,
      description: description || dataset.text('StructureSetLabel') || dataset.text('ContentLabel'),
      ...{ patientKey, patientName, patientId, studyId },
      frameOfReference:
        dataset.item('ReferencedFrameOfReferenceSequence')?.text('FrameOfReferenceUID') || frameOfReference,
    };
    return { attachments: [{ info, file: source.file }] };
  }
  const lost = (reason: string) => ({
    skipped: [{ path: source.path, reason, seriesUid: dataset.text('SeriesInstanceUID') }],
  });
  try {
    if (pixelData) return { frames: readFrames(dicom, pixelData, { ...source, stamp: bytes.stamp }) };
  } catch (error) {
    return lost(causeOf(error));
  }
  if (sopClass === DIRECTORY) throw new InputError("the disc's index; the files that it lists are read directly");
  const other = otherObject(dataset, sopClass);
  if (other) throw new InputError(`${other}, not an image`);
  return lost('a DICOM file without pixels; it is no image, or it is cut short');
}
