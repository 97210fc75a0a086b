import fs from 'node:fs/promises';
import path from 'node:path';
import type { Skipped } from '@core/study/series';
import { inBatches } from '@main/study/batches';
import type { DicomObject } from '@main/study/dicom/object';
import { groupBy } from '@main/study/grouping';
import type { Work } from '@main/study/series';
import type { TaskInput } from '@main/workers/tasks';
import { encodeDicomdir } from './dicomdir';
import type { PlannedFile, WrittenFile } from './export-files.task';

export const [IMAGES_FOLDER, INDEX_FILE] = ['DICOM', 'DICOMDIR'];

const FILES_PER_TASK = 32;

/** Names say nothing of the patient, and have at most eight capitals and digits (PS3.10 8.2). */
function plan(objects: DicomObject[]): PlannedFile[] {
  const shared = new Set(
    groupBy(objects, ({ instanceUid }) => instanceUid)
      .filter((same) => same.length > 1)
      .flat(),
  );
  const name = (letters: string, n: number): string => letters + String(n + 1).padStart(8 - letters.length, '0');
  return groupBy(objects, ({ series }) => series.patientKey).flatMap((patient, p) =>
    groupBy(patient, ({ series }) => series.studyId).flatMap((study, t) =>
      groupBy(study, ({ series }) => series.seriesUid).flatMap((files, s) =>
        files.map((object, i) => ({
          object,
          place: [IMAGES_FOLDER, name('PA', p), name('ST', t), name('SE', s), name('IM', i)],
          sharesUid: shared.has(object),
        })),
      ),
    ),
  );
}

export interface FileSet {
  written: (WrittenFile & { object: DicomObject })[];
  leftOut: Skipped[];
}

/** Writes DICOM files and their DICOMDIR into an empty folder. A file that is there twice is written once. */
export async function writeFileSet(
  objects: DicomObject[],
  folder: string,
  deidentify: TaskInput<'export-files'>['deidentify'],
  work: Work,
): Promise<FileSet> {
  const files = plan(objects);
  const batches = await inBatches(files.length, FILES_PER_TASK, work, (first, count, options) =>
    work.tasks.run('export-files', { files: files.slice(first, first + count), folder, deidentify }, options),
  );
  const results = batches.flat();
  const all = results.flatMap((result, n) => ('place' in result ? { ...result, object: files[n].object } : []));
  const alike = groupBy(all, (file) => file.digest ?? file);
  for (const { place } of alike.flatMap((same) => same.slice(1))) await fs.rm(path.join(folder, ...place));
  const written = alike.map(([first]) => first);
  await fs.writeFile(path.join(folder, INDEX_FILE), encodeDicomdir(written));
  return { written, leftOut: results.filter((result) => 'reason' in result) };
}
