import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { add } from '@core/geometry/vector';
import { nearestVoxel, voxelValue } from '@core/volume/sample';
import { DEMO_CT, DEMO_LESIONS, DEMO_PET, DEMO_SUV } from '@main/demo/study';
import { loadVolume } from '@main/study/load';
import { scan } from '@main/study/scan';
import { halftone } from '../../support/cli';
import { tasks } from '../../support/inline-tasks';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'halftone-demo-'));
let found, hu, suv;

beforeAll(async () => {
  expect((await halftone('demo', folder)).code).toBe(0);
  found = await scan([folder], { tasks });
  const reader = async (series, asSuv) => {
    const { volume } = await loadVolume(series, { time: 0, suv: asSuv }, { tasks });
    return (point) => voxelValue(volume, nearestVoxel(volume, point));
  };
  [hu, suv] = [await reader(found.series[0], false), await reader(found.series[1], true)];
});
afterAll(() => fs.rmSync(folder, { recursive: true }));

test('is a CT and a PET of one study, in one frame of reference', () => {
  const [ct, pet] = found.series.map(({ info }) => info);
  const shared = { studyId: ct.studyId, frameOfReference: expect.stringMatching(ct.frameOfReference), warnings: [] };
  expect(ct).toMatchObject({
    ...shared,
    units: 'HU',
    layout: { type: 'int16', grid: { dimensions: DEMO_CT.dimensions } },
  });
  expect(pet).toMatchObject({
    ...shared,
    units: 'Bq/ml',
    layout: { type: 'float32', grid: { dimensions: DEMO_PET.dimensions } },
  });
  expect(found.skipped).toEqual([]);
});

test.each(DEMO_LESIONS)('$name has its stated values', (lesion) => {
  expect(suv(lesion.center)).toBeCloseTo(lesion.suv, 2);
  expect(Math.abs(hu(lesion.center) - lesion.hu)).toBeLessThan(20);
});

test('the lung mass has its stated diameter', () => {
  const [{ center, diameter }] = DEMO_LESIONS;
  const solid = Array.from({ length: 72 }, (_, n) => hu(add(center, [n / 2 - 18, 0, 0]))).filter(
    (value) => value > -400,
  );
  expect(Math.abs(solid.length / 2 - diameter)).toBeLessThanOrEqual(1.5);
});

test('the liver is on the right, the heart on the left, and the bladder outshines both', () => {
  expect(suv([-100, -20, -10]) / DEMO_SUV.liver).toBeCloseTo(1, 0);
  expect(hu([50, -38, 95])).toBeGreaterThan(250);
  expect(hu([-70, -38, 110])).toBeLessThan(-500);
  expect(suv([0, -12, -240]) / DEMO_SUV.bladder).toBeCloseTo(1, 1);
});

test('every run writes the same bytes', async () => {
  for (const series of ['CT', 'PET']) {
    const file = path.join(folder, series, 'halftone-demo-100.dcm');
    const first = fs.readFileSync(file);
    fs.rmSync(file);
    await tasks.run('write-demo-slices', { folder, slices: [{ series, slice: 99 }] });
    expect(fs.readFileSync(file).equals(first)).toBe(true);
  }
});
