import { randomBytes } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { ZipFile } from 'yazl';
import type { Deidentification, ExportReport } from '@core/api/share';
import { InputError } from '@core/errors';
import { displayName, type SeriesInfo } from '@core/study/series';
import { within } from '@main/study/batches';
import type { DicomObject } from '@main/study/dicom/object';
import { groupBy } from '@main/study/grouping';
import { partialWarnings } from '@main/study/partial-mark';
import { scan } from '@main/study/scan';
import { Scratch } from '@main/study/scratch';
import type { Work } from '@main/study/series';
import { IMAGES_FOLDER, INDEX_FILE, writeFileSet, type FileSet } from './file-set';
import { Pseudonyms } from './pseudonyms';
import { changeLines, keptLines, leftOutLines, riskLines } from './report';
import { writeNew } from './write-new';

export interface Source {
  objects: DicomObject[];
  /** As they were read from those files. */
  series: SeriesInfo[];
}

async function zipInto(
  target: string,
  folder: string,
  { written }: FileSet,
  { signal, onProgress }: Work,
): Promise<void> {
  const zip = new ZipFile();
  const names = [INDEX_FILE, ...written.map(({ place }) => place.join('/'))];
  names.forEach((name, n) =>
    zip.addReadStreamLazy(name, { compressionLevel: 1 }, (take) => {
      onProgress?.(n / names.length);
      take(
        null,
        createReadStream(path.join(folder, name)).on('error', (error) => file.destroy(error)),
      );
    }),
  );
  zip.end();
  const file = createWriteStream(target, { flush: true });
  await pipeline(zip.outputStream, file, { signal });
}

async function reportOn(
  source: Source,
  set: FileSet,
  folder: string,
  options: Deidentification,
  key: Uint8Array,
  work: Work,
) {
  const pseudonyms = new Pseudonyms(key);
  const before = source.series.filter(({ format }) => format === 'dicom');
  const hasImages = set.written.some(({ records }) => records.at(-1)?.DirectoryRecordType === 'IMAGE');
  const after = before.length > 0 && hasImages ? await scan([folder], work) : undefined;
  await after?.dispose();
  return {
    kept: keptLines(options, set),
    pseudonyms: groupBy(set.written, ({ object }) => object.series.patientKey).map(([{ object }]) => ({
      patient: displayName(object.series.patientName) || object.series.patientId || 'No patient name',
      pseudonym: pseudonyms.patient(object.series.patientKey),
    })),
    warnings: [...riskLines(set), ...changeLines(before, after?.series.map(({ info }) => info) ?? [], pseudonyms)],
  };
}

/**
 * Writes studies as DICOM files with a DICOMDIR: into the folder `out`, or as a zip if that is its ending. Nothing is
 * replaced, and the result gets its name only once it is whole.
 */
export async function exportDicom(
  source: Source,
  out: string,
  options: Deidentification | undefined,
  work: Work,
): Promise<ExportReport> {
  const zipped = /\.zip$/i.test(out);
  const [parent, names] = zipped ? [path.dirname(out), [path.basename(out)]] : [out, [IMAGES_FOLDER, INDEX_FILE]];
  const key = randomBytes(32);
  const scratch = new Scratch();
  return writeNew(out, parent, names, async (staging) => {
    const folder = zipped ? scratch.newPath() : staging;
    await fs.mkdir(folder, { recursive: true });
    const writing = zipped ? 0.3 : 0.9;
    const set = await writeFileSet(source.objects, folder, options && { options, key }, within(work, 0, writing));
    const leftOut = leftOutLines(set.leftOut);
    if (set.written.length === 0) throw new InputError(['There is nothing to export.', ...leftOut].join(' '));
    const told = options && (await reportOn(source, set, folder, options, key, within(work, writing, 0.1)));
    if (zipped) await zipInto(path.join(staging, names[0]), folder, set, within(work, 0.4, 0.6));
    work.signal?.throwIfAborted();
    return {
      out,
      files: set.written.length,
      studies: new Set(set.written.map(({ object }) => object.series.studyId)).size,
      kept: told?.kept ?? [],
      pseudonyms: told?.pseudonyms ?? [],
      warnings: [...partialWarnings(source.series), ...leftOut, ...(told?.warnings ?? [])],
    };
  }).finally(() => scratch.dispose());
}
