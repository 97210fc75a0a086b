import { randomUUID } from 'node:crypto';
import type { TagRow } from '@core/study/series';
import { date, identifier, longString, personName, sex, time } from './dicom-values';

type Conversions = Record<string, (text: string) => string>;

/** Changed in any way, these would put the file with another patient or study. */
const unchanged = (text: string): string => text;

/** What puts a file with its patient and study (PS3.3 C.7.1.1, C.7.2.1). The first must be present even when empty. */
const REQUIRED: Conversions = {
  PatientName: unchanged,
  PatientID: unchanged,
  PatientBirthDate: date,
  PatientSex: sex,
  StudyInstanceUID: (uid) => uid || newUid(),
  StudyDate: date,
  StudyTime: time,
  ReferringPhysicianName: personName,
  StudyID: identifier(16),
  AccessionNumber: identifier(16),
};
const OPTIONAL: Conversions = { IssuerOfPatientID: unchanged, StudyDescription: longString };

/** PS3.5 B.2. */
export const newUid = (): string => `2.25.${BigInt(`0x${randomUUID().replaceAll('-', '')}`)}`;

/** On the local clock. */
export function contentNow(): { ContentDate: string; ContentTime: string } {
  const now = new Date();
  const local = new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().replace(/\D/g, '');
  return { ContentDate: local.slice(0, 8), ContentTime: local.slice(8, 14) };
}

/** The tags that a new file repeats from the header of one of its study's own, by keyword. */
export function studyTagsOf(source: TagRow[]): Record<string, string> {
  const valueOf = (keyword: string): string =>
    source.find(({ depth, name }) => depth === 0 && name === keyword)?.value ?? '';
  const converted = (tags: Conversions) =>
    Object.entries(tags).map(([keyword, convert]) => [keyword, convert(valueOf(keyword))] as const);
  return Object.fromEntries([...converted(REQUIRED), ...converted(OPTIONAL).filter(([, value]) => value)]);
}
