import { expect, test } from 'vitest';
import { fittingPreset, presetTransfer } from '@core/projection/presets';
import { classifier } from '@core/projection/transfer-function';
import { histogramOf } from '@core/tone/histogram';
import tissueLevels from '@main/anatomy/tissue-levels.task';
import { scanned, TRUNK, trunkAt } from '../../support/ct-phantom';
import { ball, GRIDS, noise, phantom, sum } from '../../support/phantoms';

const CT = { modality: 'CT', units: 'HU' };
const opacities = (name, levels) => {
  const classify = classifier(presetTransfer(name, null, levels), null);
  return (value) => classify(value)[3];
};

test.each([
  [45, null, 'bone'],
  [190, 190, 'bone'],
  [420, 420, 'angiography'],
])('blood of %d HU is measured as %s, and starts with the preset %s', (given, blood, preset) => {
  const volume = scanned(trunkAt(given), TRUNK.sides, [1.5, 1.5, 2], { detail: 2 });
  const levels = tissueLevels(volume);
  expect(levels.blood).toEqual(blood && expect.closeTo(blood, -1.5));
  expect(fittingPreset(CT, histogramOf(volume), levels)).toBe(preset);
});

test.each([150, 250, 400, 700])('with blood of %d HU, a vessel begins near half way from soft tissue', (blood) => {
  const levels = { soft: 40, blood, bone: 600 };
  const opacityAt = opacities('angiography', levels);
  expect(opacityAt(40 + 0.35 * (blood - 40))).toBe(0);
  expect(opacityAt(40 + 0.8 * (blood - 40))).toBeGreaterThan(0.29);
  const values = presetTransfer('angiography', null, levels).map(({ value }) => value);
  expect(values).toEqual(values.toSorted((a, b) => a - b));
});

test('bone begins lower where it is thin, and above weakly enhanced blood', () => {
  const opacityAt = (value, levels) =>
    opacities('bone', levels && { soft: 40, blood: null, bone: 650, ...levels })(value);
  expect([opacityAt(220), opacityAt(220, { bone: 450 }) > 0.05]).toEqual([0, true]);
  expect([opacityAt(270) > 0.05, opacityAt(270, { blood: 195 })]).toEqual([true, 0]);
});

test('an MR starts with the preset for vessels only where few voxels are bright', () => {
  const presetOf = (radius) =>
    fittingPreset(
      { modality: 'MR', units: '' },
      histogramOf(phantom(GRIDS.plain, sum(ball([0, 0, 0], radius, 900), noise(1, 0, 100)))),
    );
  expect([presetOf(6), presetOf(18)]).toEqual(['vessels', 'mr']);
});
