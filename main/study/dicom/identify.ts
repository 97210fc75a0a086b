import { isDocument, type AttachmentInfo } from '@core/study/series';
import { readPresentationState } from '@main/documents/presentation-state';
import { conceptName } from '@main/documents/structured-report';
import { causeOf, type FileBytes, type SourceFile } from '../file-bytes';
import type { Findings } from '../findings';
import { idOf } from '../identity';
import type { Attachment } from '../series';
import type { Dataset } from './dataset';
import { parseDicom, type DicomFile } from './file';
import { readFrames, readSeriesTags } from './frames';
import { formatDate } from './times';

const STORAGE = '1.2.840.10008.5.1.4.1.1';
const DIRECTORY = '1.2.840.10008.1.3.10';
const ATTACHMENT_KINDS = new Map<string, AttachmentInfo['kind']>([
  [`${STORAGE}.481.3`, 'rtstruct'],
  [`${STORAGE}.66.4`, 'seg'],
  [`${STORAGE}.66.7`, 'seg'],
  [`${STORAGE}.11.1`, 'presentation'],
  [`${STORAGE}.88.59`, 'key-objects'],
  [`${STORAGE}.104.1`, 'pdf'],
  ['RTSTRUCT', 'rtstruct'],
  ['SEG', 'seg'],
]);

const OTHER_OBJECTS = new Map(
  Object.entries({
    PR: 'a presentation state that is not the greyscale kind',
    DOC: 'an encapsulated document that is no PDF',
    REG: 'a registration',
    RTPLAN: 'a radiotherapy plan',
    ECG: 'a waveform',
  }),
);

const [RAW_DATA, PRIVATE_OBJECT] = ["a scanner's raw data", "a vendor's private object"];

/** By what follows `STORAGE` in the SOP class (PS3.4 B.5). */
const OTHER_CLASSES: [RegExp, string][] = [
  [/^\.66$/, RAW_DATA],
  [/^\.4\.2$/, 'a spectrum'],
  [/^\.(9|11|66|67|88|104|481\.[4-9])(\.|$)/, 'a DICOM object of another kind'],
];

/** What a file without pixels is, unless it may be an image that has lost them. */
function otherObject(dataset: Dataset, sopClass: string): string | undefined {
  const named = OTHER_OBJECTS.get(dataset.text('Modality'));
  if (named) return named;
  if (sopClass.startsWith(STORAGE)) return OTHER_CLASSES.find(([end]) => end.test(sopClass.slice(STORAGE.length)))?.[1];
  const isPrivate = /^\d+\.\d/.test(sopClass) && !sopClass.startsWith('1.2.840.10008');
  return isPrivate && !dataset.number('Rows') ? PRIVATE_OBJECT : undefined;
}

/** A scanner's dose page or screen capture may call itself SR or DOC, and is an image. */
function attachmentKind({ dataset, pixelData }: DicomFile, sopClass: string): AttachmentInfo['kind'] | undefined {
  const modality = dataset.text('Modality');
  const known = ATTACHMENT_KINDS.get(sopClass) ?? ATTACHMENT_KINDS.get(modality);
  if (known || pixelData) return known;
  if (dataset.text('MIMETypeOfEncapsulatedDocument').toLowerCase() === 'application/pdf') return 'pdf';
  if (modality === 'KO') return 'key-objects';
  return modality === 'SR' || sopClass.startsWith(`${STORAGE}.88.`) ? 'report' : undefined;
}

function attachmentOf(
  dataset: Dataset,
  kind: AttachmentInfo['kind'],
  { file, path }: SourceFile,
  head: Buffer,
  { size, stamp }: FileBytes,
): Attachment {
  const tags = readSeriesTags(dataset);
  const { patientKey, patientName, patientId, studyId } = tags;
  const info: AttachmentInfo = {
    id: idOf(studyId, dataset.text('SOPInstanceUID') || head, size),
    kind,
    path,
    description: tags.description || dataset.text('StructureSetLabel') || dataset.text('ContentLabel'),
    patientKey,
    patientName,
    patientId,
    studyId,
    frameOfReference:
      dataset.item('ReferencedFrameOfReferenceSequence')?.text('FrameOfReferenceUID') || tags.frameOfReference,
  };
  if (!isDocument(info)) return { info, file, stamp };
  const titles = ['DocumentTitle', 'ContentDescription'].map((name) => dataset.text(name));
  const document = {
    description: [...titles, conceptName(dataset), dataset.text('ContentLabel'), tags.description].find(Boolean) ?? '',
    date: formatDate(dataset.text('ContentDate') || dataset.text('PresentationCreationDate')),
    studyTitle: `${tags.studyDate} ${tags.studyDescription}`.trim(),
  };
  const state = kind === 'presentation' ? readPresentationState(dataset) : undefined;
  return { info: { ...info, ...document }, file, stamp, state };
}

function contentsOf(
  dicom: DicomFile,
  sopClass: string,
  source: SourceFile,
  bytes: FileBytes,
  head: Buffer,
): Partial<Findings> {
  const { dataset, pixelData } = dicom;
  const kind = attachmentKind(dicom, sopClass);
  const lost = (reason: string) => ({
    skipped: [{ path: source.path, reason, seriesUid: dataset.text('SeriesInstanceUID') }],
  });
  try {
    if (kind) return { attachments: [attachmentOf(dataset, kind, source, head, bytes)] };
    if (pixelData) return { frames: readFrames(dicom, pixelData, { ...source, stamp: bytes.stamp }) };
  } catch (error) {
    return lost(causeOf(error));
  }
  const harmless = (reason: string) => ({ skipped: [{ path: source.path, reason, harmless: true }] });
  if (sopClass === DIRECTORY) return harmless("the disc's index; the files that it lists are read directly");
  const other = otherObject(dataset, sopClass);
  if (other === RAW_DATA || other === PRIVATE_OBJECT) return harmless(`${other}, not an image`);
  if (other) return { skipped: [{ path: source.path, reason: `${other}, not an image` }] };
  return lost('a DICOM file without pixels; it is no image, or it is cut short');
}

export function identifyDicom(source: SourceFile, bytes: FileBytes, head: Buffer): Partial<Findings> {
  const dicom = parseDicom(bytes, head);
  const { dataset, meta, syntax } = dicom;
  const sopClass = dataset.text('SOPClassUID') || meta.text('MediaStorageSOPClassUID');
  const contents = contentsOf(dicom, sopClass, source, bytes, head);
  if (sopClass === DIRECTORY) return contents;
  const [series, instanceUid] = [readSeriesTags(dataset), dataset.text('SOPInstanceUID')];
  return { ...contents, objects: [{ ...source, stamp: bytes.stamp, series, instanceUid, sopClass, syntax }] };
}
