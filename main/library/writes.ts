// Changes to the index. Each leaves every study's row true to its files.
import path from 'node:path';
import type { Database } from 'node-sqlite3-wasm';
import { idKey, nameKey } from '@core/library/match';
import type { IndexedStudy } from '@core/library/study';
import { plain } from '@core/study/listing';
import { isInside } from './copies';
import type { Entry, Member } from './entry';
import type { Listing } from './list-stamps.task';
import { rows } from './reads';

type Facts = Omit<IndexedStudy, 'modalities' | 'series' | 'files' | 'folders'>;

function factsOf({ tags, dicom }: Member): Facts {
  const { studyId, patientKey, patientName, patientId, birthDate, sex } = tags;
  const [date, time, description] = [tags.studyDate, tags.studyTime ?? '', tags.studyDescription];
  return { studyId, patientKey, patientName, patientId, birthDate, sex, dicom, date, time, description };
}

/** Files of one study may leave out what others state. */
const merged = (known: Facts, more: Facts): Facts => ({
  ...known,
  ...Object.fromEntries(Object.entries(more).filter(([, value]) => value !== '')),
});

function summarise(database: Database, studyId: string, added?: Facts): void {
  const series = rows<{ root: string; series: string; modality: string; description: string }>(
    database,
    'SELECT DISTINCT root, series, modality, description FROM files WHERE study = ?',
    [studyId],
  );
  const stored = rows<{ facts: string }>(database, 'SELECT facts FROM studies WHERE study = ?', [studyId]).at(0);
  const known = stored && (JSON.parse(stored.facts) as Facts);
  const facts = known && added ? merged(known, added) : (known ?? added);
  database.run('DELETE FROM studies WHERE study = ?', [studyId]);
  if (!facts || series.length === 0) return;
  const distinct = (key: keyof (typeof series)[0]): string[] => [...new Set(series.map((row) => row[key]))].sort();
  const [{ files }] = rows<{ files: number }>(
    database,
    'SELECT count(DISTINCT instance) AS files FROM files WHERE study = ?',
    [studyId],
  );
  const modalities = distinct('modality');
  const study: IndexedStudy = {
    ...facts,
    modalities,
    series: distinct('series').length,
    files,
    folders: distinct('root'),
  };
  const words = [
    facts.patientName,
    facts.patientId,
    facts.birthDate,
    facts.date,
    facts.description,
    ...modalities,
    ...distinct('description'),
  ];
  database.run('INSERT INTO studies VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)', [
    ...[studyId, `${facts.date} ${facts.time}`, `\\${modalities.join('\\')}\\`, ` ${plain(words.join(' '))}`],
    ...[facts.patientKey, idKey(facts.patientId) || null, nameKey(facts.patientName) || null, facts.birthDate || null],
    JSON.stringify(study),
  ]);
  for (const root of study.folders) database.run('INSERT INTO places VALUES (?, ?)', [root, studyId]);
}

function removeWhere(database: Database, condition: string, values: string[]): number {
  const removed = rows<{ study: string | null }>(
    database,
    `DELETE FROM files WHERE ${condition} RETURNING study`,
    values,
  );
  for (const study of new Set(removed.map((row) => row.study))) if (study) summarise(database, study);
  return removed.length;
}

/** Forgets the files that have gone from a root, or from some of its folders, and gives those that are new or changed. */
export function reconcile(database: Database, root: string, { stamps, unreadable }: Listing, folders?: string[]) {
  const known = rows<{ id: number; folder: string; name: string; stamp: string }>(
    database,
    `SELECT id, folder, name, stamp FROM files WHERE ${folders ? 'folder IN (SELECT value FROM json_each(?))' : 'root = ?'}`,
    [folders ? JSON.stringify(folders) : root],
  );
  const gone: number[] = [];
  for (const { id, folder, name, stamp } of known) {
    const file = path.join(folder, name);
    if (stamps.get(file) === stamp) stamps.delete(file);
    else if (!stamps.has(file) && !unreadable.some((place) => isInside(file, place.path))) gone.push(id);
  }
  removeWhere(database, 'id IN (SELECT value FROM json_each(?))', [JSON.stringify(gone)]);
  return { changed: [...stamps], gone: gone.length };
}

export function store(database: Database, root: string, entries: Entry[]): void {
  const touched = new Map<string, Facts | undefined>();
  const statements = [
    'DELETE FROM files WHERE folder = ? AND name = ? RETURNING study',
    'INSERT INTO files VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)',
    'INSERT INTO headers VALUES (?, ?)',
  ].map((text) => database.prepare(text));
  const [remove, addFile, addHeader] = statements;
  try {
    for (const { file, stamp, member, findings } of entries) {
      const place = [path.dirname(file), path.basename(file)];
      for (const { study } of remove.all(place))
        if (typeof study === 'string' && !touched.has(study)) touched.set(study, undefined);
      const own = member
        ? [
            member.tags.studyId,
            member.tags.seriesUid,
            member.instance,
            member.number,
            member.images,
            member.tags.modality,
            member.tags.description,
          ]
        : Array.from({ length: 7 }, () => null);
      const { lastInsertRowid } = addFile.run([root, ...place, stamp, ...own]);
      if (findings) addHeader.run([lastInsertRowid, findings]);
      if (!member) continue;
      const [known, facts] = [touched.get(member.tags.studyId), factsOf(member)];
      touched.set(facts.studyId, known ? merged(known, facts) : facts);
    }
  } finally {
    for (const statement of statements) statement.finalize();
  }
  for (const [studyId, facts] of touched) summarise(database, studyId, facts);
}

export function keepRoots(database: Database, roots: string[]): void {
  const stray = rows<{ root: string }>(database, 'SELECT DISTINCT root FROM files').filter(
    ({ root }) => !roots.includes(root),
  );
  for (const { root } of stray) removeWhere(database, 'root = ?', [root]);
}

export function storeThumbnail(database: Database, studyId: string, picture: Uint8Array): void {
  database.run('INSERT OR REPLACE INTO thumbnails SELECT study, ? FROM studies WHERE study = ?', [picture, studyId]);
}
