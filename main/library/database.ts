import fs from 'node:fs';
import path from 'node:path';
import sqlite, { type Database } from 'node-sqlite3-wasm';
import { messageOf } from '@core/errors';
import { PARTIAL_MARK } from '@main/study/partial-mark';
import { withLock } from './lock';

/** It is in the file's name, so that a release with another layout makes an index of its own. */
export const INDEX_VERSION = 1;

const SCHEMA = `
  CREATE TABLE files (
    id INTEGER PRIMARY KEY, root TEXT NOT NULL, folder TEXT NOT NULL, name TEXT NOT NULL, stamp TEXT NOT NULL,
    study TEXT, series TEXT, instance TEXT, number INTEGER, images INTEGER, modality TEXT, description TEXT,
    UNIQUE (folder, name));
  CREATE INDEX files_of_root ON files (root);
  CREATE INDEX files_of_study ON files (study);
  CREATE INDEX marks ON files (folder) WHERE name = '${PARTIAL_MARK}';
  CREATE TABLE headers (file INTEGER PRIMARY KEY REFERENCES files ON DELETE CASCADE, findings BLOB NOT NULL);
  CREATE TABLE studies (
    study TEXT PRIMARY KEY, moment TEXT, modalities TEXT, words TEXT,
    patient TEXT, id_key TEXT, name_key TEXT, birth_date TEXT, facts TEXT);
  CREATE INDEX searched ON studies (moment, modalities, words, study);
  CREATE INDEX by_patient ON studies (patient);
  CREATE INDEX by_id ON studies (id_key);
  CREATE INDEX by_name ON studies (name_key);
  CREATE INDEX by_birth ON studies (birth_date);
  CREATE TABLE places (root TEXT, study TEXT REFERENCES studies ON DELETE CASCADE, PRIMARY KEY (study, root)) WITHOUT ROWID;
  CREATE TABLE thumbnails (study TEXT PRIMARY KEY REFERENCES studies ON DELETE CASCADE, picture BLOB);
  PRAGMA user_version = ${INDEX_VERSION};`;

function transact<Result>(file: string, use: (database: Database) => Result): Result {
  fs.closeSync(fs.openSync(file, 'a', 0o600));
  const database = new sqlite.Database(file);
  try {
    // This build cannot tell a dead writer's rollback journal from a live one's, but it does recover a write-ahead log.
    database.exec(`PRAGMA locking_mode = EXCLUSIVE; PRAGMA page_size = 16384; PRAGMA journal_mode = WAL;
      PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON; PRAGMA cache_size = -32768; BEGIN`);
    if (database.get('PRAGMA user_version')?.user_version === 0) database.exec(SCHEMA);
    const result = use(database);
    database.exec('COMMIT');
    return result;
  } finally {
    database.close();
  }
}

function discard(file: string): void {
  for (const ending of ['-wal', '-journal', '']) fs.rmSync(file + ending, { force: true });
}

/** One transaction on the index in a folder. A damaged index is replaced by an empty one, which a rescan fills. */
export function withIndex<Result>(folder: string, anew: boolean, use: (database: Database) => Result): Result {
  const file = path.join(folder, `index-${INDEX_VERSION}.sqlite`);
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  return withLock(file, () => {
    if (anew) discard(file);
    try {
      return transact(file, use);
    } catch (error) {
      if (!/malformed|not a database|no such table/.test(messageOf(error))) throw error;
      discard(file);
      return transact(file, use);
    }
  });
}
