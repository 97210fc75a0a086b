import { displayName, patientsAmong, studyOf, type Member, type SeriesInfo } from './series';
import { stackIdOf } from './stacks';

export interface ListedStudy {
  id: string;
  title: string;
  /** Its date and time, which sort as text. Empty if unknown. */
  moment: string;
  /** A stack's groups stand once. */
  series: SeriesInfo[];
  members: Member[];
}

/** A case as the study list has it. */
export interface ListedCase {
  /** That of its first member. */
  id: string;
  /** One member for each patient record. */
  patients: Member[];
  /** The newest first. */
  studies: ListedStudy[];
}

function listStudy(members: Member[]): ListedStudy {
  const [first] = members;
  const series = members.filter((member) => 'layout' in member).filter((info) => stackIdOf(info) === info.id);
  const [title, moment] =
    'kind' in first
      ? [first.studyTitle ?? first.description, first.date ?? '']
      : [`${first.studyDate} ${first.studyDescription}`.trim(), `${first.studyDate} ${first.studyTime ?? ''}`.trim()];
  return { id: studyOf(first), title: title || 'Study', moment, series, members };
}

export function listCase(members: Member[]): ListedCase {
  const studies = [...new Set(members.map(studyOf))]
    .map((id) => listStudy(members.filter((member) => studyOf(member) === id)))
    .sort((a, b) => b.moment.localeCompare(a.moment));
  return { id: members[0].id, patients: patientsAmong(members), studies };
}

export const seriesCount = ({ studies }: ListedCase): number =>
  studies.reduce((sum, { series }) => sum + series.length, 0);

/** A case that names nobody goes by its first file. */
export const caseName = ({ patients, studies }: ListedCase): string =>
  patients.length > 0
    ? patients.map(({ patientName }) => displayName(patientName) || 'No patient name').join(' + ')
    : studies[0].members[0].description || 'No patient name';

/** In lower case and without accents, so that "muller" finds Müller. */
export const plain = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

export const plainWords = (text: string): string[] => plain(text).match(/[\p{L}\p{N}]+/gu) ?? [];

export const searchWords = (search: string): string[] =>
  plain(search)
    .split(/[\s,^]+/)
    .filter(Boolean);

/** Two letters are a modality or the start of a word: "ct" is not looking for Victor. */
export const isShortWord = (word: string): boolean => /^[a-z]{1,2}$/.test(word);

const searchTexts = new WeakMap<Member, string>();

function searchText(member: Member): string {
  if (!searchTexts.has(member)) {
    const own =
      'kind' in member
        ? [member.kind, member.studyTitle, member.date]
        : [
            ...[member.birthDate, member.studyDate, member.studyDescription, member.modality, member.bodyPart],
            member.seriesNumber === null ? '' : `#${member.seriesNumber}`,
          ];
    searchTexts.set(member, ` ${plain([member.patientName, member.patientId, member.description, ...own].join(' '))}`);
  }
  return searchTexts.get(member)!;
}

/** Keeps the members in which every word of the search occurs. What is left whole stays the same object. */
export function searchCases(cases: ListedCase[], search: string): ListedCase[] {
  const words = searchWords(search);
  const occurs = (word: string, text: string): boolean =>
    isShortWord(word) ? new RegExp(`[^a-z]${word}`).test(text) : text.includes(word);
  const matches = (member: Member): boolean => words.every((word) => occurs(word, searchText(member)));
  return cases.flatMap((listed) => {
    const studies = listed.studies.flatMap((study) => {
      const members = study.members.filter(matches);
      return members.length === study.members.length ? study : members.length > 0 ? listStudy(members) : [];
    });
    const whole = listed.studies.every((study, n) => study === studies[n]);
    return whole ? listed : studies.length > 0 ? { ...listed, studies } : [];
  });
}

export const LIST_ORDERS = { name: 'By name', newest: 'Newest first', oldest: 'Oldest first', id: 'By patient ID' };
export type ListOrder = keyof typeof LIST_ORDERS;

const collator = new Intl.Collator(undefined, { numeric: true });

/** Dates are those of a case's newest study. Cases that lack what is sorted by come last. */
export function sortCases(cases: ListedCase[], order: ListOrder): ListedCase[] {
  const keyOf = (listed: ListedCase): string => {
    if (order === 'name') return listed.patients.length > 0 ? caseName(listed) : '';
    return order === 'id' ? (listed.patients.at(0)?.patientId ?? '') : listed.studies[0].moment;
  };
  return cases
    .map((listed) => ({ listed, key: keyOf(listed) }))
    .sort((a, b) => Number(!a.key) - Number(!b.key) || (order === 'newest' ? -1 : 1) * collator.compare(a.key, b.key))
    .map(({ listed }) => listed);
}
