import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { worldToIndex } from '@core/geometry/grid';
import { curveOf, greyOf, sceneOf, valueOfGrey } from '@core/tone/curve';
import { histogramOfValues } from '@core/tone/histogram';
import { basesOf, fieldOf } from '@core/tone/local/field';
import { localToneOf } from '@core/tone/local/local-tone';
import { pointToner, tonedPlane } from '@core/tone/local/tone-voxels';
import { windowAt } from '@core/tone/local/window-at';
import { makeMapping } from '@core/tone/mapping';
import { otherMapping } from '@core/tone/other-mapping';
import { usualTissues } from '@core/tone/tissues';
import { PLANE_INDEX_AXES, slicesOf } from '@core/volume/plane';
import { voxelValue } from '@core/volume/sample';
import { noise } from '../../support/phantoms';
import { tissuePhantom } from '../../support/tissue-phantom';

const mappingOf = (operator, more = {}) => makeMapping({ operator, window: { center: 40, width: 400 }, ...more });

function fieldFor({ volume, info, histogram }, mapping) {
  const tone = localToneOf(mapping, histogram, info);
  return fieldOf(tone, basesOf(slicesOf(volume), tone.field));
}

const CT = tissuePhantom();

describe('tissues', () => {
  test('gives each window its share on CT, and a grey reads back as HU', () => {
    const curve = curveOf(mappingOf('tissues'), CT.histogram, CT.info);
    const greys = [-1050, -500, -170, 170, 600, 1500].map((value) => greyOf(curve, value));
    expect(greys).toEqual([0, 0.209, 0.259, 0.7435, 0.8955, 1].map((grey) => expect.closeTo(grey, 9)));
    for (const value of [-900, -300, 45, 800]) expect(valueOfGrey(curve, greyOf(curve, value))).toBeCloseTo(value, 6);
  });

  test('rises from black to white for any windows, also where they overlap', () => {
    const tissue = fc.record({
      name: fc.constant(''),
      center: fc.integer({ min: -1200, max: 2000 }),
      width: fc.integer({ min: 1, max: 3000 }),
      share: fc.double({ min: 0.01, max: 1, noNaN: true }),
      ownWidth: fc.constant(400),
    });
    fc.assert(
      fc.property(fc.array(tissue, { minLength: 1, maxLength: 4 }), (tissues) => {
        const curve = curveOf(mappingOf('tissues', { controls: { tissues } }), CT.histogram, CT.info);
        const greys = Array.from({ length: 201 }, (_, n) => greyOf(curve, curve.low + (curve.span * n) / 200));
        expect(curve.ramps.length).toBeLessThanOrEqual(9);
        expect([greys[0], greys[200]]).toEqual([0, expect.closeTo(1, 9)]);
        expect(greys).toEqual(greys.toSorted((a, b) => a - b));
      }),
      { seed: 18, numRuns: 100 },
    );
  });

  test('takes the modes of an MR, and not its air, in any scale', () => {
    const random = noise(4, -1, 1);
    const values = Array.from(
      { length: 30_000 },
      (_, n) => [8, 8, 8, 300, 300, 900][n % 6] + (n % 6 < 3 ? 8 : 40) * (random() + random()) * 0.5,
    );
    for (const scale of [1, 1e-3]) {
      const modes = usualTissues(sceneOf(histogramOfValues(values.map((value) => scale * value))));
      expect(modes.map(({ center }) => Math.round(center / scale / 10))).toEqual([30, 90]);
      expect(modes[0].share / modes[1].share).toBeCloseTo(Math.SQRT2, 1);
    }
  });

  test.each([[[5, 5]], [[0, 0, 0, 1]], [[-3, 0.5]]])('the values %j give finite greys', (values) => {
    const curve = curveOf(mappingOf('tissues'), histogramOfValues(values));
    expect(values.map((value) => greyOf(curve, value)).every(Number.isFinite)).toBe(true);
  });
});

describe.each(['local', 'clahe'])('%s', (operator) => {
  const field = fieldFor(CT, mappingOf(operator));
  const toner = pointToner(field, CT.volume);

  test('a voxel has the same grey in all three planes', () => {
    const { dimensions } = CT.volume.grid;
    const [black, white] = field.tone.range;
    fc.assert(
      fc.property(fc.tuple(...dimensions.map((count) => fc.nat(count - 1))), fc.nat(2), (voxel, axis) => {
        const { data, width } = tonedPlane(slicesOf(CT.volume), field, axis, voxel[axis]);
        const [u, v] = PLANE_INDEX_AXES[axis];
        expect((data[voxel[v] * width + voxel[u]] - black) / (white - black)).toBeCloseTo(
          toner(...voxel, voxelValue(CT.volume, voxel)),
          4,
        );
      }),
      { seed: 18, numRuns: 60 },
    );
  });

  test('in no place is a denser voxel darker, whatever the controls', () => {
    for (const controls of [
      {},
      { detail: 3, edge: 3, clipLimit: 20, between: 0 },
      { detail: 0.5, radius: 6, tile: 24 },
    ]) {
      const { greys, tone } = fieldFor(CT, mappingOf(operator, { controls }));
      expect(greys.findIndex((grey, n) => n % tone.field.bins > 0 && !(grey >= greys[n - 1] - 1e-6))).toBe(-1);
    }
  });

  test('it works in millimetres: finer voxels give the same greys', () => {
    const fine = tissuePhantom({ spacing: [1, 1, 1.5] });
    const other = pointToner(fieldFor(fine, mappingOf(operator)), fine.volume);
    for (const [point, value] of [
      [[-32, -8, 0], -800],
      [[20, 0, 5], 50],
      [[0, 36, 0], 410],
      [[0, -30, 0], -90],
    ]) {
      const [a, b] = [
        toner(...worldToIndex(CT.volume.grid, point), value),
        other(...worldToIndex(fine.volume.grid, point), value),
      ];
      expect(255 * Math.abs(a - b)).toBeLessThan(2);
    }
  });

  test('images with no place are mapped each by itself', () => {
    const stackOf = (second) => {
      const made = tissuePhantom({ spacing: [4, 4, 30], spread: 0, value: (x, _, z) => (z < 0 ? x : second) });
      return { ...made, info: { ...made.info, positioned: false } };
    };
    const [a, b] = [0, 60]
      .map(stackOf)
      .map((made) => pointToner(fieldFor(made, mappingOf(operator)), made.volume)(22, 9, 0, 10));
    expect(a).toBe(b);
  });
});

test('local leaves a flat area at the grey of tissues, with no halo', () => {
  const flat = tissuePhantom({ spread: 0 });
  const [toner, curve] = [
    pointToner(fieldFor(flat, mappingOf('local')), flat.volume),
    curveOf(mappingOf('tissues'), flat.histogram, flat.info),
  ];
  let worst = 0;
  for (let j = 0; j < 64; j++) {
    for (let i = 0; i < 80; i++) {
      const value = voxelValue(flat.volume, [i, j, 10]);
      worst = Math.max(worst, 255 * Math.abs(toner(i, j, 10, value) - greyOf(curve, value)));
    }
  }
  expect(worst).toBeLessThan(4);
});

test('the window under the pointer is that of the tissue there', () => {
  const field = fieldFor(CT, mappingOf('local'));
  const widthAt = (point) => windowAt(slicesOf(CT.volume), field, point).width;
  expect([widthAt([32, -8, 0]) / 350, widthAt([-32, -8, 0]) / 1500]).toEqual([
    expect.closeTo(1, 0.5),
    expect.closeTo(1, 0.5),
  ]);
  expect(windowAt(slicesOf(CT.volume), field, [500, 0, 0])).toBeNull();
});

test('CLAHE is the plain ramp at a limit of 1 on even values, and no steeper than its limit and the spread', () => {
  const even = tissuePhantom({ value: () => 225, spread: 1275 });
  const ramp = pointToner(fieldFor(even, mappingOf('clahe', { controls: { clipLimit: 1 } })), even.volume);
  for (const value of [-1000, 0, 900]) expect(ramp(40, 30, 10, value)).toBeCloseTo((value + 1050) / 2550, 2);
  const liver = pointToner(fieldFor(CT, mappingOf('clahe')), CT.volume);
  const slope = ((liver(56, 28, 10, 65) - liver(56, 28, 10, 55)) / 10) * 2550;
  expect(slope).toBeGreaterThan(4);
  expect(slope).toBeLessThan(5);
});

test('a switch goes back to the operator that it left', () => {
  const there = (mapping, modality = 'CT') => otherMapping(mapping, { modality });
  expect([there(mappingOf('linear')).operator, there(mappingOf('linear'), 'PT').operator]).toEqual(['local', 'drago']);
  expect(there(there(mappingOf('clahe'))).operator).toBe('clahe');
});
