import { createHmac } from 'node:crypto';
import { DAY, formatDate } from '@main/study/dicom/times';

const YEAR = 365;

/**
 * What replaces identifiers. Equal ones get equal replacements under one key, which keeps every reference between
 * files. The key is random and is not kept, so nobody can find a patient by trying IDs.
 */
export class Pseudonyms {
  constructor(private readonly key: Uint8Array) {}

  /** The standard's own UIDs, such as that of an atlas's frame of reference, stay. */
  uid(old: string): string {
    if (old === '' || old.startsWith('1.2.840.10008.')) return old;
    const uuid = this.hash('uid', old).subarray(0, 16);
    [uuid[6], uuid[8]] = [(uuid[6] & 0x0f) | 0x40, (uuid[8] & 0x3f) | 0x80];
    return `2.25.${BigInt(`0x${uuid.toString('hex')}`)}`;
  }

  /** It is both the name and the ID. */
  patient(patientKey: string): string {
    return `ANON-${this.hash('patient', patientKey).toString('hex', 0, 5).toUpperCase()}`;
  }

  /** A DA or DT value, one to ten years earlier by whole days. Undefined unless it states a day. */
  shifted(text: string, patientKey: string): string | undefined {
    const [, date, time] = /^(\d{4}[.-]?\d\d[.-]?\d\d)([\d.+-]*)$/.exec(text) ?? [];
    const day = date ? Date.parse(formatDate(date)) : NaN;
    if (Number.isNaN(day) || date < '1000') return undefined;
    const days = YEAR + (this.hash('days', patientKey).readUInt32LE() % (9 * YEAR));
    return new Date(day - days * DAY * 1000).toISOString().slice(0, 10).replaceAll('-', '') + time;
  }

  private hash(kind: string, text: string): Buffer {
    return createHmac('sha256', this.key).update(`${kind}\0${text}`).digest();
  }
}
