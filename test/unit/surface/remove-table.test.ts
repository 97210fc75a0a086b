import { expect, test } from 'vitest';
import { signedVolume } from '@core/surface/mesh';
import { FIXED_THRESHOLDS } from '@core/surface/thresholds';
import { nearestVoxel, voxelValue } from '@core/volume/sample';
import { removeTable } from '@main/segment/remove-table';
import { thresholdMesh } from '@main/surface/threshold';
import { centredGrid } from '../../support/phantoms';
import { sharedPhantom } from '../../support/shared-phantom';
import { work } from './support';

/** A trunk with a lung that runs out of the scan, an ear and two separate arms, on a table with a mattress and a rail. */
function patient([x, y, z]) {
  if (Math.hypot(x - 30, y) < 25) return -850;
  if (Math.hypot(x / 90, y / 60) < 1 || Math.hypot(Math.abs(x) - 125, y) < 20) return 40;
  if (Math.abs(x) < 2 && y < 0 && y > -85 && Math.abs(z) < 15) return 30;
  if (Math.abs(x) < 140 && y > 68 && y < 72) return 300;
  if (Math.abs(x - 135) < 7 && Math.abs(y - 80) < 7) return 900;
  return Math.abs(x) < 140 && y > 60 && y < 90 ? -940 : -1000;
}

const volume = sharedPhantom(centredGrid([200, 128, 24], [1.5, 1.5, 3]), patient, { type: 'int16', intercept: -1024 });

test('the table goes, and lung, ear and arms stay', async () => {
  const cleared = await removeTable(volume, work);
  const valuesOf = (of, points) => points.map((point) => voxelValue(of, nearestVoxel(of, point)));
  const table = [
    [0, 70, 0],
    [135, 80, 0],
    [-100, 85, 0],
  ];
  expect(valuesOf(volume, table)).toEqual([300, 900, -940]);
  expect(valuesOf(cleared, table)).toEqual([-1000, -1000, -1000]);
  expect(
    valuesOf(cleared, [
      [30, 0, 34],
      [0, -82, 0],
    ]),
  ).toEqual([-850, 30]);
  const tissue = ({ voxels }) => voxels.filter((stored) => stored === 1064).length;
  expect(tissue(cleared)).toBe(tissue(volume));
});

test('the lung preset gives the lung alone, and the skin preset a solid body', async () => {
  const sectionOf = async (preset) =>
    signedVolume(await thresholdMesh(volume, FIXED_THRESHOLDS[preset], work)) / 72 / Math.PI;
  expect((await sectionOf('lung')) / 25 ** 2).toBeCloseTo(1, 1);
  expect((await sectionOf('skin')) / (90 * 60 + 2 * 20 ** 2)).toBeCloseTo(1, 1);
});

test('a lung that the field of view cuts open stays', async () => {
  const narrow = sharedPhantom(centredGrid([64, 128, 8], [1.5, 1.5, 3]), patient, { type: 'int16' });
  const cleared = await removeTable(narrow, work);
  expect(
    [
      [40, 0, 0],
      [0, 70, 0],
    ].map((point) => voxelValue(cleared, nearestVoxel(cleared, point))),
  ).toEqual([-850, -1000]);
});

test('a volume with no patient in it is left as it is', async () => {
  const thin = sharedPhantom(centredGrid([30, 30, 4]), ([x]) => (Math.abs(x) < 2 ? 100 : -990));
  expect([...(await removeTable(thin, work)).voxels]).toEqual([...thin.voxels]);
});
