import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { exportNifti } from '@main/share/nifti';
import { PET_SUV_FACTOR } from '../../support/dicom';
import { expectValues, loaded, newFolder, ramp, scanned, work, written } from '../study/support';

describe('NIfTI', () => {
  async function asNifti(options, selection, name = 'a.nii.gz') {
    const [series] = (await scanned(written(options))).series;
    const { out, warnings } = await exportNifti(series, selection, path.join(newFolder(), name), work);
    return { before: series, after: (await scanned(out)).series[0], warnings, out };
  }

  test('keeps every time point, value and place of an oblique series', async () => {
    const orientation = [0.6, 0.8, 0, 0, 0, -1];
    const position = (n) => [5 - 1.6 * (n % 4), 7 + 1.2 * (n % 4), 9];
    const tags = (n) => ({ TemporalPositionIdentifier: 1 + (n >> 2), RescaleSlope: 0.25, RescaleIntercept: -3 });
    const { before, after } = await asNifti(
      { modality: 'MR', dimensions: [8, 6, 8], orientation, position, tags },
      { suv: false },
    );
    expect(after.info.timepoints).toBe(2);
    for (const time of [0, 1]) {
      const [a, b] = [await loaded(before, { time }), await loaded(after, { time })];
      expectValues(b, a.at);
      b.place(7, 5, 3).forEach((value, axis) => expect(value).toBeCloseTo(a.place(7, 5, 3)[axis], 4));
    }
  });

  test('gives SUV where it is asked for, holds no name, and says that it resampled', async () => {
    const { after, out } = await asNifti({ modality: 'PT', name: 'Phantom' }, { suv: true }, 'a.nii');
    expectValues(await loaded(after), (i, j, k) => ramp(i, j, k) * PET_SUV_FACTOR, 1e-6);
    expect(fs.readFileSync(out, 'latin1')).not.toContain('Phantom');
    expect((await asNifti({ position: (k) => [0, 0, k * k + k] }, { suv: false })).warnings.join()).toMatch(
      /NIfTI has one gap/,
    );
  });
});
