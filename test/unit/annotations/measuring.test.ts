import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { annotationSchema } from '@core/annotations/annotation';
import { figureLines, tagLines } from '@core/annotations/figures';
import { layOutMarks } from '@core/annotations/marks';
import { overlapOf } from '@core/annotations/place-tags';
import { cobbAngle, polygonArea } from '@core/annotations/plane-geometry';
import { regionStatistics, valuesInside } from '@core/annotations/region-statistics';
import { SHAPES } from '@core/annotations/shapes';
import { isInView } from '@core/annotations/view-transform';
import { annotationsAsCsv } from '@core/annotations/table';
import { orbitAxes, viewDirection, worldToScreen } from '@core/geometry/camera';
import { addScaled, dot } from '@core/geometry/vector';
import { GRIDS, phantom } from '../../support/phantoms';

const OBLIQUE = orbitAxes(31, 47);
const camera = { center: [0, 0, 0], ...OBLIQUE, fov: 200 };
const inPlane = ([x, y]) => addScaled(addScaled([0, 0, 0], OBLIQUE.right, x), OBLIQUE.up, y);
const drawn = (kind, points, rest = {}) =>
  annotationSchema.parse({
    id: kind,
    kind,
    seriesId: 's',
    time: 0,
    points: points.map(inPlane),
    ...OBLIQUE,
    label: `${SHAPES[kind].name} 1`,
    ...rest,
  });
const reading = (rest = {}) => ({
  calibration: 'patient',
  units: { name: 'HU', factor: 1 },
  statistics: null,
  ...rest,
});

test.each([
  [
    'length',
    [
      [0, 0],
      [30, 40],
    ],
    '50.0 mm',
  ],
  [
    'polyline',
    [
      [0, 0],
      [30, 40],
      [30, 50.26],
    ],
    '60.3 mm',
  ],
  [
    'angle',
    [
      [10, 0],
      [0, 0],
      [-5, 5],
    ],
    '135.0°',
  ],
  [
    'ellipse',
    [
      [-10, -5],
      [10, 5],
    ],
    '157 mm²',
  ],
  [
    'polygon',
    [
      [0, 0],
      [4, 0],
      [4, 1],
      [1, 1],
      [1, 3],
      [0, 3],
    ],
    '6.0 mm²',
  ],
  [
    'sphere',
    [
      [0, 0],
      [6, 8],
    ],
    'Ø 20.0 mm, 4.19 ml',
  ],
])('a %s in an oblique plane', (kind, points, text) => {
  expect(tagLines(drawn(kind, points), reading()).at(-1)).toBe(text);
});

test('a length says what it rests on, or is in pixels', () => {
  const length = drawn('length', [
    [0, 0],
    [30, 40],
  ]);
  expect(
    ['detector', 'calibrated', 'none'].map((calibration) => figureLines(length, reading({ calibration }))[0]),
  ).toEqual(['50.0 mm at the detector', '50.0 mm calibrated', '50.0 px']);
});

test('a Cobb angle does not depend on how its lines were drawn, and passes 90°', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 0, max: 70 }),
      fc.integer({ min: 0, max: 70 }),
      fc.boolean(),
      fc.boolean(),
      (upper, lower, a, b) => {
        const plate = (y, degrees, turned) =>
          (turned ? [20, -20] : [-20, 20]).map((along) =>
            inPlane([along * Math.cos((degrees * Math.PI) / 180), y + along * Math.sin((degrees * Math.PI) / 180)]),
          );
        expect(cobbAngle([...plate(60, upper, a), ...plate(-60, -lower, b)])).toBeCloseTo(upper + lower, 6);
      },
    ),
    { seed: 1 },
  );
});

test('a polygon that crosses itself has the area that it covers', () => {
  expect(
    polygonArea([
      [0, 0],
      [10, 10],
      [10, 0],
      [0, 10],
    ]),
  ).toBeCloseTo(50, 9);
});

function statisticsOf(annotation, field, grid) {
  const volume = phantom(grid, field);
  const length = grid.dimensions[0] * grid.dimensions[1];
  const source = { layout: volume, slice: (k) => volume.voxels.subarray(k * length, (k + 1) * length) };
  const region = SHAPES[annotation.kind].region(annotation);
  const steps = regionStatistics(region, source);
  let step = steps.next();
  while (!step.done) step = steps.next();
  expect(valuesInside(region, source)).toHaveLength(step.value.count);
  return step.value;
}

test.each(Object.keys(GRIDS))('regions on a %s grid hold a ramp’s own mean and deviation', (name) => {
  const ramp = (point) => 1e4 + 10 * dot(point, OBLIQUE.right);
  // The deviation of x is a/2 over an ellipse, w/√12 over a rectangle and r/√5 over a ball.
  for (const [annotation, deviation] of [
    [
      drawn('ellipse', [
        [-10, -9],
        [14, 9],
      ]),
      120 / 2,
    ],
    [
      drawn('polygon', [
        [-10, -9],
        [14, -9],
        [14, 9],
        [-10, 9],
      ]),
      240 / Math.sqrt(12),
    ],
    [
      drawn('sphere', [
        [2, 0],
        [14, 0],
      ]),
      120 / Math.sqrt(5),
    ],
  ]) {
    const found = statisticsOf(annotation, ramp, GRIDS[name]);
    expect(Math.abs(found.mean - 10020)).toBeLessThan(3);
    expect(Math.abs(found.deviation / deviation - 1)).toBeLessThan(0.03);
    expect(found.minimum).toBeGreaterThan(9899.9);
    expect(found.maximum).toBeLessThan(10140.1);
  }
});

test('values are whole HU, or SUV to two decimals', () => {
  const ellipse = drawn('ellipse', [
    [0, 0],
    [2, 2],
  ]);
  const statistics = { count: 9, mean: -0.3, deviation: 12.49, minimum: -1234.4, maximum: 2345.6 };
  expect(figureLines(ellipse, reading({ statistics })).slice(1)).toEqual(['0 ± 12 HU', '−1234 to 2346']);
  expect(figureLines(ellipse, reading({ statistics, units: { name: 'SUV', factor: 0.001 } })).slice(1)).toEqual([
    '0.00 ± 0.01 SUV',
    '−1.23 to 2.35',
  ]);
});

test('a flat shape shows in its own slice only, and a label in every 3D view', () => {
  const [length, label] = [
    drawn('length', [
      [0, 0],
      [9, 0],
    ]),
    drawn('label', [[0, 0]], { anchored: true }),
  ];
  const sights = [
    { camera, halfThickness: 0.5 },
    { camera: { ...camera, center: viewDirection(camera) }, halfThickness: 0.5 },
    { camera: { ...camera, ...orbitAxes(0, 0) }, halfThickness: 0.5 },
    { camera, halfThickness: null },
  ];
  expect(sights.map((sight) => isInView(length, sight))).toEqual([true, false, false, false]);
  expect(sights.map((sight) => isInView(label, sight))).toEqual([true, false, true, true]);
});

test('texts stay in the picture and off each other, and a label’s leader starts at its anchor', () => {
  const size = { width: 420, height: 340 };
  const reserved = [{ x: 0, y: 0, width: 420, height: 30 }];
  const measure = (text, em) => 0.55 * em * text.length;
  const item = fc.tuple(
    fc.constantFrom('label', 'length', 'text', 'ellipse'),
    fc.integer({ min: -60, max: 60 }),
    fc.integer({ min: -60, max: 60 }),
    fc.lorem({ maxCount: 3 }),
  );
  fc.assert(
    fc.property(fc.array(item, { minLength: 2, maxLength: 16 }), (items) => {
      const shown = items.map(([kind, x, y, label]) => ({
        annotation: drawn(
          kind,
          ['label', 'text'].includes(kind)
            ? [[x, y]]
            : [
                [x, y],
                [x + 9, y + 9],
              ],
        ),
        text: [label],
        hidden: [x > 0],
      }));
      const marks = layOutMarks(shown, { camera, size, em: 11, measure, reserved });
      const boxes = marks.map(({ tag }) => tag.box);
      boxes.forEach((box, n) => {
        expect(overlapOf(box, { x: 0, y: 0, ...size })).toBeCloseTo(box.width * box.height, 6);
        expect([...reserved, ...boxes.slice(0, n)].filter((other) => overlapOf(box, other) > 0)).toEqual([]);
      });
      marks.forEach(({ annotation, lines, spots }, n) => {
        if (annotation.kind !== 'label') return;
        expect(spots[0].solid).toBe(!shown[n].hidden[0]);
        for (const { points } of lines) expect(points[0]).toEqual(worldToScreen(camera, size, annotation.points[0]));
      });
    }),
    { seed: 2, numRuns: 40 },
  );
});

test('in CSV numbers stay numbers, and no name becomes a formula', () => {
  const annotation = drawn(
    'ellipse',
    [
      [0, 0],
      [20, 10],
    ],
    { label: '=1+1,"x"\n@y' },
  );
  const statistics = { count: 9, mean: -700.2, deviation: 3, minimum: -710, maximum: -690 };
  const csv = annotationsAsCsv([{ annotation, reading: reading({ statistics }), series: '+CT', time: 0 }]);
  expect(Papa.parse(csv, { header: true, skipEmptyLines: true }).data).toMatchObject([
    {
      Name: `'=1+1,"x"\n@y`,
      Series: "'+CT",
      Area: '157',
      'Area unit': 'mm²',
      Mean: '-700',
      'Value unit': 'HU',
      Voxels: '9',
    },
  ]);
});
