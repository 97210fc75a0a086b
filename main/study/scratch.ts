import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const folders = new Set<string>();
const REMOVAL = { recursive: true, force: true, maxRetries: 3 };

// What was unpacked holds patients' images, so it goes even where a scan was never disposed of.
process.once('exit', () => folders.forEach((folder) => fs.rmSync(folder, REMOVAL)));

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

/** A process that was killed has left its folder behind. Those of other users cannot be removed, and stay. */
async function removeAbandoned(): Promise<void> {
  for (const name of await fs.promises.readdir(os.tmpdir())) {
    const pid = /^halftone-unpacked-(\d+)-\w{6}$/.exec(name)?.[1];
    if (pid && !isRunning(Number(pid))) await fs.promises.rm(path.join(os.tmpdir(), name), REMOVAL).catch(() => {});
  }
}

function newFolder(): string {
  removeAbandoned().catch(() => {});
  return fs.mkdtempSync(path.join(os.tmpdir(), `halftone-unpacked-${process.pid}-`));
}

/** A temporary folder, which only its owner can enter. It is made on first use. */
export class Scratch {
  private folder?: string;
  private names = 0;
  private readonly closing = new AbortController();

  /** Fires on disposal. */
  readonly signal = this.closing.signal;

  /** With a `prefix` the folder is named by that, and is not among the system's temporary files. */
  constructor(private readonly prefix?: string) {}

  /** A path that nothing has yet. */
  newPath(): string {
    this.signal.throwIfAborted();
    this.folder ??= this.prefix ? fs.mkdtempSync(this.prefix) : newFolder();
    folders.add(this.folder);
    return path.join(this.folder, String(this.names++));
  }

  async dispose(): Promise<void> {
    this.closing.abort(new Error('The study has been closed.'));
    if (!this.folder) return;
    await fs.promises.rm(this.folder, REMOVAL);
    folders.delete(this.folder);
  }
}
