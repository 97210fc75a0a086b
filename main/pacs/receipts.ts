import fs from 'node:fs/promises';
import path from 'node:path';
import { readIfPresent } from '@main/store/private-file';

/** A node may have dropped the files since. */
const MOST_AGE_MILLISECONDS = 24 * 3600 * 1000;

/**
 * Which files of an unfinished sending a node has confirmed, as hashes, for a node that cannot be searched. It only
 * saves time, so a failure to read or write it is none of the sending's.
 */
export class Receipts {
  constructor(private readonly file: string) {}

  async read(): Promise<Set<string>> {
    const status = await fs.stat(this.file).catch(() => null);
    if (status && Date.now() - status.mtimeMs > MOST_AGE_MILLISECONDS) await this.discard();
    return new Set((await readIfPresent(this.file).catch(() => null))?.split('\n').filter(Boolean));
  }

  async add(key: string): Promise<void> {
    await fs
      .mkdir(path.dirname(this.file), { recursive: true, mode: 0o700 })
      .then(() => fs.appendFile(this.file, `${key}\n`, { mode: 0o600 }))
      .catch(() => {});
  }

  async discard(): Promise<void> {
    await fs.rm(this.file, { force: true }).catch(() => {});
  }
}
