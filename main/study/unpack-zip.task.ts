import fs from 'node:fs';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { InputError, messageOf } from '@core/errors';
import type { Skipped } from '@core/study/series';
import type { TaskContext } from '@main/workers/tasks';
import { entryOf, gibibytes, type Budget, type Unpacked } from './archives';
import { causeOf, type SourceFile } from './file-bytes';
import { LIMITS } from './limits';

/** yauzl's own messages are for programmers. */
const zipCause = (error: unknown, otherwise: string): string =>
  error instanceof InputError || causeOf(error) !== messageOf(error) ? causeOf(error) : otherwise;

/** The table of contents, checked against the limits before anything is unpacked. */
async function readEntries(zip: ZipFile, budget: Budget): Promise<{ entries: Entry[]; bytes: number }> {
  if (zip.entryCount > budget.files) throw new InputError(`it holds more than ${LIMITS.files} files`);
  const entries: Entry[] = [];
  for await (const entry of zip.eachEntry()) entries.push(entry);
  const bytes = entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
  if (bytes > budget.bytes) {
    throw new InputError(
      `it unpacks to ${gibibytes(bytes)}, more than is allowed for its size. If it is a study, unpack it first`,
    );
  }
  return { entries, bytes };
}

function nameOf(entry: Entry): string {
  return yauzl.getFileNameLowLevel(entry.generalPurposeBitFlag, entry.fileNameRaw, entry.extraFields, false);
}

/** yauzl stops an entry that is larger than it claims, but leaves the checksum to its caller. */
async function extract(zip: ZipFile, entry: Entry, file: string, context: TaskContext): Promise<void> {
  if (entry.isEncrypted()) throw new InputError('it is protected by a password; unpack the zip first');
  if (![0, 8].includes(entry.compressionMethod))
    throw new InputError('its kind of compression is not supported; unpack the zip first');
  const stream = await zip.openReadStreamPromise(entry);
  const output = fs.openSync(file, 'wx', 0o600);
  let checksum = 0;
  try {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      context.throwIfCancelled();
      checksum = crc32(chunk, checksum);
      fs.writeFileSync(output, chunk);
    }
  } finally {
    fs.closeSync(output);
  }
  if (checksum !== entry.crc32) throw new InputError('it is corrupt in the zip');
}

/** Inflating happens in Node's own threads, so a few entries at once keep them busy. */
const ENTRIES_AT_ONCE = 4;

export default async function unpackZip(
  { source, folder, budget }: { source: SourceFile; folder: string; budget: Budget },
  context: TaskContext,
): Promise<Unpacked> {
  let zip: ZipFile | undefined;
  try {
    const opened = (zip = await yauzl.openPromise(source.file, { autoClose: false, decodeStrings: false }));
    const { entries, bytes } = await readEntries(opened, budget);
    fs.mkdirSync(folder, { mode: 0o700 });
    const results: (SourceFile | Skipped)[] = [];
    const queue = entries.entries();
    const lanes = Array.from({ length: ENTRIES_AT_ONCE }, async () => {
      for (const [n, entry] of queue) {
        context.throwIfCancelled();
        if (n % 16 === 0) context.progress(n / entries.length);
        const name = nameOf(entry);
        if (name.endsWith('/')) continue;
        const unpacked = entryOf(source, name, folder, n);
        results[n] = await extract(opened, entry, unpacked.file, context).then(
          () => unpacked,
          (error) => ({ path: unpacked.path, reason: zipCause(error, 'it is corrupt in the zip') }),
        );
      }
    });
    await Promise.allSettled(lanes);
    await Promise.all(lanes);
    const skipped = results.filter((result) => 'reason' in result);
    return { sources: results.filter((result) => 'file' in result), skipped, bytes };
  } catch (error) {
    context.throwIfCancelled();
    return {
      sources: [],
      skipped: [{ path: source.path, reason: zipCause(error, 'the zip is cut short or corrupt') }],
      bytes: 0,
    };
  } finally {
    zip?.close();
  }
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'unpack-zip': typeof unpackZip;
  }
}
