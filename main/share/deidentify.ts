import type { Deidentification } from '@core/api/share';
import type { Dataset } from '@main/study/dicom/dataset';
import { keywordOfTag, vrOfTag } from '@main/study/dicom/dictionary';
import type { Encoding } from '@main/study/dicom/framing';
import { readSeriesTags } from '@main/study/dicom/frames';
import { LIMITS } from '@main/study/limits';
import { InputError } from '@core/errors';
import { elementsOf, encodeElement, encodeSequence, joinElements, type Tags } from './elements';
import { identifyingIn } from './identifying-text';
import { actionFor, dummyOf, kindOfText, methodCodes, type Action } from './profile';
import type { Pseudonyms } from './pseudonyms';
import { isNumberText, safePrivateElements } from './safe-private';

/** So few people are older that their age would point to them. */
const OLDEST = '090Y';

/** Shifted dates are of no use to a PET's SUV without the weight and the vendor's own times and factors. */
export const optionsFor = (modality: string, options: Deidentification): Deidentification =>
  modality === 'PT' && options.shiftDates ? { ...options, keepCharacteristics: true, keepSafePrivate: true } : options;

function methodTags(options: Deidentification, burnedIn: boolean): Tags {
  return {
    PatientIdentityRemoved: burnedIn ? 'NO' : 'YES',
    DeidentificationMethod: 'Halftone: PS3.15 annex E, header only',
    DeidentificationMethodCodeSequence: methodCodes(options).map(([CodeValue, CodeMeaning]) => ({
      CodeValue,
      CodingSchemeDesignator: 'DCM',
      CodeMeaning,
    })),
    LongitudinalTemporalInformationModified: options.shiftDates ? 'MODIFIED' : 'REMOVED',
  };
}

/**
 * A file's data set up to its pixels, without what identifies. It is put together from the elements that may stay, so
 * that bytes which were not understood are never passed on.
 */
export function deidentifyHeader(
  root: Dataset,
  encoding: Encoding,
  chosen: Deidentification,
  pseudonyms: Pseudonyms,
): Buffer {
  const { patientKey, modality } = readSeriesTags(root);
  const options = optionsFor(modality, chosen);
  const identifies = identifyingIn(root);
  const shift = (text: string) => (options.shiftDates ? pseudonyms.shifted(text, patientKey) : undefined);
  const privateContext = { encoding, shift, manufacturer: root.text('Manufacturer') };

  function newValue(dataset: Dataset, tag: number, keyword: string, vr: string, action: Action): Buffer | string {
    const each = (change: (text: string) => string | undefined): string =>
      dataset
        .values(tag)
        .map((value) => change(String(value)) ?? '')
        .join('\\');
    if (action === 'empty') return '';
    if (action === 'dummy') return dummyOf(vr);
    if (action === 'uid') return each((uid) => pseudonyms.uid(uid));
    if (action === 'shift') return each(shift);
    if (vr === 'AS') return each((age) => (/^(09|[1-9]\d)\dY$/.test(age) ? OLDEST : /^\d{3}[DWMY]$/.exec(age)?.[0]));
    const bytes = dataset.bytes(tag);
    if (/^(DS|IS|TM)$/.test(vr)) return isNumberText(bytes) ? bytes : '';
    const text = action === 'clean' ? dataset.text(tag) : '';
    return text && identifies(text, kindOfText(keyword)) ? dummyOf(vr) : bytes;
  }

  function elementsIn(dataset: Dataset, depth: number): Map<number, Buffer> {
    if (depth > LIMITS.sequenceDepth)
      throw new InputError(`sequences are nested more than ${LIMITS.sequenceDepth} deep`);
    const kept = new Map(options.keepSafePrivate ? safePrivateElements(dataset, privateContext) : []);
    for (const [tag, element] of dataset.elements) {
      const [keyword, vr] = [keywordOfTag(tag), vrOfTag(tag)];
      // Private and unknown elements have no keyword, and a group's length would be wrong.
      if (!keyword || !vr || (tag & 0xffff) === 0 || element.bigEndian !== encoding.bigEndian) continue;
      const action = actionFor(tag, keyword, vr, options);
      // Only key images keep their content, which is a list of references.
      if (action === 'remove' || (keyword === 'ContentSequence' && modality !== 'KO')) continue;
      if (vr === 'SQ') {
        const items = action === 'keep' ? dataset.items(tag) : [];
        kept.set(
          tag,
          encodeSequence(
            tag,
            items.map((item) => joinElements(elementsIn(item, depth + 1))),
            encoding,
          ),
        );
      } else if (!element.undefinedLength && element.vr !== 'SQ') {
        const value = newValue(dataset, tag, keyword, vr, action);
        kept.set(tag, encodeElement(tag, (typeof value !== 'string' && element.vr) || vr, value, encoding));
      }
    }
    return kept;
  }

  const pseudonym = pseudonyms.patient(patientKey);
  const added = {
    PatientName: `${pseudonym}^`,
    PatientID: pseudonym,
    ...methodTags(options, root.text('BurnedInAnnotation') === 'YES'),
  };
  return joinElements(new Map([...elementsIn(root, 0), ...elementsOf(added, encoding)]));
}
