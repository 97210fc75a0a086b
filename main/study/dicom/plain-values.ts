// Most elements are ASCII or binary numbers. Loading dcmjs for those would take longer than reading a study's headers.
import { SAMPLE_ARRAYS, samplesOf, type SampleType } from '../samples';
import { vrOfTag } from './dictionary';
import type { Element } from './framing';

export type Value = string | number;

const NUMBERS: Partial<Record<string, SampleType>> = {
  US: 'uint16',
  SS: 'int16',
  UL: 'uint32',
  SL: 'int32',
  FL: 'float32',
  FD: 'float64',
};
const FREE_TEXT_VRS = ['LT', 'ST', 'UT'];
const TEXT_VRS = ['AE', 'AS', 'CS', 'DA', 'DS', 'DT', 'IS', 'LO', 'PN', 'SH', 'TM', 'UI', ...FREE_TEXT_VRS];

/** These mean the same in every character set. An escape, which would change the set, is not among them. */
const ASCII = /^[\0\t\n\r -~]*$/;

export const valuesInText = (text: string, vr: string): string[] =>
  (FREE_TEXT_VRS.includes(vr) ? [text] : text.split('\\')).map((part) => part.replaceAll('\0', '').trim());

/** An element's values, or undefined where it needs dcmjs. `signed` is of the pixels. */
export function plainValues(bytes: Buffer, element: Element, signed: boolean): Value[] | undefined {
  const stated = element.vr || vrOfTag(element.tag) || '';
  const vr = stated === 'xs' ? (signed ? 'SS' : 'US') : stated;
  const [type, value] = [NUMBERS[vr], bytes.subarray(element.value, element.end)];
  if (type && value.length % SAMPLE_ARRAYS[type].BYTES_PER_ELEMENT === 0)
    return Array.from(samplesOf(new Uint8Array(value), type, element.bigEndian));
  const text = TEXT_VRS.includes(vr) ? value.toString('latin1') : undefined;
  return text !== undefined && ASCII.test(text) ? valuesInText(text, vr) : undefined;
}
