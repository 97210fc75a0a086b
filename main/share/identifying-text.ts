import { plain } from '@core/study/listing';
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

const wordsOf = (text: string): string[] => plain(text).match(/[\p{L}\p{N}]+/gu) ?? [];

/** These scripts put no spaces between words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u;

/** Tells whether a text holds a part of a name that a file's header states, or one of its identifiers. */
export function identifyingIn(dataset: Dataset): (text: string) => boolean {
  const names = [...dataset.elements.keys()]
    .filter((tag) => vrOfTag(tag) === 'PN')
    .flatMap((tag) => wordsOf(dataset.text(tag)));
  const spaced = new Set(names.filter((name) => name.length >= 3));
  const anywhere = [
    ...names.filter((name) => name.length >= (UNSPACED.test(name) ? 2 : 6)),
    ...IDENTIFIERS.flatMap((name) => dataset.values(name))
      .map((value) => wordsOf(String(value)).join(''))
      .filter((identifier) => identifier.length >= 5),
  ];
  return (text) => {
    const words = wordsOf(text);
    return words.some((word) => spaced.has(word)) || anywhere.some((part) => words.join('').includes(part));
  };
}

/** A date, or a number long enough to be a record's or a telephone's. */
export const holdsDateOrNumber = (text: string): boolean => /\d{6}|\d{1,4}([./-])\d{1,2}\1\d{2,4}/.test(text);
