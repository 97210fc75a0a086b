import fs from 'node:fs';
import { InputError, messageOf } from '@core/errors';

export interface SourceFile {
  /** Where its bytes are on disk. */
  file: string;
  /** What the user calls it, which differs inside a zip. */
  path: string;
}

/** Bytes that can be read in any order. */
export interface Bytes {
  size: number;
  /** Shorter than `length` at the end. */
  read(offset: number, length: number): Buffer;
  /** Throws unless the target can be filled. */
  readInto(target: Uint8Array, offset: number): void;
}

export interface FileBytes extends Bytes {
  /** Changes when the file does. */
  stamp: string;
}

export const stampOf = ({ size, mtimeMs }: fs.Stats): string => `${size}/${mtimeMs}`;

export const cutShort = (): InputError => new InputError('the file is cut short');

/** `fs.readSync` takes less than 2 GiB at a time. */
const MOST_PER_READ = 2 ** 30;

/** With a `stamp`, refuses a file that is no longer the one that was scanned, as after a change of disc. */
export function withFile<Result>(file: string, use: (bytes: FileBytes) => Result, stamp?: string): Result {
  // Without O_NONBLOCK, opening a named pipe would wait for ever.
  const descriptor = fs.openSync(file, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0));
  try {
    const status = fs.fstatSync(descriptor);
    if (!status.isFile()) throw new InputError('not a regular file');
    const now = stampOf(status);
    if (stamp !== undefined && stamp !== now) throw new InputError('the file has changed since it was opened');
    const readInto = (target: Uint8Array, offset: number): void => {
      for (let done = 0; done < target.length;) {
        const count = fs.readSync(
          descriptor,
          target,
          done,
          Math.min(MOST_PER_READ, target.length - done),
          offset + done,
        );
        if (count === 0) throw cutShort();
        done += count;
      }
    };
    const read = (offset: number, length: number): Buffer => {
      const bytes = Buffer.allocUnsafeSlow(Math.max(0, Math.min(length, status.size - offset)));
      readInto(bytes, offset);
      return bytes;
    };
    return use({ size: status.size, stamp: now, read, readInto });
  } finally {
    fs.closeSync(descriptor);
  }
}

export function bytesInMemory(all: Buffer): Bytes {
  return {
    size: all.length,
    read: (offset, length) => Buffer.from(all.subarray(offset, offset + length)),
    readInto(target, offset) {
      if (offset + target.length > all.length) throw cutShort();
      target.set(all.subarray(offset, offset + target.length));
    },
  };
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EACCES: 'no permission to read it',
  EPERM: 'no permission to read it',
  ELOOP: 'a link that leads back to itself',
  EIO: 'the drive could not read it',
  ENOSPC: 'the temporary folder is full',
  Z_BUF_ERROR: 'the compressed data are cut short',
  Z_DATA_ERROR: 'the compressed data are corrupt',
};

/** Why a file could not be used, in words that can follow its path and a colon. */
export function causeOf(error: unknown): string {
  return SYSTEM_CAUSES[(error as NodeJS.ErrnoException | null)?.code ?? ''] ?? messageOf(error);
}

const PIECE_BYTES = 16 * 2 ** 20;

/** A range of bytes that may be larger than memory. */
export function* piecesOf(bytes: Bytes, from = 0, to = bytes.size): Generator<Buffer, void> {
  if (to > bytes.size) throw cutShort();
  for (let at = from; at < to; at += PIECE_BYTES) yield bytes.read(at, Math.min(PIECE_BYTES, to - at));
}
