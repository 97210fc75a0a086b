import fs from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '@core/errors';
import type { Skipped } from '@core/study/series';
import { leftOutLines, notTaken } from '@main/share/report';
import type { Folders } from '@main/store/folders';
import { readIfPresent } from '@main/store/private-file';
import { inBatches, within } from '@main/study/batches';
import type { DicomObject } from '@main/study/dicom/object';
import { groupBy } from '@main/study/grouping';
import { isPartial, PARTIAL_MARK } from '@main/study/partial-mark';
import { scan } from '@main/study/scan';
import type { Scan, Work } from '@main/study/series';
import { clearPartial, copyFolder, copyName, markPartial } from './copies';

const FILES_PER_TASK = 32;

const keyOf = ({ series, instanceUid }: DicomObject): string => `${series.seriesUid} ${instanceUid}`;

/** Anonymisers have been known to give many files one UID, and none of those may replace another. */
function namesOf(objects: DicomObject[]): Map<DicomObject, string> {
  return new Map(
    groupBy(objects, keyOf).flatMap((same) =>
      same.map((object, n) => [object, copyName(`${keyOf(object)} ${n}`)] as const),
    ),
  );
}

/** The mark lists the files that are awaited, so that only a copy which brings them all takes it away. */
async function copyStudy(objects: DicomObject[], folder: string, whole: boolean, work: Work): Promise<Skipped[]> {
  const copies = [...namesOf(objects)].map(([{ file, stamp, ...object }, name]) => ({
    file,
    stamp,
    path: object.path,
    target: path.join(folder, name),
  }));
  const earlier = (await readIfPresent(path.join(folder, PARTIAL_MARK)))?.match(/^\w+\.dcm$/gm) ?? [];
  const awaited = [...new Set([...earlier, ...copies.map(({ target }) => path.basename(target))])];
  await markPartial(folder, ['This copy of a study is not whole. It is to hold at least:', ...awaited].join('\n'));
  const failed = await inBatches(copies.length, FILES_PER_TASK, work, (first, count, options) =>
    work.tasks.run('copy-files', copies.slice(first, first + count), options),
  );
  const present = new Set(await fs.readdir(folder));
  if (whole && failed.flat().length === 0 && awaited.every((name) => present.has(name))) await clearPartial(folder);
  return failed.flat();
}

async function copyAll(found: Scan, folders: Folders, work: Work) {
  const twice = new Set(found.skipped.filter(({ reason }) => reason.startsWith('a copy of')).map((file) => file.path));
  const objects = found.objects.filter((object) => !twice.has(object.path));
  const studies = groupBy(objects, ({ series }) => series.studyId);
  const leftOut = notTaken(found);
  let done = 0;
  for (const study of studies) {
    const { studyId } = study[0].series;
    const whole = !found.series.some(({ info }) => info.studyId === studyId && isPartial(info));
    const share = within(work, done / objects.length, study.length / objects.length);
    leftOut.push(...(await copyStudy(study, copyFolder(folders, studyId), whole, share)));
    done += study.length;
  }
  return { studyIds: studies.map(([{ series }]) => series.studyId), warnings: leftOutLines(leftOut) };
}

/** Copies the DICOM files of a disc, a folder or an archive among Halftone's copies. What is there already stays. */
export async function importStudies(
  source: string,
  folders: Folders,
  work: Work,
): Promise<{ studyIds: string[]; warnings: string[] }> {
  const found = await scan([source], within(work, 0, 0.3));
  try {
    if (found.objects.length === 0)
      throw new InputError(`${source}: it holds no DICOM files. Other volumes are listed by adding their folder.`);
    return await copyAll(found, folders, within(work, 0.3, 0.7));
  } finally {
    await found.dispose();
  }
}
