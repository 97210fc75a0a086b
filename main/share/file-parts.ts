// A file to be exported, as pieces of bytes that are read one by one, since it may be larger than memory.
import type { Deidentification } from '@core/api/share';
import { InputError } from '@core/errors';
import type { DicomFile } from '@main/study/dicom/file';
import { readFragments } from '@main/study/dicom/frame-ranges';
import { ITEM, SEQUENCE_END, type Element } from '@main/study/dicom/framing';
import type { DicomObject } from '@main/study/dicom/object';
import { SYNTAX } from '@main/study/dicom/syntaxes';
import { piecesOf, type Bytes } from '@main/study/file-bytes';
import { blankComments } from './codestream-comments';
import { deidentifyHeader } from './deidentify';
import { EXPLICIT, fileStart, headOf } from './elements';
import type { Pseudonyms } from './pseudonyms';

/** The syntax that the data set is in, which a file's meta group may not say, or may say wrongly. */
export function syntaxOf({ syntax, encoding: { explicit, bigEndian } }: DicomFile): string {
  const plain: string[] = ['', SYNTAX.implicit, SYNTAX.explicit, SYNTAX.bigEndian, SYNTAX.deflated];
  if (!plain.includes(syntax)) return syntax;
  return bigEndian ? SYNTAX.bigEndian : explicit ? SYNTAX.explicit : SYNTAX.implicit;
}

/** The file as it is. One without a preamble and a meta group gets them, as a disc's files must have. */
export function* intactParts(
  file: Bytes,
  dicom: DicomFile,
  { sopClass, instanceUid }: DicomObject,
): Generator<Buffer, void> {
  if (dicom.syntax && file.read(128, 4).toString('latin1') === 'DICM') return yield* piecesOf(file);
  yield fileStart(sopClass, instanceUid, syntaxOf(dicom));
  yield* piecesOf(dicom.bytes, dicom.datasetAt);
}

/** Whatever follows the pixels in the file, such as padding, signatures and private data, is left behind. */
function* pixelParts(bytes: Bytes, { start, value, end, undefinedLength }: Element): Generator<Buffer, void> {
  yield bytes.read(start, value - start);
  if (!undefinedLength) return yield* piecesOf(bytes, value, end);
  for (const { range } of readFragments(bytes, value)) {
    const fragment = bytes.read(...range);
    blankComments(fragment);
    yield* [headOf(ITEM, '', fragment.length, EXPLICIT), fragment];
  }
  yield headOf(SEQUENCE_END, '', 0, EXPLICIT);
}

const STORAGE = /^1\.2\.840\.10008\.5\.1\.4\.1\.1\./;

/** Presentation states, registrations to surfaces, value maps, key images, contours and plans (PS3.4 B.5). */
const CLEANABLE = /^(11\.\d+|66\.[1-5]|67|88\.59|481\.[358])$/;

export function* deidentifiedParts(
  dicom: DicomFile,
  { sopClass, instanceUid }: DicomObject,
  options: Deidentification,
  pseudonyms: Pseudonyms,
): Generator<Buffer, void> {
  const { dataset, encoding, pixelData, bytes } = dicom;
  if (!pixelData && !CLEANABLE.test(sopClass.replace(STORAGE, '')))
    throw new InputError('a report, a document or other content that cannot be cleaned of identity');
  yield fileStart(sopClass, pseudonyms.uid(instanceUid), syntaxOf(dicom));
  yield deidentifyHeader(dataset, encoding, options, pseudonyms);
  if (pixelData) yield* pixelParts(bytes, pixelData);
}
