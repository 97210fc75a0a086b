import { UNSPACED } from '@core/print/identity';
import { plainWords } from '@core/study/listing';
import type { Dataset } from '@main/study/dicom/dataset';
import { vrOfTag } from '@main/study/dicom/dictionary';

const OTHER_PATIENT_IDS = 0x00101000;
const IDENTIFIERS = [
  'PatientID',
  'AccessionNumber',
  'PatientBirthDate',
  'StudyDate',
  'InstitutionName',
  'StationName',
  OTHER_PATIENT_IDS,
];

/** Müller is also written Mueller. */
const spellingsOf = (name: string): string[] =>
  plainWords(`${name} ${name.normalize('NFD').replaceAll('\u0308', 'e')}`);

/** A date in digits, or a number long enough to be a record's or a telephone's. */
const DATE_OR_NUMBER = /\d{6}|(\d[ ()/-]{0,2}){8}|\d{1,4}([./-])\d{1,2}\2\d{2,4}/;

/** In whatever language its month is written, a date in words has one. */
const YEAR = /(?<!\d)(19|20)\d\d(?!\d)/;

/**
 * What a text is. People type a `description`, so the least likeness counts. In `technical` text two letters may be a
 * unit, and a `code` or a version is digits by its nature.
 */
export type TextKind = 'description' | 'technical' | 'code';

/** Tells whether a text holds a part of a name that a file's header states, one of its identifiers, or a date. */
export function identifyingIn(dataset: Dataset): (text: string, kind: TextKind) => boolean {
  const names = [...dataset.elements.keys()]
    .filter((tag) => vrOfTag(tag) === 'PN')
    .flatMap((tag) => spellingsOf(dataset.text(tag)));
  const identifiers = IDENTIFIERS.flatMap((name) => dataset.values(name)).map((value) =>
    plainWords(String(value)).join(''),
  );
  const asWords = new Set([...names, ...identifiers]);
  const anywhere = [
    ...names.filter((name) => name.length >= (UNSPACED.test(name) ? 2 : 6)),
    ...identifiers.filter((identifier) => identifier.length >= 5),
  ];
  return (text, kind) => {
    const [words, shortest] = [plainWords(text), kind === 'description' ? 2 : 3];
    return (
      words.some((word) => word.length >= shortest && asWords.has(word)) ||
      anywhere.some((part) => words.join('').includes(part)) ||
      (kind !== 'code' && DATE_OR_NUMBER.test(text)) ||
      (kind === 'description' && YEAR.test(text))
    );
  };
}
