// A DICOM file as it travels. Its data set is read for checks, but moved as the bytes that it is.
import { InputError } from '@core/errors';
import { syntaxOf } from '@main/share/file-parts';
import { parseDicom, type DicomFile } from '@main/study/dicom/file';
import { encapsulatedRanges } from '@main/study/dicom/frame-ranges';
import { SYNTAX } from '@main/study/dicom/syntaxes';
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

/** Refuses a file that is cut short, or that no node could file. */
export function readInstance(file: Buffer): Instance {
  const dicom = parseDicom(bytesInMemory(file), file);
  const { dataset, meta, pixelData, bytes, deflatedAt, datasetAt } = dicom;
  const syntax = deflatedAt === undefined ? syntaxOf(dicom) : SYNTAX.deflated;
  if (pixelData?.undefinedLength && Object.values<string>(SYNTAX).includes(syntax) && syntax !== SYNTAX.deflatedFrames)
    throw new InputError('its pixels are compressed, and it does not say how');
  if (pixelData?.undefinedLength) encapsulatedRanges(bytes, pixelData, 1);
  else if (pixelData && pixelData.end > bytes.size) throw cutShort();
  const instanceUid = dataset.text('SOPInstanceUID');
  const sopClass = dataset.text('SOPClassUID') || meta.text('MediaStorageSOPClassUID');
  if (![instanceUid, sopClass].every(isUid)) throw new InputError('it has no valid SOP class or instance UID');
  return { instanceUid, sopClass, syntax, dicom, body: file.subarray(deflatedAt ?? datasetAt) };
}
