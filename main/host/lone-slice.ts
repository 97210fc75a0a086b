import fs from 'node:fs/promises';
import path from 'node:path';
import { joinFindings, type Findings } from '@main/study/findings';
import { scan, scanFindings } from '@main/study/scan';
import type { Scan, Work } from '@main/study/series';
import { identifyAll } from '@main/study/survey';

const findingsIn = (files: string[], work: Work): Promise<Findings> =>
  identifyAll(
    files.map((file) => ({ file, path: file })),
    work,
  );

/** Undefined unless the file is one image of a series. Another version of that image does not take its place. */
async function seriesAround(file: string, work: Work): Promise<Findings | undefined> {
  if (!(await fs.stat(file).catch(() => null))?.isFile()) return undefined;
  const own = await findingsIn([file], { ...work, onProgress: undefined });
  const frame = own.frames.at(0);
  if (!frame || frame.framesInFile > 1 || !frame.series.seriesUid) return undefined;
  const folder = path.dirname(file);
  const names = await fs.readdir(folder).catch((): string[] => []);
  const others = names
    .sort()
    .map((name) => path.join(folder, name))
    .filter((other) => other !== file);
  const found = await findingsIn(others, work);
  const { studyId, seriesUid } = frame.series;
  const place = (one: typeof frame): string => JSON.stringify([one.instanceUid, one.plane]);
  const frames = found.frames.filter(
    (other) =>
      other.series.studyId === studyId &&
      other.series.seriesUid === seriesUid &&
      !own.frames.some((one) => place(one) === place(other)),
  );
  const taken = new Set(frames.map(({ pixels }) => pixels.path));
  const objects = found.objects.filter((object) => taken.has(object.path));
  return joinFindings([
    own,
    { frames, objects, skipped: found.skipped.filter((lost) => lost.seriesUid === seriesUid) },
  ]);
}

/** As `scan`, but one DICOM image alone brings the rest of its series from its folder. */
export async function scanWithSeries(paths: string[], work: Work): Promise<Scan> {
  const findings = paths.length === 1 ? await seriesAround(paths[0], work) : undefined;
  return findings ? scanFindings(paths, findings, work) : scan(paths, work);
}
