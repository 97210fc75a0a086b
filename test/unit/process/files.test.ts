import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterAll, describe, expect, test } from 'vitest';
import { indexToWorld } from '@core/geometry/grid';
import { dot } from '@core/geometry/vector';
import { unpackMask } from '@core/segment/bit-mask';
import { ballsAt } from '@core/segment/paint';
import { nearestVoxel, voxelValue } from '@core/volume/sample';
import { segSourceOf } from '@main/segment/seg-source';
import { regularLayout } from '@core/volume/regular-layout';
import { loadVolume } from '@main/study/load';
import { scan } from '@main/study/scan';
import { openDicom } from '@main/surface/structure-source';
import { listSegments, segmentCoverage } from '@main/surface/seg';
import { halftone } from '../../support/cli';
import { PET_SUV_FACTOR, writeSeries } from '../../support/dicom';
import { tasks } from '../../support/inline-tasks';

const root = fs.mkdtempSync(path.join(os.tmpdir(), 'halftone-process-'));
afterAll(() => fs.rmSync(root, { recursive: true }));
const work = { tasks };
const inRoot = (name) => path.join(root, name);
const seriesAt = async (file) => (await scan([file], work)).series[0];
const volumeAt = async (file) => (await loadVolume(await seriesAt(file), { time: 0, suv: false }, work)).volume;

function written(name, options) {
  writeSeries(inRoot(name), options);
  return inRoot(name);
}

/** The patient coordinates of the voxels that are not 0. */
function pointsOf(grid, values) {
  const [columns, rows] = grid.dimensions;
  return [...values.keys()]
    .filter((at) => values[at])
    .map((at) => indexToWorld(grid, [at % columns, Math.floor(at / columns) % rows, Math.floor(at / columns / rows)]))
    .map((point) => point.map((part) => Math.round(100 * part + 0.123)).join())
    .sort();
}

describe.each([
  ['oblique', { orientation: [0.6, 0.8, 0, 0, 0, -1], origin: [5, -7, 30] }, true],
  ['tilted', { position: (k) => [-3, 0.4 * k, 2 * k] }, true],
  ['uneven', { position: (k) => [0, 0, k < 4 ? k : 2 * k - 3] }, false],
])('a segment of %s slices', (name, options, namesImages) => {
  const folder = written(name, {
    dimensions: [13, 11, 9],
    spacing: [0.7, 1.1, 2],
    tags: { PatientName: 'Müller^Zoë' },
    ...options,
  });

  async function exported(file) {
    const series = await seriesAt(folder);
    const { grid } = regularLayout(series.info.layout);
    const mask = { grid, slices: ballsAt(grid, [indexToWorld(grid, [8, 3, 5]), indexToWorld(grid, [1, 9, 1])], 2.5) };
    const source = file.endsWith('dcm') ? await segSourceOf(series, 0, work) : null;
    fs.writeFileSync(
      file,
      await tasks.run('encode-segment', { mask, name: 'Läsion\\1', colour: '#4fb0f0', info: series.info, source }),
    );
    const points = pointsOf(grid, unpackMask(mask));
    expect(points.length).toBeGreaterThan(30);
    return { points, info: series.info };
  }

  test('comes back from NIfTI in its place', async () => {
    const { points } = await exported(`${folder}.nii.gz`);
    const { grid, voxels } = await volumeAt(`${folder}.nii.gz`);
    // ITK takes only perpendicular axes. Under a tilt, each slice slides to the nearest row, which is 1.1 mm high.
    const [i, j, k] = grid.axes;
    expect([dot(i, j), dot(j, k), dot(k, i)]).toEqual([0, 0, 0].map((zero) => expect.closeTo(zero, 5)));
    const slid = (point) => {
      const [x, y, z] = point.split(',').map(Number);
      return [x, 110 * Math.round(y / 110), z].join();
    };
    expect(pointsOf(grid, voxels)).toEqual(name === 'tilted' ? points.map(slid).sort() : points);
    expect(gunzipSync(fs.readFileSync(`${folder}.nii.gz`)).includes('Resampled')).toBe(name === 'tilted');
  });

  test('comes back from DICOM SEG in its place, study and frame', async () => {
    const { points, info } = await exported(`${folder}.dcm`);
    const file = openDicom(`${folder}.dcm`);
    const { grid, coverage } = await segmentCoverage(file, 1);
    expect(pointsOf(grid, coverage)).toEqual(points);
    expect(listSegments(file.dataset)).toEqual([
      { number: 1, name: 'Läsion 1', colour: '#4fb0f0', frameOfReference: info.frameOfReference },
    ]);
    expect((await scan([`${folder}.dcm`], work)).attachments[0].info).toMatchObject({
      kind: 'seg',
      studyId: info.studyId,
    });
    expect(file.dataset.text('PatientName')).toBe('Müller^Zoë');
    expect(Boolean(file.dataset.item('PerFrameFunctionalGroupsSequence').item('DerivationImageSequence'))).toBe(
      namesImages,
    );
  });
});

describe('halftone process', () => {
  // The value is column + 10 · row + 100 · slice.
  const ct = written('ct', { dimensions: [8, 6, 5], spacing: [0.5, 2, 50], origin: [10, 20, 30] });
  const run = (input, steps, out, ...flags) =>
    halftone('process', input, '--steps', steps, '--out', inRoot(out), ...flags);

  test('writes values in their place', async () => {
    expect(await run(ct, 'gradient3d', 'edges.nii')).toMatchObject({
      code: 0,
      err: 'Wrote 8 × 6 × 5 values in HU/mm.\n',
    });
    const volume = await volumeAt(inRoot('edges.nii'));
    expect(nearestVoxel(volume, [11.5, 24, 80])).toEqual([3, 2, 1]);
    expect(voxelValue(volume, [3, 2, 1])).toBeCloseTo(Math.hypot(2, 5, 2), 5);
  });

  test('grows a mask, in SUV too, and never overwrites a DICOM file', async () => {
    const pet = written('pet', { modality: 'PT', spacing: [10, 10, 10] });
    const steps = `grow(0,0,30,${199.5 * PET_SUV_FACTOR})`;
    expect((await run(pet, steps, 'hot.dcm', '--units=suv')).err).toBe('Wrote a mask of 96 voxels, 96.00 ml.\n');
    expect(await run(pet, steps, 'hot.dcm')).toMatchObject({
      code: 1,
      err: expect.stringContaining('never overwritten'),
    });
  });

  test('says that a mask from a tilted gantry is resampled', async () => {
    const tilted = written('gantry', { position: (k) => [0, -0.7 * k, k] });
    expect((await run(tilted, 'threshold(200)', 'gantry.nii')).err).toMatch(/resampled[^]*96 voxels/);
    expect((await volumeAt(inRoot('gantry.nii'))).voxels.filter(Boolean)).toHaveLength(96);
  });

  test('says what is wrong', async () => {
    const answers = await Promise.all([
      run(ct, 'blur', 'x.nii'),
      run(ct, 'erode', 'x.dcm'),
      run(ct, 'grow(0,0,-999,1)', 'x.nii'),
      run(inRoot('edges.nii'), 'erode', 'edges.nii'),
    ]);
    expect(answers.map(({ code }) => code)).toEqual([2, 2, 1, 2]);
    [/no step “blur”/, /holds a mask/, /ct: The seed lies outside/, /source file/].forEach((message, n) =>
      expect(answers[n].err).toMatch(message),
    );
    expect(fs.existsSync(inRoot('x.nii'))).toBe(false);
  });
});
