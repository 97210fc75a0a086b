import { dcmjs } from '@main/study/dicom/dcmjs-values';
import { IMPLEMENTATION, SYNTAX } from '@main/study/dicom/syntaxes';

const { DicomDict, DicomMetaDictionary } = dcmjs();

/**
 * dcmjs cuts a text that is too long for its VR, and a part of an ID or a UID could name another patient or image.
 * This puts those back whole. What may be shortened has been by now.
 */
function restoreIdentifiers(elements: Record<string, unknown>, tags: Record<string, unknown>): void {
  for (const [keyword, value] of Object.entries(tags)) {
    const tag = DicomMetaDictionary.nameMap[keyword]?.tag.replace(/\W/g, '') ?? '';
    const element = elements[tag] as { Value: unknown[] } | undefined;
    if (!element) continue;
    if (typeof value === 'string' && value && keyword.endsWith('ID')) element.Value = [value];
    if (!keyword.endsWith('Sequence') || !Array.isArray(value)) continue;
    element.Value.forEach((item, n) =>
      restoreIdentifiers(item as Record<string, unknown>, value[n] as Record<string, unknown>),
    );
  }
}

/** A DICOM file in explicit little endian, from tags by keyword. */
export function encodeDicom(tags: {
  SOPClassUID: string;
  SOPInstanceUID: string;
  [keyword: string]: unknown;
}): Uint8Array {
  const file = new DicomDict(
    DicomMetaDictionary.denaturalizeDataset({
      FileMetaInformationVersion: Uint8Array.of(0, 1).buffer,
      MediaStorageSOPClassUID: tags.SOPClassUID,
      MediaStorageSOPInstanceUID: tags.SOPInstanceUID,
      TransferSyntaxUID: SYNTAX.explicit,
      ImplementationClassUID: IMPLEMENTATION,
    }),
  );
  file.dict = DicomMetaDictionary.denaturalizeDataset(tags);
  restoreIdentifiers(file.dict, tags);
  return new Uint8Array(file.write({ allowInvalidVRLength: true }));
}
