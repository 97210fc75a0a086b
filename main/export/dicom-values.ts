import { plainLine } from '@core/print/text';
import { formatDate, parseTime } from '@main/study/dicom/times';

// Each turns any text into a value that PS3.5 6.2 allows, which is the empty one where nothing true fits.

/** One line and one value, of at most this many bytes, which is safe whether a reader counts those or characters. */
function fitted(text: string, bytes: number): string {
  const characters = [...plainLine(text).replaceAll('\\', '/')].slice(0, bytes);
  while (Buffer.byteLength(characters.join('')) > bytes) characters.pop();
  return characters.join('').trim();
}

export const longString = (text: string): string => fitted(text, 64);

export const shortText = (text: string): string => fitted(text, 1024);

/** A code sequence of one item (PS3.3 8.8). */
export const code = (value: string, CodingSchemeDesignator: string, meaning: string) => [
  {
    [value.length > 16 ? 'LongCodeValue' : 'CodeValue']: value,
    CodingSchemeDesignator,
    CodeMeaning: longString(meaning),
  },
];
export type Code = ReturnType<typeof code>;

/** A part of an identifier could name another order or study, so one that is too long is left out. */
export const identifier =
  (bytes: number) =>
  (text: string): string =>
    fitted(text, bytes) === text ? text : '';

export const personName = (text: string): string =>
  text
    .split('=', 3)
    .map((group) => longString(group.split('^', 5).join('^')))
    .join('=');

export const date = (text: string): string => formatDate(text).replaceAll('-', '');

export function time(text: string): string {
  const digits = text.replaceAll(':', '').replace(',', '.');
  return parseTime(text) === undefined ? '' : digits.slice(0, 13).replace(/\.$/, '');
}

export const sex = (text: string): string => /^(M(ale)?|F(emale)?|O(ther)?)$/i.exec(text)?.[0][0].toUpperCase() ?? '';
