// A DICOM file as it travels. Its data set is read for checks, but moved as the bytes that it is.
import { InputError } from '@core/errors';
import { dcmjs } from '@main/study/dicom/dcmjs-values';
import { dicomStart, parseDicom, type DicomFile } from '@main/study/dicom/file';
import { encapsulatedRanges } from '@main/study/dicom/frame-ranges';
import { Framer } from '@main/study/dicom/framing';
import { IMPLEMENTATION, SYNTAX } from '@main/study/dicom/syntaxes';
import { bytesInMemory, cutShort } from '@main/study/file-bytes';

/** A UID goes into URLs and matching keys, where other characters would change what is asked. */
export const isUid = (text: string): boolean => /^\w[\w.-]{0,127}$/.test(text);

/** What a file needs of an association. */
export interface Kind {
  sopClass: string;
  syntax: string;
}

export interface Instance extends Kind {
  instanceUid: string;
  dicom: DicomFile;
  /** All that follows the file meta group. */
  body: Buffer;
}

const NATIVE: string[] = [SYNTAX.implicit, SYNTAX.explicit, SYNTAX.bigEndian];

/** As the elements are encoded, since a file may lack its meta group or have a wrong one. */
function trueSyntax({ syntax, dataset, pixelData }: DicomFile): string {
  const [{ explicit, bigEndian }] = dataset.elements.values();
  const native = bigEndian ? SYNTAX.bigEndian : explicit ? SYNTAX.explicit : SYNTAX.implicit;
  if (syntax !== '' && !NATIVE.includes(syntax)) return syntax;
  if (pixelData?.undefinedLength) throw new InputError('its pixels are compressed, and it does not say how');
  return native;
}

/** Refuses a file that is cut short, or that no node could file. */
export function readInstance(file: Buffer): Instance {
  const dicom = parseDicom(bytesInMemory(file), file);
  const { dataset, meta, pixelData, bytes } = dicom;
  if (pixelData?.undefinedLength) encapsulatedRanges(bytes, pixelData, 1);
  else if (pixelData && pixelData.end > bytes.size) throw cutShort();
  const instanceUid = dataset.text('SOPInstanceUID');
  const sopClass = dataset.text('SOPClassUID') || meta.text('MediaStorageSOPClassUID');
  if (![instanceUid, sopClass].every(isUid)) throw new InputError('it has no valid SOP class or instance UID');
  const { end } = new Framer(file).metaGroup(dicomStart(file)!);
  return { instanceUid, sopClass, syntax: trueSyntax(dicom), dicom, body: file.subarray(end) };
}

/** The preamble and the meta group (PS3.10 7.1) that make a data set a file. */
export function fileHeader({ sopClass, syntax, instanceUid }: Kind & { instanceUid: string }): Buffer {
  const { DicomDict, DicomMetaDictionary } = dcmjs();
  const meta = DicomMetaDictionary.denaturalizeDataset({
    FileMetaInformationVersion: Uint8Array.of(0, 1).buffer,
    MediaStorageSOPClassUID: sopClass,
    MediaStorageSOPInstanceUID: instanceUid,
    TransferSyntaxUID: syntax,
    ImplementationClassUID: IMPLEMENTATION,
  });
  const empty = Buffer.from(new DicomDict(meta).write({ allowInvalidVRLength: true }));
  return empty.subarray(0, new Framer(empty).metaGroup(dicomStart(empty)!).end);
}
