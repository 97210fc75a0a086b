import fs from 'node:fs';
import path from 'node:path';
import Papa from 'papaparse';
import { afterAll, expect, test } from 'vitest';
import { annotationSchema } from '@core/annotations/annotation';
import { figureLines } from '@core/annotations/figures';
import { finished, regionStatistics } from '@core/annotations/region-statistics';
import { moveRegion, sphereRegion } from '@core/annotations/shapes';
import { annotationsAsCsv } from '@core/annotations/table';
import { uptakeIn } from '@core/annotations/uptake';
import { uptakeRule, USUAL_UPTAKE } from '@core/annotations/uptake-settings';
import { indexToWorld } from '@core/geometry/grid';
import { distance } from '@core/geometry/vector';
import { halftone } from '../../support/cli';
import { PET_SUV_FACTOR, writeSeries } from '../../support/dicom';
import { temporaryFolder } from '../../support/serve.mjs';

/** A volume about the origin, with a value for each point. */
function sourceOf(
  value,
  {
    axes = [
      [1.5, 0, 0],
      [0, 1.2, 0],
      [0, 0, 2],
    ],
    places = undefined,
    side = 41,
  } = {},
) {
  const dimensions = [side, side, side];
  const origin = indexToWorld(
    { origin: [0, 0, 0], axes },
    dimensions.map(() => -(side >> 1)),
  );
  const layout = { grid: { dimensions, origin, axes }, type: 'float32', slope: 1, intercept: 0, slicePlaces: places };
  const slices = Array.from({ length: side }, (_, k) =>
    Float32Array.from({ length: side * side }, (_, n) =>
      value(indexToWorld(layout.grid, [n % side, Math.floor(n / side), places?.[k] ?? k])),
    ),
  );
  return { layout, slice: (k) => slices[k] ?? null };
}

const dome = (point) => Math.max(0, 10 * (1 - (distance(point, [0, 0, 0]) / 20) ** 2));
const uneven = Array.from({ length: 41 }, (_, k) => k + (k % 4 === 1 ? 0.4 : 0));

test.each([
  ['straight', {}],
  [
    'sheared',
    {
      axes: [
        [1.5, 0, 0],
        [0, 1.2, 0],
        [0, 0.6, 2],
      ],
    },
  ],
  ['uneven', { places: uneven }],
])('a parabolic lesion has its analytic numbers on a %s grid', (_, shape) => {
  const found = finished(uptakeIn(sphereRegion([1, 0, 0], 18), sourceOf(dome, shape), { share: 0.41 }));
  // Over a ball of radius r, the mean of the squared distance is 3/5 r².
  const meanWithin = (radius) => 10 * (1 - (0.6 * radius ** 2) / 400);
  const radius = 20 * Math.sqrt(0.59);
  expect(found.maximum).toBeCloseTo(10, 5);
  expect(found.peak / meanWithin(6.2035)).toBeCloseTo(1, 2);
  expect(Math.abs(found.volume / ((4 / 3000) * Math.PI * radius ** 3) - 1)).toBeLessThan(0.015);
  expect(found.mean / meanWithin(radius)).toBeCloseTo(1, 2);
  expect(found.total).toBeCloseTo(found.mean * found.volume, 8);
  expect(found.truncated).toBe(false);
});

test('one hot voxel counts in the peak by its volume', () => {
  const source = sourceOf((point) => (distance(point, [0, 0, 0]) < 0.1 ? 1000 : 0));
  const found = finished(uptakeIn(sphereRegion([0, 0, 0], 4), source, { value: 5 }));
  expect(found.volume).toBeCloseTo(0.0036, 8);
  expect(found.peak).toBeCloseTo(3.6, 1);
});

test('what cannot be known is not given', () => {
  const source = sourceOf(dome);
  const within = (center, radius, cutoff, of = source) => finished(uptakeIn(sphereRegion(center, radius), of, cutoff));
  expect(within([0, 0, 0], 8, { share: 0.41 }).truncated).toBe(true);
  expect(within([0, 0, 0], 8, { value: 11 })).toMatchObject({ mean: null, volume: 0, total: 0 });
  expect(within([0, 0, 40], 1, { share: 0.41 }).peak).toBeNull();
  expect(within([0, 0, 400], 8, { share: 0.41 })).toBeNull();
  // The peak's ball needs a slice that the sphere does not.
  const partial = { ...source, slice: (k) => (k === 23 ? null : source.slice(k)) };
  expect(within([0, 0, 0], 2, { share: 0.41 }, partial)).toBeNull();
});

test('a region follows a registration into the fused series', () => {
  const rigid = {
    rotation: [
      [0, -1, 0],
      [1, 0, 0],
      [0, 0, 1],
    ],
    translation: [0, -100, 0],
  };
  const region = moveRegion(rigid, sphereRegion([100, 0, 0], 3));
  expect(finished(regionStatistics(region, sourceOf(dome))).maximum).toBeCloseTo(10, 5);
});

test('a fixed cutoff is in the SUV that is chosen, whatever is displayed', () => {
  const info = { units: 'Bq/ml', suv: { available: true, factor: 0.001 }, leanMass: { share: 0.5 } };
  const fixed = { ...USUAL_UPTAKE, by: 'suv', suv: 4 };
  expect(uptakeRule(fixed, info, false)).toMatchObject({ cutoff: { value: 4000 }, cutoffText: '4 SUV' });
  expect(uptakeRule({ ...fixed, lean: true }, info, true)).toMatchObject({
    cutoff: { value: 8000 },
    cutoffText: '4 SUL',
  });
  expect(uptakeRule(fixed, { units: 'counts', suv: { available: false } }, true).cutoffText).toBe('41% of max');
});

test('text and CSV give both series', () => {
  const annotation = annotationSchema.parse({
    ...{ id: 'a', kind: 'sphere', seriesId: 's', time: 0, label: 'Node', right: [1, 0, 0], up: [0, 1, 0] },
    points: [
      [0, 0, 0],
      [10, 0, 0],
    ],
  });
  const statistics = { count: 9, mean: 4000, deviation: 1000, minimum: 500, maximum: 9000 };
  const uptake = { maximum: 9000, peak: 7000, mean: 6000, volume: 2, total: 12000, truncated: false };
  const reading = {
    calibration: 'patient',
    units: { name: 'HU', factor: 1 },
    statistics: { count: 99, mean: 40, deviation: 5, minimum: 20, maximum: 60 },
    fused: {
      ...{ series: '=PT', tag: 'PT', time: 0, doubt: 'not registered', statistics },
      units: { name: 'SUV', factor: 0.001 },
      uptake: { ...uptake, cutoffText: '41% of max' },
    },
  };
  expect(figureLines(annotation, reading).slice(1)).toEqual([
    '40 ± 5 HU',
    '20 to 60',
    'PT (not registered): 4.00 ± 1.00 SUV',
    '0.50 to 9.00',
    'Max 9.00, peak 7.00 SUV',
    'Mean 6.00 from 41% of max',
    'MTV 2.00 ml, TLG 12.0 g',
  ]);
  const csv = annotationsAsCsv([{ annotation, reading, series: 'CT', time: 0 }]);
  expect(Papa.parse(csv, { header: true }).data[0]).toMatchObject({
    ...{ Mean: '40', 'Fused series': "'=PT", 'Fused mean': '4', 'Fused placement': 'not registered' },
    ...{ 'Uptake peak': '7', 'Uptake unit': 'SUV', 'MTV (ml)': '2', TLG: '12' },
  });
});

const folder = temporaryFolder();
afterAll(() => fs.rmSync(folder, { recursive: true }));

test('halftone measure gives SUV by weight and by lean mass, and refuses what it cannot know', async () => {
  const write = (name, tags) => {
    const value = (...voxel) => (voxel.every((index) => Math.abs(index - 12) <= 4) ? 8000 : 1000);
    writeSeries(path.join(folder, name), { modality: 'PT', dimensions: [24, 24, 40], spacing: [2, 2, 2], value, tags });
    return (...flags) => halftone('measure', path.join(folder, name), '--sphere=24,24,24,18', '--json', ...flags);
  };
  const measure = write('tall', { PatientSize: 1.8, PatientSex: 'M' });
  const near = (suv, volume = 5.832) =>
    Object.entries({ maximum: suv, peak: suv, mean: suv, volume, total: suv * volume }).map(([key, value]) => [
      key,
      expect.closeTo(value, 3),
    ]);
  expect(Object.entries(JSON.parse((await measure('--units=suv')).out))).toEqual(near(8000 * PET_SUV_FACTOR));
  const lean = 9270 / (6680 + (216 * 70) / 1.8 ** 2);
  expect(Object.entries(JSON.parse((await measure('--units=sul', '--threshold=0.9')).out))).toEqual(near(8 * lean));
  expect(await write('unknown', {})('--units=sul')).toMatchObject({ code: 1, err: expect.stringMatching(/height/) });
  expect((await measure('--sphere=900,0,0,5')).code).toBe(1);
  expect((await measure('--share=41')).code).toBe(2);
});
