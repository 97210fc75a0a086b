import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { clamp } from '@core/numbers';
import { basisOf, curveOf, greyOf, levelOf, valueOfGrey } from '@core/tone/curve';
import { contrastToNoise, mappingFigures } from '@core/tone/figures';
import { greyBar } from '@core/tone/grey-bar';
import { histogramOf, histogramOfValues } from '@core/tone/histogram';
import { makeMapping, operatorOf, OPERATORS, usesStatistics } from '@core/tone/mapping';
import { statisticsOf } from '@core/tone/statistics';
import { dragWindow, windowOf } from '@core/tone/windowing';
import { noise } from '../../support/phantoms';

const seeded = { seed: 20, numRuns: 60 };
const CURVES = OPERATORS.filter((operator) => usesStatistics({ operator }));
const mappingOf = (settings) => makeMapping({ operator: 'linear', window: { center: 500, width: 1000 }, ...settings });

// Mean 127; the foreground is 199 and 999, whose L + 1 are 200 and 1000.
const SMALL = histogramOfValues([0, 0, 0, 0, 0, 0, 0, 72, 199, 999]);
const [R, A] = [999, Math.sqrt(200 * 1000)];

const random = noise(5, 0, 1);
const PET_VALUES = Array.from({ length: 4000 }, () =>
  random() < 0.7 ? random() * 9 : 300 * Math.exp(7 * random() ** 5),
);
const PET = histogramOfValues(PET_VALUES);

describe('statistics', () => {
  test('of a volume that can be worked out by hand', () => {
    const key = 0.18 * 4 ** ((2 * Math.log(A)) / Math.log(1000) - 1);
    expect(statisticsOf(SMALL)).toEqual({
      minimum: 0,
      maximum: 999,
      mean: 127,
      count: 10,
      foregroundCount: 2,
      range: R,
      logAverage: expect.closeTo(A, 9),
      key: expect.closeTo(key, 9),
    });
    expect(basisOf(SMALL, mappingOf({ average: 'volume' })).statistics.logAverage).toBeCloseTo(
      (73 * 200 * 1000) ** 0.1,
      9,
    );
  });

  test('leave out padding and NaN, and spread fractions over 32767', () => {
    const padded = histogramOf({
      type: 'int16',
      voxels: Int16Array.of(-2000, 1, 3),
      slope: 2,
      intercept: 10,
      padding: [-2000, -2000],
    });
    expect(statisticsOf(padded)).toMatchObject({ minimum: 12, maximum: 16, count: 2, range: 4 });
    expect(statisticsOf(histogramOfValues([NaN, 0.5, 2]))).toMatchObject({ count: 2, range: 32767 });
  });

  test('from binned floats are those of the values themselves', () => {
    const { minimum, maximum, logAverage } = statisticsOf(PET);
    const mean = PET_VALUES.reduce((a, b) => a + b) / PET_VALUES.length;
    const logs = PET_VALUES.filter((v) => v > mean).map((v) =>
      Math.log1p(((v - minimum) / (maximum - minimum)) * 32767),
    );
    expect(logAverage / Math.exp(logs.reduce((a, b) => a + b) / logs.length)).toBeCloseTo(1, 3);
  });
});

describe('curves', () => {
  const key = statisticsOf(SMALL).key;
  const m = 0.3 + 0.7 * ((R - A) / R) ** 1.4;
  const FORMULAS = {
    logarithmic: (L) => Math.log(1 + L),
    exponential: (L) => 1 - Math.exp(-L / A),
    drago: (L) => Math.log(1 + L / A) / Math.log(2 + 8 * (L / R) ** (Math.log(0.85) / Math.log(0.5))),
    photoreceptor: (L) => L / (L + A ** m),
    photographic(L) {
      const [s, w] = [(key * L) / A, (key * R) / A];
      return (s * (1 + s / w ** 2)) / (1 + s);
    },
  };

  test.each(CURVES)('%s follows its formula', (operator) => {
    const curve = curveOf(mappingOf({ operator }), SMALL);
    for (const value of [0, 1, 30, 250, 700, 999])
      expect(greyOf(curve, value)).toBeCloseTo(clamp(FORMULAS[operator](value) / FORMULAS[operator](R)), 9);
  });

  test.each(CURVES)('%s never falls, wherever its controls stand, and its greys can be read back', (operator) => {
    const controls = fc.record(
      Object.fromEntries(
        operatorOf({ operator }).sliders.map(({ control, low, high }) => [
          control,
          fc.double({ min: low, max: high, noNaN: true }),
        ]),
      ),
    );
    const property = fc.property(
      controls,
      fc.constantFrom(SMALL, PET),
      fc.constantFrom(0.4, 1),
      (chosen, histogram, gain) => {
        const curve = curveOf(mappingOf({ operator, controls: chosen, gain }), histogram);
        const greys = Array.from({ length: 401 }, (_, n) =>
          greyOf(curve, histogram.minimum + (histogram.maximum - histogram.minimum) * (n / 400) ** 3),
        );
        expect(greys[0]).toBe(0);
        expect(greys.every((grey, n) => n === 0 || grey >= greys[n - 1] - 1e-9)).toBe(true);
        expect(greyOf(curve, valueOfGrey(curve, greys[400] / 2))).toBeCloseTo(greys[400] / 2, 5);
      },
    );
    fc.assert(property, seeded);
  });

  test.each(CURVES)('%s shows SUV as it shows Bq/ml, and a constant volume as linear', (operator) => {
    const mapping = mappingOf({ operator });
    const suv = histogramOfValues(PET_VALUES.map((value) => value / 4117));
    expect(greyOf(curveOf(mapping, suv), 900 / 4117)).toBeCloseTo(greyOf(curveOf(mapping, PET), 900), 6);
    expect(greyOf(curveOf(mapping, histogramOfValues([250, 250])), 250)).toBe(0.25);
  });

  test('the three DICOM window functions', () => {
    const grey = (kind, value) =>
      greyOf(curveOf(mappingOf({ window: { center: 2048, width: 4096, function: kind } }), null), value);
    expect([0, 2047.5, 4095].map((value) => grey('LINEAR', value))).toEqual([0, 0.5, 1]);
    expect([0, 2048, 4096].map((value) => grey('LINEAR_EXACT', value))).toEqual([0, 0.5, 1]);
    expect(grey('SIGMOID', 6144)).toBeCloseTo(1 / (1 + Math.exp(-4)), 12);
  });

  test('a signed curve is symmetric about the middle, and its bar is labelled with both signs', () => {
    const mapping = mappingOf({ operator: 'drago', signed: true });
    const curve = curveOf(mapping, histogramOfValues([-8, -1.5, 0, 0, 2, 4]));
    expect([levelOf(curve, -8), levelOf(curve, 0), levelOf(curve, 3) + levelOf(curve, -3)]).toEqual([
      expect.closeTo(0, 9),
      0.5,
      1,
    ]);
    const { values } = greyBar(curve, mapping, false);
    expect(values).toEqual([expect.closeTo(-8), -values[3], 0, expect.any(Number), expect.closeTo(8)]);
  });

  test('a confined curve runs from black to white over its range', () => {
    const curve = curveOf(mappingOf({ operator: 'photographic', range: [50, 400] }), SMALL);
    expect([20, 50, 400, 900].map((value) => greyOf(curve, value))).toEqual([
      0,
      0,
      expect.closeTo(1),
      expect.closeTo(1),
    ]);
  });
});

describe('the nearest window', () => {
  test.each(CURVES)(
    'of %s is as good as a search over all windows finds, and its error is the true one',
    (operator) => {
      const mapping = mappingOf({ operator });
      const curve = curveOf(mapping, PET);
      const { values, counts } = basisOf(PET, mapping).foreground;
      const greys = values.map((value) => greyOf(curve, value));
      const errorOf = (low, high) =>
        Math.sqrt(
          values.reduce((sum, v, n) => sum + counts[n] * (clamp((v - low) / (high - low)) - greys[n]) ** 2, 0) /
            counts.reduce((a, b) => a + b),
        );
      const ends = Array.from({ length: 70 }, (_, n) => 100 * 1.15 ** n);
      const best = Math.min(
        ...[...ends.map((end) => -end), ...ends].flatMap((low) =>
          ends.filter((high) => high > low).map((high) => errorOf(low, high)),
        ),
      );
      const { center, width, error } = windowOf(mapping, PET);
      expect(errorOf(center - width / 2, center + width / 2)).toBeCloseTo(error, 2);
      expect(error).toBeLessThan(best + 0.002);
    },
  );

  test.each(['linear', 'drago'])('of %s widens as the pointer goes right, and darkens as it goes down', (operator) => {
    const mapping = mappingOf({ operator });
    const before = windowOf(mapping, PET);
    const after = (drag, anchored) => dragWindow(mapping, before, drag, anchored);
    expect(windowOf(after([100, 0], false), PET).width).toBeGreaterThan(1.1 * before.width);
    expect(greyOf(curveOf(after([0, 20], false), PET), 900)).toBeLessThan(greyOf(curveOf(mapping, PET), 900));
    // PET keeps zero black.
    expect(greyOf(curveOf(after([80, -200], true), PET), 0)).toBe(0);
    expect(greyOf(curveOf(after([0, -50], true), PET), 600)).toBeGreaterThan(greyOf(curveOf(mapping, PET), 600));
  });
});

test('figures of voxels that can be counted by hand', () => {
  const curve = curveOf(mappingOf({ window: { center: 127.5, width: 255 } }), null);
  expect(mappingFigures(curve, histogramOfValues([-5, 0, 10, 10, 20, 20, 255, 300]))).toEqual({
    black: 0.25,
    white: 0.25,
    levels: 4,
    entropy: 2,
  });
  expect(contrastToNoise(curve, histogramOfValues([7, 13]), histogramOfValues([106, 114]))).toBeCloseTo(100 / 5, 9);
  expect(contrastToNoise(curve, histogramOfValues([300, 400]), histogramOfValues([500, 600]))).toBeNull();
});
