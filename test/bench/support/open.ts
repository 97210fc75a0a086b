import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { bin } from '../../support/cli';
import type { Bench } from './bench';
import { medianTime } from './work';

/** The series' own folder, so that neither side reads a series that the other leaves out. */
export const placeOf = async (bench: Bench): Promise<string> => (await bench.series()).info.path;

export async function timeRender(bench: Bench, place: string, runs: number): Promise<number> {
  const { id } = (await bench.series()).info;
  const command = [bin, 'render', place, '--series', id, '--mode', 'mip', '--out', bench.pictureFile];
  return medianTime(runs, () => execFileSync(process.execPath, command, { stdio: 'pipe' }));
}

export async function timeDcm2niix(bench: Bench, place: string, runs: number): Promise<number | null> {
  if (spawnSync('dcm2niix', ['-h']).error || (await bench.series()).info.format !== 'dicom') return null;
  const out = fs.mkdtempSync(path.join(bench.folder, 'converted-'));
  // Uncompressed, and over the last run's file.
  return medianTime(runs, () => execFileSync('dcm2niix', ['-z', 'n', '-w', '1', '-o', out, place], { stdio: 'pipe' }));
}
