import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import type { LoadedWork } from '@core/api/work';
import { PART_NAMES, partOf } from '@core/case/parts';
import { InputError, messageOf } from '@core/errors';
import {
  nameOfItem,
  parseWorkFile,
  workFileText,
  type ItemName,
  type StoredItem,
  type WorkItem,
} from '@core/work/format';
import { readIfPresent, writePrivateFile } from './private-file';

const MOST_ITEM_BYTES = 2 ** 30;
const ABANDONED_MILLISECONDS = 3_600_000;

async function pack({ bytes, ...item }: WorkItem): Promise<StoredItem> {
  return bytes ? { ...item, gzip: (await promisify(zlib.gzip)(bytes, { level: 3 })).toString('base64') } : item;
}

async function unpack({ gzip, ...item }: StoredItem): Promise<WorkItem> {
  if (gzip === undefined) return item;
  const bytes = await promisify(zlib.gunzip)(Buffer.from(gzip, 'base64'), { maxOutputLength: MOST_ITEM_BYTES });
  return { ...item, bytes: new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length) };
}

/** Keys are any text, so a file is named by their hash. */
const stemOf = ({ part, key }: ItemName): string =>
  `${part}-${createHash('sha256').update(key).digest('hex').slice(0, 24)}`;

const isIntact = (item: StoredItem): Promise<boolean> =>
  unpack(item).then(
    () => true,
    () => false,
  );

/**
 * One study's saved work, with a file for each item. As no write touches another item, windows and processes need no
 * lock, and a crash can cost only the write that was under way. A file that cannot be used is never replaced or
 * removed: its item's next state is written beside it.
 */
export class WorkFolder {
  private readonly folder: string;

  constructor(
    dataFolder: string,
    private readonly studyId: string,
  ) {
    this.folder = path.join(dataFolder, 'work', studyId);
  }

  async load(known: string[] = []): Promise<LoadedWork> {
    await this.sweep();
    const { found, problems } = await this.readAll(new Set(known));
    const fresh = found.filter(({ revision }) => !known.includes(revision));
    return { items: await Promise.all(fresh.map(unpack)), present: found.map(nameOfItem), problems };
  }

  async save(put: WorkItem[], remove: ItemName[] = []): Promise<void> {
    await this.write(await Promise.all(put.map(pack)));
    const names = await this.names();
    for (const item of remove) for (const file of await this.filesOf(item, names)) await fs.rm(file, { force: true });
  }

  /** Whether it holds more than how the study was last shown. */
  async hasWork(): Promise<boolean> {
    const parts = (await this.names().catch((): string[] => [])).map((name) => name.slice(0, name.lastIndexOf('-')));
    return PART_NAMES.some((part) => partOf(part).describe && parts.includes(part)) || parts.includes('sheet-cell');
  }

  async export(): Promise<{ text: string; count: number; problems: string[] }> {
    const { found, problems } = await this.readAll();
    return { text: workFileText(this.studyId, found), count: found.length, problems };
  }

  /** Takes all of the items or, where one is damaged, none. */
  async import(name: string, items: StoredItem[]): Promise<void> {
    for (const item of items) if (!(await isIntact(item))) throw new InputError(`${name} is damaged.`);
    await this.write(items.map((item) => ({ ...item, revision: randomUUID() })));
  }

  private async write(items: StoredItem[]): Promise<void> {
    const names = await this.names().catch((): string[] => []);
    for (const item of items) {
      let free = `${stemOf(item)}.json`;
      for (let n = 2; names.includes(free); n++) free = `${stemOf(item)}.${n}.json`;
      const [file = path.join(this.folder, free)] = await this.filesOf(item, names);
      await writePrivateFile(file, workFileText(this.studyId, [item]));
    }
  }

  /** A write that was cut short leaves a file with a number for its ending. A recent one may be another process's. */
  private async sweep(): Promise<void> {
    for (const name of await fs.readdir(this.folder).catch(() => [])) {
      const file = path.join(this.folder, name);
      const stats = /\.json\.\d{4,}$/.test(name) && (await fs.stat(file).catch(() => null));
      if (stats && Date.now() - stats.mtimeMs > ABANDONED_MILLISECONDS) await fs.rm(file).catch(() => {});
    }
  }

  private async names(): Promise<string[]> {
    try {
      return (await fs.readdir(this.folder)).filter((name) => name.endsWith('.json')).sort();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
      throw new InputError(`The saved work in ${this.folder} cannot be read: ${messageOf(error)}.`);
    }
  }

  /** The usable files that hold an item. */
  private async filesOf(item: ItemName, names: string[]): Promise<string[]> {
    const stem = stemOf(item);
    const files = names.filter((name) => name.startsWith(stem)).map((name) => path.join(this.folder, name));
    const read = await Promise.all(files.map((file) => this.read(file)));
    return files.filter((_, n) => typeof read[n] !== 'string');
  }

  /** A file's item, or what is wrong with it. Null if it has just gone. The bytes of `trusted` revisions are not checked. */
  private async read(file: string, trusted?: Set<string>): Promise<StoredItem | string | null> {
    const text = await readIfPresent(file).catch(() => '');
    if (text === null) return null;
    const parsed = parseWorkFile(text);
    if ('problem' in parsed) return parsed.problem;
    if (parsed.studyId !== this.studyId) return 'belongs to another study';
    const [item] = parsed.items;
    if (parsed.items.length !== 1 || !path.basename(file).startsWith(stemOf(item))) return 'was not saved here';
    return trusted?.has(item.revision) || (await isIntact(item)) ? item : 'is damaged';
  }

  private async readAll(trusted?: Set<string>): Promise<{ found: StoredItem[]; problems: string[] }> {
    const found = new Map<string, StoredItem>();
    const problems: string[] = [];
    for (const name of await this.names()) {
      const file = path.join(this.folder, name);
      const item = await this.read(file, trusted);
      if (typeof item === 'string') problems.push(`${file} ${item}. It is left as it is.`);
      else if (item && !found.has(nameOfItem(item))) found.set(nameOfItem(item), item);
    }
    return { found: [...found.values()].sort((a, b) => a.added - b.added), problems };
  }
}
