// Questions to the index. `removed` lists the studies that the user has taken out of the library.
import path from 'node:path';
import type { Database, JSValue } from 'node-sqlite3-wasm';
import type { LibrarySearch } from '@core/api/library';
import { idKey, matchOf, nameKey } from '@core/library/match';
import type { IndexedStudy, PatientRecord } from '@core/library/study';
import { isShortWord, searchWords } from '@core/study/listing';
import { PARTIAL_MARK } from '@main/study/partial-mark';

export const rows = <Row>(database: Database, query: string, values: JSValue[] = []): Row[] =>
  database.all(query, values) as Row[];

const LISTED = 'study NOT IN (SELECT value FROM json_each(?))';

export type FoundStudy = IndexedStudy & { partial: boolean };

function studiesWhere(database: Database, condition: string, values: JSValue[]): FoundStudy[] {
  const marked = `SELECT folder FROM files INDEXED BY marks WHERE name = '${PARTIAL_MARK}'`;
  const partial = new Set(
    rows<{ study: string }>(database, `SELECT DISTINCT +study AS study FROM files WHERE folder IN (${marked})`).map(
      ({ study }) => study,
    ),
  );
  return rows<{ facts: string }>(database, `SELECT facts FROM studies WHERE ${condition}`, values).map(({ facts }) => {
    const study = JSON.parse(facts) as IndexedStudy;
    return { ...study, partial: partial.has(study.studyId) };
  });
}

export function search(
  database: Database,
  { text, from, to, modality }: LibrarySearch,
  limit: number,
  removed: string[],
) {
  const tests = searchWords(text).map((word): [string, string] =>
    isShortWord(word) ? ['words GLOB ?', `*[^a-z]${word}*`] : ['instr(words, ?)', word],
  );
  if (from || to) tests.push(['moment >= ?', from || '0']);
  if (to) tests.push(['moment <= ?', `${to}~`]);
  if (modality) tests.push(['instr(modalities, ?)', `\\${modality}\\`]);
  tests.push([LISTED, JSON.stringify(removed)]);
  const [condition, values] = [tests.map(([test]) => test).join(' AND '), tests.map(([, value]) => value)];
  const [{ total }] = rows<{ total: number }>(
    database,
    `SELECT count(*) AS total FROM studies INDEXED BY searched WHERE ${condition}`,
    values,
  );
  const newest = `SELECT rowid FROM studies INDEXED BY searched WHERE ${condition} ORDER BY moment DESC LIMIT ?`;
  return {
    total,
    studies: studiesWhere(database, `rowid IN (${newest}) ORDER BY moment DESC, words`, [...values, limit]),
  };
}

/** An anonymiser's one name may stand in any number of records. */
const MOST_NEAR_MATCHES = 20;

export function priors(database: Database, own: PatientRecord, removed: string[]) {
  const keys = [own.patientKey, idKey(own.patientId), nameKey(own.patientName), own.birthDate];
  const condition = `(patient = ? OR id_key = ? OR name_key = ? OR birth_date = ?) AND ${LISTED} ORDER BY moment DESC`;
  const all = studiesWhere(database, condition, [...keys, JSON.stringify(removed)]).flatMap((study) => {
    const match = matchOf(own, study);
    return match ? { study, ...match } : [];
  });
  return [...all.filter(({ doubt }) => !doubt), ...all.filter(({ doubt }) => doubt).slice(0, MOST_NEAR_MATCHES)];
}

export function overview(database: Database, removed: string[]) {
  const listed = [JSON.stringify(removed)];
  const counts = rows<{ root: string; studies: number }>(
    database,
    `SELECT root, count(*) AS studies FROM places WHERE ${LISTED} GROUP BY root`,
    listed,
  );
  const kinds = rows<{ modalities: string }>(
    database,
    `SELECT DISTINCT modalities FROM studies INDEXED BY searched WHERE ${LISTED}`,
    listed,
  );
  return {
    studies: new Map(counts.map(({ root, studies }) => [root, studies])),
    modalities: [...new Set(kinds.flatMap(({ modalities }) => modalities.split('\\')))].filter(Boolean).sort(),
  };
}

export const studiesIn = (database: Database, root: string): string[] =>
  rows<{ study: string }>(database, 'SELECT study FROM places WHERE root = ?', [root]).map(({ study }) => study);

export interface IndexedFile {
  root: string;
  folder: string;
  file: string;
  instance: string;
}

export const filesOf = (database: Database, studyId: string): IndexedFile[] =>
  rows<IndexedFile & { name: string }>(
    database,
    'SELECT root, folder, name, instance FROM files WHERE study = ? ORDER BY folder, name',
    [studyId],
  ).map(({ name, ...row }) => ({ ...row, file: path.join(row.folder, name) }));

/** A study's files under some roots, and what was found, packed, in each and in the files of no study beside them. */
export function studyUnder(database: Database, studyId: string, roots: string[]) {
  const files = filesOf(database, studyId).filter(({ root }) => roots.includes(root));
  const findingsOf = (study: string | null): Uint8Array[] =>
    rows<{ findings: Uint8Array }>(
      database,
      'SELECT findings FROM files JOIN headers ON file = id WHERE +study IS ? AND folder IN (SELECT value FROM json_each(?)) ORDER BY folder, name',
      [study, JSON.stringify([...new Set(files.map(({ folder }) => folder))])],
    ).map(({ findings }) => findings);
  return { files, own: findingsOf(studyId), beside: findingsOf(null) };
}

/** A study's thumbnail if it has one, and else the header of the middle file of its largest series. Both are packed. */
export function thumbnailSource(database: Database, studyId: string): { picture?: Uint8Array; findings?: Uint8Array } {
  const kept = rows<{ picture: Uint8Array }>(database, 'SELECT picture FROM thumbnails WHERE study = ?', [studyId]).at(
    0,
  );
  if (kept) return kept;
  const largest = 'SELECT series FROM files WHERE study = ?1 GROUP BY series ORDER BY sum(images) DESC LIMIT 1';
  const files = rows<{ id: number }>(
    database,
    `SELECT id FROM files WHERE study = ?1 AND series = (${largest}) ORDER BY number`,
    [studyId],
  );
  return (
    rows<{ findings: Uint8Array }>(database, 'SELECT findings FROM headers WHERE file = ?', [
      files.at(files.length >> 1)?.id ?? -1,
    ]).at(0) ?? {}
  );
}
