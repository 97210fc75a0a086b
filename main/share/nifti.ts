import { createWriteStream } from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { PassThrough } from 'node:stream';
import type { ExportReport } from '@core/api/share';
import { isSheared } from '@core/segment/unshear';
import { niftiParts } from '@main/process/nifti-file';
import { within } from '@main/study/batches';
import { loadVolume, regularVolume } from '@main/study/load';
import type { Series, Work } from '@main/study/series';
import { writeNew } from './write-new';

/** Writes a series as a .nii or .nii.gz file: one time point, or else all. Its header holds the units and no other text. */
export async function exportNifti(
  series: Series,
  { time, suv }: { time?: number; suv: boolean },
  out: string,
  work: Work,
): Promise<ExportReport> {
  const { info } = series;
  const times = time === undefined ? Array.from({ length: info.timepoints }, (_, n) => n) : [time];
  const warnings = new Set(info.warnings);
  async function* parts(): AsyncGenerator<Uint8Array> {
    for (const [n, one] of times.entries()) {
      const loaded = await loadVolume(series, { time: one, suv }, within(work, n / times.length, 1 / times.length));
      const volume = await regularVolume(loaded.volume, { ...work, onProgress: undefined });
      for (const warning of loaded.warnings) warnings.add(warning);
      if (volume.voxels !== loaded.volume.voxels)
        warnings.add('NIfTI has one gap between slices, so they were resampled.');
      if (isSheared(volume.grid))
        warnings.add('The slices are sheared. The sform says so, but some programs refuse or ignore that.');
      yield* niftiParts(volume, info, suv ? 'SUV (body weight)' : info.units, times.length).slice(n === 0 ? 0 : 1);
    }
  }
  await writeNew(out, path.dirname(out), [path.basename(out)], (staging) =>
    pipeline(
      parts,
      /\.gz$/i.test(out) ? createGzip({ level: 1 }) : new PassThrough(),
      createWriteStream(path.join(staging, path.basename(out)), { flush: true }),
      { signal: work.signal },
    ),
  );
  if (times.length > 1) warnings.add('The time points are in order, without their times or diffusion gradients.');
  return { out, files: 1, studies: 1, kept: [], pseudonyms: [], warnings: [...warnings] };
}
