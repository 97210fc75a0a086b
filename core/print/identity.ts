import {
  displayName,
  patientsAmong,
  studyOf,
  type AttachmentInfo,
  type Member,
  type SeriesInfo,
} from '../study/series';
import { withoutFileText } from '../view/cover';
import type { Sheet, Subject } from './sheet';
import { printedTable, type PrintedTable } from './table';
import { plainLine } from './text';

/** The text of a sheet that belongs to no cell. */
export interface Heading {
  patient: string;
  patientFacts: string;
  study: string;
  studyFacts: string;
  title: string;
  notes: string;
  tables: PrintedTable[];
  /** Without its extension. It is also the PDF's title. */
  fileName: string;
}

const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** Scripts that are written without spaces, or that join endings to a name. */
export const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Khmer}\p{sc=Lao}]/u;

function datePatterns(date: string): string[] {
  const [, year, ...rest] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(date) ?? [];
  if (!year) return [];
  const [month, day] = rest.map((part) => part.replace(/^0/, '0?'));
  return [
    [year, month, day],
    [day, month, year],
    [month, day, year],
  ].map((parts) => `(?<!\\d)${parts.join('[-./ ]?')}(?!\\d)`);
}

/** Blanks out, in text that the user has typed, the names, IDs and dates that these carry. */
export function redactor(members: Member[]): (text: string) => string {
  const words = members
    .flatMap(({ patientName, patientId }) => [patientId, ...patientName.split(/[\^=\s,]+/)])
    .map(plainLine)
    .filter((word) => word.length > 1 || UNSPACED.test(word))
    .sort((a, b) => b.length - a.length)
    .map((word) => (UNSPACED.test(word) ? literal(word) : `(?<![\\p{L}\\p{N}])${literal(word)}(?![\\p{L}\\p{N}])`));
  const patterns = [
    ...members.flatMap((member) =>
      'kind' in member ? [] : [member.birthDate, member.studyDate].flatMap(datePatterns),
    ),
    ...words,
  ];
  const known = new RegExp([...new Set(patterns)].join('|'), 'giu');
  return (text) => (patterns.length > 0 ? text.split('\n').map(plainLine).join('\n').replace(known, '[…]') : text);
}

export const anonymousSubject = (subject: Subject): Subject =>
  subject.kind === 'view' ? { ...subject, view: withoutFileText(subject.view) } : subject;

/**
 * It names every patient record of the sheet's case. Descriptions may hold names, so they go with the identity. `noun`
 * begins the file's name.
 */
export function headingOf(
  { studyId, title, notes, tables, anonymous }: Pick<Sheet, 'studyId' | 'title' | 'notes' | 'tables' | 'anonymous'>,
  open: { series: SeriesInfo[]; attachments: AttachmentInfo[] },
  noun = 'Sheet',
): Heading {
  const members = [...open.series, ...open.attachments];
  if (anonymous) {
    const redact = redactor(members);
    return {
      patient: 'Identity left out',
      patientFacts: '',
      study: '',
      studyFacts: '',
      title: redact(title),
      notes: redact(notes),
      tables: tables.map((table) => printedTable(table, redact)),
      fileName: noun,
    };
  }
  const { studyDescription = '', studyDate = '' } = open.series.find((info) => info.studyId === studyId) ?? {};
  // The sheet's own study first.
  const patients = patientsAmong([...members.filter((member) => studyOf(member) === studyId), ...members]);
  const name = patients.map(({ patientName }) => displayName(patientName) || 'No patient name').join(' + ');
  const factsOf = (patient: Member): string => {
    const { birthDate, sex } = 'kind' in patient ? { birthDate: '', sex: '' } : patient;
    return [patient.patientId && `ID ${patient.patientId}`, birthDate && `Born ${birthDate}`, sex && `Sex ${sex}`]
      .filter(Boolean)
      .join(' · ');
  };
  return {
    patient: name || 'No patient name',
    patientFacts: (patients.length > 1 ? 'Joined records: ' : '') + patients.map(factsOf).join(' + '),
    study: studyDescription,
    studyFacts: studyDate && `Study of ${studyDate}`,
    title,
    notes,
    tables: tables.map((table) => printedTable(table)),
    fileName: plainLine([noun, studyDate, displayName(patients.at(0)?.patientName ?? '')].join(' ')),
  };
}
