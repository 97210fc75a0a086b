import fs from 'node:fs';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { register, registrationBetween } from '@core/case/registrations';
import { NO_CASE } from '@core/case/case';
import { invertRigid, movePoint, NO_MOVE } from '@core/geometry/rigid';
import { add, distance, subtract } from '@core/geometry/vector';
import { nudged } from '@main/register/climb';
import { AS_CT, AS_MR, bodyIn } from '../../support/body';
import { halftone } from '../../support/cli';
import { uidOf, writeSeries } from '../../support/dicom';
import { tasks } from '../../support/inline-tasks';
import { temporaryFolder } from '../../support/serve.mjs';
import { catalogueOf } from '../case/support';

const folder = temporaryFolder();
afterAll(() => fs.rmSync(folder, { recursive: true }));

const STEP = 4;

/** A series about `center`, in its own patient space. */
function write(name, valueAt, center, { dimensions = [56, 44, 40], ...rest } = {}) {
  const origin = subtract(
    center,
    dimensions.map((count) => (STEP * (count - 1)) / 2),
  );
  const value = (...voxel) =>
    valueAt(
      add(
        origin,
        voxel.map((index) => STEP * index),
      ),
    );
  writeSeries(path.join(folder, name), { dimensions, origin, spacing: [STEP, STEP, STEP], value, ...rest });
  return path.join(folder, name);
}

const current = write('current', bodyIn(AS_CT), [0, 0, -35]);

test('another modality, far away, turned and overlapping by half, comes back within a quarter of a voxel', async () => {
  const toBody = nudged(NO_MOVE, [0, 0, 0], [310, -140, 620], [0.1, -0.08, 0.2]);
  const own = (point) => movePoint(invertRigid(toBody), point);
  const prior = write('prior', bodyIn(AS_MR, toBody), own([0, 0, 40]), { modality: 'MR' });
  const { matrix, poor, overlap } = JSON.parse((await halftone('register', current, prior, '--json')).out);
  const rotation = [0, 4, 8].map((row) => matrix.slice(row, row + 3));
  const found = { rotation, translation: [matrix[3], matrix[7], matrix[11]] };
  for (const point of [
    [60, 30, 20],
    [-60, -30, -20],
  ])
    expect(distance(movePoint(found, own(point)), point)).toBeLessThan(1);
  expect(matrix.slice(12)).toEqual([0, 0, 0, 1]);
  expect(poor).toBe(false);
  expect(overlap).toBeCloseTo(0.5, 1);
}, 60_000);

test('the same outline with other organs is a poor fit, and says so', async () => {
  const stranger = write('stranger', bodyIn(AS_CT, null, 2), [0, 0, 0]);
  const { out, err } = await halftone('register', current, stranger, '--json');
  expect(JSON.parse(out).poor).toBe(true);
  expect(err).toContain('The fit is poor');
}, 60_000);

test('what cannot be registered is refused by its name', async () => {
  const thin = write('thin', bodyIn(AS_CT), [0, 0, 0], { dimensions: [8, 8, 2] });
  const blank = write('blank', () => 7, [0, 0, 0], { dimensions: [8, 8, 8] });
  expect(await halftone('register', thin, blank)).toMatchObject({
    code: 1,
    err: expect.stringMatching(/thin.*four or more/),
  });
  expect(await halftone('register', blank, blank)).toMatchObject({
    code: 1,
    err: expect.stringMatching(/blank.*one value/),
  });
}, 60_000);

test('it stops when it is cancelled', async () => {
  const grid = { dimensions: [16, 16, 16], origin: [0, 0, 0], axes: NO_MOVE.rotation };
  const volume = {
    grid,
    type: 'float32',
    slope: 1,
    intercept: 0,
    voxels: Float32Array.from({ length: 4096 }, (_, n) => n % 37),
  };
  const abort = new AbortController();
  const options = { signal: abort.signal, onProgress: () => abort.abort() };
  await expect(tasks.run('register-volumes', { fixed: volume, moving: volume }, options)).rejects.toThrow(/abort/i);
});

test('a registration holds for the other series of its two frames, and for no third', async () => {
  const frames = { ct: 'now', pet: 'now', oldCt: 'then', oldPet: 'then', other: 'elsewhere' };
  for (const [name, frame] of Object.entries(frames))
    writeSeries(path.join(folder, 'frames', name), { tags: { FrameOfReferenceUID: uidOf(frame) } });
  const { series } = await catalogueOf(path.join(folder, 'frames'));
  const id = (name) => series.find(({ description }) => description === name).id;
  const fit = { pairs: [], transform: { ...NO_MOVE, translation: [1, 2, 3] }, residual: 0, automatic: null };
  const doc = register({ ...NO_CASE, series }, id('ct'), id('oldCt'), fit);
  const shift = (from, to, within = doc) => registrationBetween(within, id(from), id(to))?.transform.translation;
  expect(shift('pet', 'oldPet')).toEqual([1, 2, 3]);
  expect(shift('oldPet', 'ct')).toEqual([-1, -2, -3]);
  expect([shift('ct', 'pet'), shift('ct', 'other')]).toEqual([undefined, undefined]);
  // One within a frame corrects the motion between those two series alone.
  expect(shift('ct', 'ct', register(doc, id('ct'), id('pet'), fit))).toBeUndefined();
});
