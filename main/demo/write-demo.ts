import fs from 'node:fs/promises';
import path from 'node:path';
import { InputError, messageOf } from '@core/errors';
import { inBatches } from '@main/study/batches';
import type { Work } from '@main/study/series';
import { DEMO_CT, DEMO_PET } from './study';

const SERIES = [
  ['CT', DEMO_CT],
  ['PET', DEMO_PET],
] as const;

/** Writes the demo study as DICOM files, into the subfolders CT and PET. Every run gives the same bytes. */
export async function writeDemo(folder: string, work: Work): Promise<void> {
  try {
    for (const [series] of SERIES) await fs.mkdir(path.join(folder, series), { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new InputError(`${folder}: the folder cannot be made (${messageOf(error)}).`);
  }
  const slices = SERIES.flatMap(([series, { dimensions }]) =>
    Array.from({ length: dimensions[2] }, (_, slice) => ({ series, slice })),
  );
  await inBatches(slices.length, 10, work, (first, count, options) =>
    work.tasks.run('write-demo-slices', { folder, slices: slices.slice(first, first + count) }, options),
  );
}
