import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { indexToWorld } from '@core/geometry/grid';
import { addScaled, cross, rotate } from '@core/geometry/vector';
import { nearestVoxel, voxelValue } from '@core/volume/sample';
import { regularLayout } from '@core/volume/regular-layout';
import { regularVolume } from '@main/study/load';
import { writeSeries } from '../../support/dicom';
import { expectValues, near, newFolder, NO_POSITION, opened, ramp, roundTrip, scanned, work, written } from './support';

/** Checks voxels at the places that PS3.3 C.7.6.2.1.1 gives them. */
async function expectPlaced(across, down, position, slices = 4) {
  const options = { dimensions: [5, 4, slices], spacing: [0.7, 1.3, 9], orientation: [...across, ...down], position };
  const image = await roundTrip({
    ...options,
    tags: (k) => ({ InstanceNumber: (7 * k) % 5, SpacingBetweenSlices: -3 }),
  });
  for (let k = 0; k < slices; k++) {
    const point = addScaled(addScaled(position(k), across, 0.7 * 4), down, 1.3 * 2);
    const voxel = nearestVoxel(image.volume, point);
    expect(voxelValue(image.volume, voxel)).toBe(ramp(4, 2, k));
    expect(image.place(...voxel)).toEqual(near(point));
  }
  return image;
}

test.each([
  ['axial', [1, 0, 0], [0, 1, 0], [0, 0, 2]],
  ['feet first', [-1, 0, 0], [0, 1, 0], [0, 0, 2]],
  ['head to foot', [1, 0, 0], [0, 1, 0], [0, 0, -2]],
  ['decubitus', [0, 1, 0], [-1, 0, 0], [0, 0, 2]],
  ['sagittal', [0, 1, 0], [0, 0, -1], [2, 0, 0]],
  ['coronal', [1, 0, 0], [0, 0, -1], [0, -2, 0]],
  ['tilted forwards', [1, 0, 0], [0, 0.96, 0.28], [0, 0, 2]],
  ['tilted backwards', [1, 0, 0], [0, 0.96, -0.28], [0, 0, 2]],
])('%s slices lie where their tags say', async (_, across, down, step) => {
  const { info } = await expectPlaced(across, down, (k) => addScaled([-40, 25, 310], step, k));
  expect(info).toMatchObject({ warnings: [], calibration: 'patient', layout: { slicePlaces: undefined } });
});

test('so do oblique, sheared and unevenly spaced ones', async () => {
  const angle = fc.integer({ min: -180, max: 180 }).map((degrees) => (degrees * Math.PI) / 180);
  const gaps = fc.array(fc.constantFrom(1, 2.5, 6), { minLength: 1, maxLength: 5 });
  const property = fc.asyncProperty(
    angle,
    angle,
    angle,
    gaps,
    fc.constantFrom(1, -1),
    async (a, b, tilt, steps, sign) => {
      const [across, down] = [
        [1, 0, 0],
        [0, 1, 0],
      ].map((axis) => rotate(rotate(axis, [0, 0, 1], a), [0.6, 0.8, 0], b));
      const direction = addScaled(cross(across, down), down, tilt / 6);
      const depth = (k) => sign * steps.slice(0, k).reduce((sum, gap) => sum + gap, 0);
      await expectPlaced(across, down, (k) => addScaled([7, -90, 55], direction, depth(k)), steps.length + 1);
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 25 });
});

describe('uneven gaps', () => {
  const depths = [0, 1, 2, 3, 8, 13];
  const uneven = { dimensions: [3, 2, 6], position: (k) => [0, 0, depths[k]], value: (i, _, k) => i + 100 * depths[k] };

  test('are reported, and resampled as finely as the thin slices', async () => {
    const { info, volume } = await roundTrip(uneven);
    expect(info.warnings).toEqual([expect.stringContaining('uneven (1 to 5 mm)')]);
    const regular = await regularVolume(volume, work);
    expect(regular.slicePlaces).toBeUndefined();
    expect(indexToWorld(regular.grid, [0, 0, 13])).toEqual(near([0, 0, 13]));
    expect(regular.grid.dimensions).toEqual([3, 2, 14]);
    expectValues({ volume: regular, at: (...voxel) => voxelValue(regular, voxel) }, (i, _, k) => i + 100 * k);
  });

  test('never blend padding with tissue', async () => {
    const { volume } = await roundTrip({
      ...uneven,
      value: (i, j, k) => (k === 4 ? -2000 : 50),
      tags: { PixelPaddingValue: -2000 },
    });
    expect(new Set((await regularVolume(volume, work)).voxels)).toEqual(new Set([50, -2000]));
  });

  test('cannot make the resampled volume grow without bound', async () => {
    const { volume } = await roundTrip({ dimensions: [2, 2, 3], position: (k) => [0, 0, [0, 0.1, 900][k]] });
    expect(regularLayout(volume).grid.dimensions[2]).toBe(24);
  });

  test('a missing slice is named as such', async () => {
    const folder = newFolder();
    fs.rmSync(writeSeries(folder, { dimensions: [2, 2, 6] })[2]);
    const { info, place } = await opened(folder);
    expect(info.warnings).toEqual([expect.stringContaining('1 slice seems to be missing')]);
    expect(place(0, 0, 2)).toEqual(near([0, 0, 3]));
  });

  test('rounded positions are even, and need no copy', async () => {
    const { volume, info } = await roundTrip({
      dimensions: [2, 2, 20],
      position: (k) => [0, 0, Math.round(6.25 * k) / 10],
    });
    expect(info.warnings).toEqual([]);
    expect(await regularVolume(volume, work)).toBe(volume);
  });
});

test.each([
  [[100, 100, 1], {}],
  [[100, 100, 0.05], { SliceThickness: undefined }],
  [[1, 1, 0.005], {}],
])('slices much closer than their pixels are no time points: %j', async (spacing, tags) => {
  const { info } = await roundTrip({ dimensions: [2, 2, 6], spacing, tags });
  expect([info.layout.grid.dimensions[2], info.timepoints, info.warnings]).toEqual([6, 1, []]);
});

test('slices off one line are not forced into one grid', async () => {
  const { series } = await scanned(written({ dimensions: [4, 4, 8], position: (k) => [k < 4 ? 0 : 30, 0, k] }));
  expect(series.map(({ info }) => info.layout.grid.origin)).toEqual([
    [0, 0, 0],
    [30, 0, 4],
  ]);
  expect(series[0].info.warnings).toEqual([expect.stringContaining('in parts')]);
});

test('a rotating MIP is a stack in file order', async () => {
  const tags = (k) => ({ ImageOrientationPatient: [Math.cos(k / 3), Math.sin(k / 3), 0, 0, 0, -1] });
  const image = await roundTrip({ dimensions: [4, 4, 9], tags });
  expect(image.info).toMatchObject({
    positioned: false,
    frameOfReference: '',
    warnings: [expect.stringContaining('not parallel')],
  });
  expectValues(image);
});

describe('images without a position get no invented millimetres', () => {
  const region = (delta, unitsX = 3) => ({
    RegionSpatialFormat: 1,
    PhysicalUnitsXDirection: unitsX,
    PhysicalUnitsYDirection: 3,
    PhysicalDeltaX: delta,
    PhysicalDeltaY: delta,
  });

  test.each([
    ['DX', {}, 'none', [1, 1]],
    ['DX', { PixelSpacing: [0, 0] }, 'none', [1, 1]],
    ['DX', { ImagerPixelSpacing: [0.2, 0.1] }, 'detector', [0.1, 0.2]],
    ['DX', { PixelSpacing: [0.2, 0.2] }, 'detector', [0.2, 0.2]],
    ['DX', { PixelSpacing: [0.18, 0.18], ImagerPixelSpacing: [0.2, 0.2] }, 'calibrated', [0.18, 0.18]],
    [
      'CT',
      { PixelSpacing: [1, 1], ImagePositionPatient: [0, 0, 0], ImageOrientationPatient: [0, 0, 0, 0, 0, 0] },
      'calibrated',
      [1, 1],
    ],
    ['US', { PixelAspectRatio: [3, 2] }, 'none', [1, 1.5]],
    ['US', { SequenceOfUltrasoundRegions: [region(0.03)] }, 'calibrated', [0.3, 0.3]],
    ['US', { SequenceOfUltrasoundRegions: [region(0.03), region(0.05)] }, 'none', [1, 1]],
    ['US', { SequenceOfUltrasoundRegions: [region(0.03), region(0.03, 4)] }, 'none', [1, 1]],
  ])('%s, case %#', async (modality, given, calibration, spacing) => {
    const tags = { ...NO_POSITION, PixelSpacing: undefined, PatientOrientation: ['L', 'F'], ...given };
    const { info, volume } = await roundTrip({ modality, dimensions: [4, 3, 1], tags });
    expect(info).toMatchObject({ positioned: false, calibration, edgeLetters: ['L', 'F'] });
    expect([volume.grid.axes[0][0], volume.grid.axes[1][1]]).toEqual(near(spacing));
    expect(info.warnings.filter((warning) => /no position/.test(warning))).toHaveLength(modality === 'CT' ? 1 : 0);
  });
});
