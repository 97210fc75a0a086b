import fs from 'node:fs';
import { InputError } from '@core/errors';
import { isRunning } from '@main/study/scratch';

/** Far longer than any one use of the index. After a restart, a dead owner's number may be another process's. */
const ABANDONED_MILLISECONDS = 60_000;
const RETRY_MILLISECONDS = 15;

function isAbandoned(lock: string): boolean {
  try {
    const [owner, age] = [Number(fs.readFileSync(lock, 'utf8')), Math.abs(Date.now() - fs.statSync(lock).mtimeMs)];
    // A process asks once at a time, so a lock of its own is that of a thread that died.
    return owner > 0 ? owner === process.pid || !isRunning(owner) || age > ABANDONED_MILLISECONDS : age > 2000;
  } catch {
    return false;
  }
}

function take(lock: string): boolean {
  try {
    fs.writeFileSync(lock, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}

/**
 * Keeps other processes from a database. SQLite in WebAssembly has no file locks. It makes a folder in their place,
 * which names no owner and so would shut everyone out for good after a kill.
 */
export function withLock<Result>(database: string, use: () => Result): Result {
  const lock = `${database}.owner`;
  for (const end = Date.now() + 2 * ABANDONED_MILLISECONDS; !take(lock);) {
    if (Date.now() > end) throw new InputError('The library is in use by another Halftone.');
    if (isAbandoned(lock)) fs.rmSync(lock, { force: true });
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
  }
  try {
    fs.rmSync(`${database}.lock`, { recursive: true, force: true });
    return use();
  } finally {
    fs.rmSync(lock, { force: true });
  }
}
