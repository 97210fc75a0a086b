import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { exportDicom } from '@main/share/export';
import { readDicom } from '@main/study/dicom/file';
import { newFolder, scanned, work } from '../study/support';

export const BASIC = { shiftDates: false, keepCharacteristics: false, keepDescriptions: false, keepSafePrivate: false };
export const ALL = { shiftDates: true, keepCharacteristics: true, keepDescriptions: true, keepSafePrivate: true };

export async function exported(source, options?, { out = path.join(newFolder(), 'out'), ...more } = {}) {
  const { objects, series } = await scanned(source);
  const report = await exportDicom({ objects, series: series.map(({ info }) => info) }, out, options, {
    ...work,
    ...more,
  });
  const names = out.endsWith('.zip') ? [] : fs.readdirSync(out, { recursive: true });
  const files = names
    .map((name) => path.join(out, name))
    .filter((file) => /IM\d+$/.test(file))
    .sort();
  const all = [...files, ...(names.length ? [path.join(out, 'DICOMDIR')] : [])];
  const text = names.join() + all.map((file) => fs.readFileSync(file, 'latin1')).join();
  return { ...report, paths: files, text, headers: files.map((file) => readDicom(file).dataset) };
}

export const errorsOf = (file) =>
  spawnSync('dciodvfy', [file], { encoding: 'latin1' })
    .stderr.split('\n')
    .filter((line) => line.startsWith('Error'));
export const hasValidator = !spawnSync('dciodvfy').error;
