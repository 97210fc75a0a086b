import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { viewDirection } from '@core/geometry/camera';
import { addScaled, cross, distance, dot, normalize, subtract } from '@core/geometry/vector';
import { makeProjection } from '@core/projection/projection';
import { lineOf, nearestOn, resample, stationAt } from '@core/vessel/line';
import { freeTrace, withAnchor } from '@core/vessel/path';
import { curvedLetters, unfold } from '@core/vessel/unfold';
import { partsNear, sectionView } from '@core/vessel/views';
import { makeMapping } from '@core/tone/mapping';
import { viewWarnings } from '@core/view/warnings';
import { castRays } from '@main/reference/ray-cast';
import { reformat } from '@main/vessel/reformat';
import { tasks } from '../../support/inline-tasks';
import { blobs, difference, GRIDS, orbitCamera, phantom } from '../../support/phantoms';
import { HELIX, HELIX_SPEED, helixAt, untwisted } from '../../support/tubes';

const helix = Array.from({ length: 301 }, (_, n) => helixAt(HELIX.from + (n * (HELIX.to - HELIX.from)) / 300));
const straight = (from, to) => resample([from, to], 0.5);
const coordinate = fc.integer({ min: -60, max: 60 });
const point = fc.tuple(coordinate, coordinate, coordinate);
const options = { seed: 19, numRuns: 40 };

test('a helix’s frames do not twist', () => {
  const { stations, length } = lineOf(helix);
  expect(length).toBeCloseTo(HELIX_SPEED * (HELIX.to - HELIX.from), 1);
  const angles = stations.map(({ normal, tangent }, n) => {
    const fixed = untwisted(HELIX.from + (n * (HELIX.to - HELIX.from)) / 300);
    return [dot(cross(fixed, normal), tangent), dot(fixed, normal), 0];
  });
  expect(Math.max(...angles.map((angle) => distance(angle, angles[1])))).toBeLessThan(0.01);
});

test('a free path passes through its points, and five on a half circle give its length', () => {
  const arch = [0, 1, 2, 3, 4].map((n) => [30 * Math.cos((n * Math.PI) / 4), -30 * Math.sin((n * Math.PI) / 4), 5]);
  const line = lineOf(freeTrace(arch, 0.4).points);
  expect(line.length / (30 * Math.PI)).toBeCloseTo(1, 1.8);
  for (const anchor of arch)
    expect(distance(stationAt(line, nearestOn(line, anchor)).point, anchor)).toBeLessThan(0.02);
  expect(freeTrace([arch[0], arch[0]], 0.4).points).toEqual([]);
  // A dental arch lies as a panoramic radiograph does, whichever end it was begun at.
  for (const anchors of [arch, arch.toReversed()]) {
    const some = lineOf(freeTrace(anchors, 0.4).points);
    for (const layout of ['straightened', 'stretched']) {
      const flat = unfold(some, { layout, angle: 0, width: 60 });
      expect(curvedLetters(some, flat)).toEqual({ left: 'R', right: 'L', top: 'S', bottom: 'I' });
      expect(distance(flat.toPatient([some.length / 2, 10, 0]), [30, 0, 15])).toBeLessThan(0.01);
    }
  }
});

test('a point goes between its neighbours, or to an end', () => {
  const [a, b, c] = [0, 10, 20].map((x) => [x, 0, 0]);
  const placeOf = (added, eitherEnd) => withAnchor([a, b, c], added, eitherEnd).indexOf(added);
  expect([placeOf([14, 3, 0], true), placeOf([30, 0, 0], true), placeOf([-5, 0, 0], true)]).toEqual([2, 3, 0]);
  expect([placeOf([4, 1, 0], false), placeOf([-5, 0, 0], false)]).toEqual([1, 3]);
});

test('any line is drawn where it lies, at its own length, and never mirrored', () =>
  fc.assert(
    fc.property(
      fc.uniqueArray(point, { minLength: 2, maxLength: 4, selector: String }),
      fc.constantFrom('straightened', 'stretched'),
      fc.integer({ min: 0, max: 359 }),
      (anchors, layout, angle) => {
        const line = lineOf(freeTrace(anchors, 0.5).points);
        const flat = unfold(line, { layout, angle, width: 40 });
        const drawn = line.stations.map((_, n) => flat.toFlat(n * line.step));
        expect(drawn.slice(1).reduce((sum, at, n) => sum + distance(at, drawn[n]), 0) / line.length).toBeCloseTo(1, 6);
        for (let n = 0; n < drawn.length; n += 17) {
          expect(distance(flat.toPatient(drawn[n]), line.stations[n].point)).toBeLessThan(1e-4);
          const { right, up, depth } = flat.rulingAt(n * line.step);
          expect(distance(depth, cross(up, right))).toBeLessThan(1e-9);
          const aside = subtract(
            flat.toPatient(addScaled(drawn[n], flat.upright ? [1, 0, 0] : [0, 1, 0], 1)),
            flat.toPatient(drawn[n]),
          );
          expect(dot(aside, flat.upright ? right : up)).toBeCloseTo(1, 6);
        }
      },
    ),
    options,
  ));

test('an edge has no letter where the line turns it round', () => {
  const line = lineOf(helix);
  expect(curvedLetters(line, unfold(line, { layout: 'straightened', angle: 0, width: 20 })).left).not.toMatch(/[AP]/);
  const hairpin = lineOf(
    freeTrace(
      [
        [0, 0, 0],
        [0, 10, 60],
        [0, 40, 60],
        [0, 50, -70],
      ],
      0.5,
    ).points,
  );
  expect(curvedLetters(hairpin, unfold(hairpin, { layout: 'straightened', angle: 0, width: 20 }))).toEqual({
    left: 'R',
    right: 'L',
    top: '',
    bottom: '',
  });
});

test('the outside of an arch is not called superior where it faces backwards', () => {
  const arch = Array.from({ length: 7 }, (_, n) => [0, 50 * Math.cos(n / 3), 50 * Math.sin(n / 3)]);
  const line = lineOf(freeTrace(arch, 0.5).points);
  const { top, bottom } = curvedLetters(line, unfold(line, { layout: 'straightened', angle: 0, width: 20 }));
  expect([top, bottom]).toEqual(['', '']);
});

describe.each(['sheared', 'leftHanded'])('along a straight line in a %s grid', (name) => {
  const volume = phantom(GRIDS[name], blobs);
  const [size, box] = [
    { width: 24, height: 24 },
    { x: -12, y: 12, width: 24, height: 24 },
  ];
  test.each(['slice', 'mip', 'minip', 'xray', 'dmip', 'lmip'])('%s is the flat view from that side', async (mode) => {
    const projection = makeProjection({ mode, slab: mode === 'slice' ? null : 16, threshold: 200 });
    for (const [layout, angle, sense] of [
      ['straightened', 0, 1],
      ['straightened', 90, -1],
      ['stretched', 35, 1],
    ]) {
      const points = straight([0, 0, -15 * sense], [0, 0, 15 * sense]);
      const values = await reformat(
        { volume, minimum: 0, points, unfolding: { layout, angle, width: 30 }, projection, box, size },
        { tasks },
      );
      const flat = castRays({ volume, minimum: 0, camera: orbitCamera(angle, 0, 24), size, projection });
      expect(difference(values, flat).worst).toBeLessThan(0.01);
    }
  });
});

test('outside the band and the volume there is no value', async () => {
  const scene = { volume: phantom(GRIDS.plain, () => 7), minimum: 0, projection: makeProjection({ mode: 'slice' }) };
  const [box, size] = [
    { x: -8, y: 40, width: 16, height: 80 },
    { width: 4, height: 8 },
  ];
  const unfolding = { layout: 'straightened', angle: 0, width: 8 };
  const values = await reformat(
    { ...scene, points: straight([0, 0, -10], [0, 0, 50]), unfolding, box, size },
    { tasks },
  );
  expect([...values].flatMap((value, n) => (value === 7 ? n : []))).toEqual([17, 18, 21, 22, 25, 26]);
});

test('a cross-section is at right angles to the line, and neither flipped nor rotated', () =>
  fc.assert(
    fc.property(
      point.filter((way) => way.some(Boolean)),
      (way) => {
        const tangent = normalize(way);
        const mapping = makeMapping({ operator: 'linear', window: { center: 0, width: 1 } });
        const view = sectionView({ seriesId: 'a', time: 0 }, { point: [1, 2, 3], tangent }, 30, mapping);
        expect(Math.abs(dot(viewDirection(view.camera), tangent))).toBeCloseTo(1, 9);
        expect(viewWarnings(view, { positioned: true }, undefined, [])).toEqual([]);
      },
    ),
    options,
  ));

test('a slice shows only the part of a line that lies in it', () => {
  const parts = partsNear(straight([-10, -10, 0], [10, 10, 0]), orbitCamera(0, 0, 100), { width: 100, height: 100 }, 2);
  expect(parts).toHaveLength(1);
  expect([parts[0][0][0], parts[0].at(-1)[0]].map(Math.round)).toEqual([48, 52]);
});
