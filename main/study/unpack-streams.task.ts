import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { Parser, type ReadEntry } from 'tar';
import { InputError } from '@core/errors';
import type { TaskContext } from '@main/workers/tasks';
import { entryOf, gibibytes, type Archive, type Budget, type Unpacked } from './archives';
import { causeOf, type SourceFile } from './file-bytes';
import { LIMITS } from './limits';

/** Unpacks archives that have no table of contents, and so are held to the budget as their bytes come. */
class Unpacker implements Unpacked {
  readonly sources: SourceFile[] = [];
  readonly skipped: Unpacked['skipped'] = [];
  bytes = 0;
  private files = 0;
  private output?: { entry: SourceFile; descriptor: number };

  constructor(
    private readonly folder: string,
    private readonly budget: Budget,
    private readonly context: TaskContext,
  ) {}

  async unpack(archive: Archive, onProgress: (share: number) => void): Promise<void> {
    const before = this.sources.length;
    try {
      const chunks = this.chunksOf(archive, onProgress);
      await (archive.kind === 'tar' ? this.unpackTar(archive, chunks) : this.unpackFile(archive, chunks));
    } catch (error) {
      this.context.throwIfCancelled();
      // What came whole before a cut is sound. A failed checksum does not say which of the entries is not.
      if ((error as NodeJS.ErrnoException).code !== 'Z_BUF_ERROR') this.sources.length = before;
      this.skipped.push({ path: archive.path, reason: causeOf(error) });
    } finally {
      this.close();
    }
  }

  private async *chunksOf({ file, size, gzipped }: Archive, onProgress: (share: number) => void) {
    const stream = fs.createReadStream(file);
    const allowed = this.budget.bytes - this.bytes;
    let length = 0;
    // An error of either stream also ends the iteration.
    for await (const chunk of (gzipped
      ? pipeline(stream, createGunzip({ chunkSize: 2 ** 16 }), () => {})
      : stream) as AsyncIterable<Buffer>) {
      this.context.throwIfCancelled();
      if ((length += chunk.length) > allowed) throw this.tooLarge();
      onProgress(stream.bytesRead / size);
      yield chunk;
    }
  }

  private async unpackFile(archive: Archive, chunks: AsyncIterable<Buffer>): Promise<void> {
    this.open(archive, path.basename(archive.path).replace(/\.gz$/i, ''));
    for await (const chunk of chunks) this.write(chunk);
    this.keep();
  }

  /** The parser calls back before `write` returns, so what the callbacks throw ends the loop. */
  private async unpackTar(archive: Archive, chunks: AsyncIterable<Buffer>): Promise<void> {
    let damaged = false;
    const onReadEntry = (entry: ReadEntry): void => {
      if (!['File', 'OldFile', 'ContiguousFile'].includes(entry.type)) {
        const { path } = entryOf(archive, entry.path, this.folder, 0);
        if (entry.type !== 'Directory') this.skipped.push({ path, reason: 'not a regular file' });
        return void entry.resume();
      }
      this.open(archive, entry.path);
      let left = entry.size;
      entry.on('end', () => (left === 0 ? this.keep() : this.close()));
      entry.on('data', (chunk: Buffer) => {
        left -= chunk.length;
        this.write(chunk);
      });
    };
    const parser = new Parser({ onReadEntry, onwarn: () => (damaged = true), brotli: false, zstd: false });
    parser.on('error', () => (damaged = true));
    for await (const chunk of chunks) parser.write(chunk);
    parser.end();
    if (damaged)
      this.skipped.push({ path: archive.path, reason: 'the tar is cut short or corrupt, so files may be missing' });
  }

  private tooLarge(): InputError {
    return new InputError(
      `it unpacks to over ${gibibytes(this.budget.bytes)}, more than is allowed for its size. If it is a study, unpack it first`,
    );
  }

  private open(archive: Archive, name: string): void {
    if (this.files >= this.budget.files) throw new InputError(`it holds more than ${LIMITS.files} files`);
    this.close();
    const entry = entryOf(archive, name, this.folder, this.files++);
    this.output = { entry, descriptor: fs.openSync(entry.file, 'wx', 0o600) };
  }

  private write(chunk: Buffer): void {
    if ((this.bytes += chunk.length) > this.budget.bytes) throw this.tooLarge();
    if (this.output) fs.writeFileSync(this.output.descriptor, chunk);
  }

  private keep(): void {
    if (this.output) this.sources.push(this.output.entry);
    this.close();
  }

  private close(): void {
    if (this.output) fs.closeSync(this.output.descriptor);
    this.output = undefined;
  }
}

/** Unpacks tars and gzipped files into `folder`, on one budget. */
export default async function unpackStreams(
  { archives, folder, budget }: { archives: Archive[]; folder: string; budget: Budget },
  context: TaskContext,
): Promise<Unpacked> {
  fs.mkdirSync(folder, { mode: 0o700 });
  const unpacker = new Unpacker(folder, budget, context);
  let reported = 0;
  for (const [n, archive] of archives.entries()) {
    await unpacker.unpack(archive, (share) => {
      const done = (n + share) / archives.length;
      if (done > reported + 0.01) context.progress((reported = done));
    });
  }
  const { sources, skipped, bytes } = unpacker;
  return { sources, skipped, bytes };
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'unpack-streams': typeof unpackStreams;
  }
}
