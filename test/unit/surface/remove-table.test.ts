import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { signedVolume } from '@core/surface/mesh';
import { FIXED_THRESHOLDS } from '@core/surface/thresholds';
import { hidesTableIn } from '@core/view/defaults';
import { nearestVoxel, voxelValue } from '@core/volume/sample';
import findTable from '@main/segment/find-table.task';
import { removeTable } from '@main/segment/remove-table';
import { thresholdMesh } from '@main/surface/threshold';
import { centredGrid } from '../../support/phantoms';
import { sharedPhantom } from '../../support/shared-phantom';
import { opened, work } from './support';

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

describe('a table goes unasked only where no anatomy goes with it', () => {
  const scan = (field, columns = 200) =>
    sharedPhantom(centredGrid([columns, 128, 24], [1.5, 1.5, 3]), field, { type: 'int16' });
  const adding = (isInside, value) => (point) => (isInside(point) ? value : patient(point));
  const finger = ([x, y, z]) => Math.hypot(x - 90, y + 70) < 7.5 && z > 10;
  const babyArm = ([x, y]) => Math.hypot(x + 100, y + 65) < 8;
  const earOnTable = ([x, y, z]) => Math.abs(x - 70) < 3 && y > 30 && y < 69 && Math.abs(z) < 12;
  const lobe = ([x, y, z]) => Math.hypot(x - 70, y - 62) < 7 && Math.abs(z) < 12;
  /** The lung is nearly air, with vessels, and a narrow field of view cuts it open. */
  const emphysema = (point) => {
    const [x, y] = point;
    return patient(point) === -850
      ? Math.hypot(x - 40, (y + 100) % 16) < 3 || Math.hypot(x - 40, y - 4) < 3
        ? 0
        : -970
      : patient(point);
  };

  test.each([
    ['two arms, a rail and a mattress', volume, true, false],
    ['a healthy lung that is cut open', scan(patient, 64), true, false],
    ['an emphysema that is cut open', scan(emphysema, 64), true, true],
    ['a finger that reaches into the scan', scan(adding(finger, 40)), true, true],
    ['a baby’s arm', scan(adding(babyArm, 40)), true, true],
    ['an ear that touches the table', scan(adding((point) => earOnTable(point) || lobe(point), 30)), true, true],
    ['no table', scan(adding(([, y]) => y > 60, -1000)), false, false],
    ['nothing thick, as in a phantom of wires', scan(([x]) => (Math.abs(x) < 2 ? 100 : -990), 30), false, false],
  ])('%s', (_, ct, found, takesAnatomy) => {
    const table = findTable(ct);
    expect(table).toEqual({ found, takesAnatomy });
    const mip = { projection: { mode: 'mip' }, hideTable: false };
    const goes = found && !takesAnatomy;
    expect(['dvr', 'iso', 'xray'].map((mode) => hidesTableIn(mip, mode, table))).toEqual([goes, goes, false]);
  });

  test.skipIf(!process.env.HALFTONE_CORPUS).each([
    ['anatomy/abdomen', true, false],
    ['anatomy/angiogram', false, false],
    // Its ears touch the head holder.
    ['ct-tilted', true, true],
  ])('%s', async (name, found, takesAnatomy) => {
    const { host, seriesId } = await opened(path.join(process.env.HALFTONE_CORPUS, name));
    const ct = await host.volumes.whole({ seriesId, time: 0, suv: false, variant: 'regular' }, work);
    expect(findTable(ct)).toEqual({ found, takesAnatomy });
  });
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
