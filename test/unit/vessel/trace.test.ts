import { describe, expect, test } from 'vitest';
import { addScaled, distance } from '@core/geometry/vector';
import { makeProjection } from '@core/projection/projection';
import { lineOf } from '@core/vessel/line';
import { findingsOf, lumenOf, lumensOf, spokeAngle } from '@core/vessel/lumen';
import { pathSchema, SPOKES } from '@core/vessel/path';
import { pathAsCsv, stenosisText, vesselCautions } from '@core/vessel/report';
import { reformat } from '@main/vessel/reformat';
import { tasks } from '../../support/inline-tasks';
import { centredGrid, GRIDS, noise, phantom, sum } from '../../support/phantoms';
import {
  BLOOD,
  bowed,
  bowedCentre,
  enhanced,
  HELIX,
  HELIX_SPEED,
  helixAt,
  helixNear,
  offHelix,
  TISSUE,
  untwisted,
} from '../../support/tubes';

const traced = (volume, anchors, isCt = true) => tasks.run('trace-vessel', { volume, minimum: -1000, isCt, anchors });
const pathOf = (trace, marks = {}) =>
  pathSchema.parse({
    id: 'p',
    seriesId: 's',
    time: 0,
    name: 'V',
    kind: 'vessel',
    anchors: [[0, 0, 0]],
    ...trace,
    marks,
  });
const diametersOf = ({ sections }, name = 'diameter') => lumensOf(sections).map((lumen) => lumen?.[name] ?? NaN);
const farthestFrom = (values, wanted) => Math.max(...values.map((value) => Math.abs(value - wanted)));
const ENDS = [
  [1, -1, -14],
  [-1, 1, 14],
];

test('a helix straightens to a straight tube of its length, without twist', async () => {
  // A dark thread runs beside the tube, and does not wind about it.
  const thread = (point) => {
    const t = helixNear(point);
    return -400 * Math.exp(-(distance(point, addScaled(helixAt(t), untwisted(t), 7)) ** 2) / 2);
  };
  const grid = centredGrid([71, 71, 91], [0.7, 0.7, 0.8]);
  const volume = phantom(
    grid,
    sum((point) => enhanced(HELIX.tube - offHelix(point)), thread),
  );
  const trace = await traced(
    volume,
    [HELIX.from, HELIX.to].map((t) => addScaled(helixAt(t), untwisted(t, 2), 1.5)),
  );
  const { length } = lineOf(trace.points);
  expect(Math.abs(length / (HELIX_SPEED * (HELIX.to - HELIX.from)) - 1)).toBeLessThan(0.005);
  expect(Math.max(...trace.points.map(offHelix))).toBeLessThan(0.3);
  expect(farthestFrom(diametersOf(trace), 2 * HELIX.tube)).toBeLessThan(0.15);

  const [size, box] = [
    { width: 80, height: 30 },
    { x: -10, y: length / 2, width: 20, height: length },
  ];
  const rowsAt = async (angle) => {
    const unfolding = { layout: 'straightened', angle, width: 20 };
    const scene = {
      volume,
      minimum: -1000,
      points: trace.points,
      unfolding,
      projection: makeProjection({ mode: 'slice' }),
      box,
      size,
    };
    const values = await reformat(scene, { tasks });
    return Array.from({ length: size.height }, (_, row) => [...values.subarray(80 * row, 80 * row + 80)]);
  };
  const turns = await Promise.all(Array.from({ length: 120 }, (_, n) => rowsAt(3 * n)));
  for (const row of turns[0]) {
    const inside = row.flatMap((value, n) => (value > (BLOOD + TISSUE) / 2 ? n : []));
    expect(Math.abs(inside[0] - 28) + Math.abs(inside.at(-1) - 51)).toBeLessThanOrEqual(2);
  }
  // At one angle the picture holds the thread from end to end.
  const brightestThread = turns.map((rows) => Math.max(...rows.map((row) => row[68])));
  expect(Math.min(...brightestThread)).toBeLessThan(TISSUE - 250);
}, 60_000);

test('an ellipse’s least, greatest and area-equivalent diameters', () => {
  const radii = Array.from(
    { length: SPOKES },
    (_, n) => 1 / Math.hypot(Math.cos(spokeAngle(n) - 0.3) / 6, Math.sin(spokeAngle(n) - 0.3) / 3),
  );
  const { least, greatest, diameter, area } = lumenOf(radii);
  expect(
    [least / 6, greatest / 12, diameter / Math.sqrt(72), area / (18 * Math.PI)].map(
      (ratio) => Math.abs(ratio - 1) < 0.015,
    ),
  ).toEqual([true, true, true, true]);
});

describe.each(Object.keys(GRIDS))('in a %s grid', (name) => {
  test('a noisy stenosis has its true width, and the line ends beside the clicks', async () => {
    const volume = phantom(GRIDS[name], sum(bowed, noise(3, -45, 45)));
    const trace = await traced(volume, [addScaled(bowedCentre(-14), [0, 1, 0], 3.5), bowedCentre(15)]);
    expect(Math.max(...trace.points.map((point) => distance(point, bowedCentre(point[2]))))).toBeLessThan(0.5);
    expect(distance(trace.points[0], bowedCentre(-14))).toBeLessThan(0.6);
    const { lesion, reference, stenosis } = findingsOf(pathOf(trace, { reference: bowedCentre(-10) }));
    expect(Math.abs(lesion.lumen.diameter - 4)).toBeLessThan(0.35);
    expect(Math.abs(reference.lumen.diameter - 10)).toBeLessThan(0.25);
    expect(Math.abs(stenosis.diameter - 0.6)).toBeLessThan(0.04);
    expect(Math.abs(stenosis.area - 0.84)).toBeLessThan(0.03);
  });
});

const fine = centredGrid([61, 61, 61], [0.6, 0.6, 0.6]);
const tube = ([x, y], radius = 4) => enhanced(radius - Math.hypot(x, y));

test('calcium in the wall is no lumen', async () => {
  const volume = phantom(fine, (point) =>
    point[0] > 2 && point[0] < 5 && Math.abs(point[1]) < 4 && Math.abs(point[2]) < 5 ? 1100 : tube(point),
  );
  const { lesion } = findingsOf(pathOf(await traced(volume, ENDS)));
  expect(Math.abs(lesion.lumen.least - 6)).toBeLessThan(0.5);
});

test('a thin flap parts the two channels of a dissection', async () => {
  const flap = ([x, y]) => (Math.hypot(x, y) < 8 ? -130 * Math.exp(-(((x - 1) / 0.7) ** 2)) : 0);
  const volume = phantom(
    fine,
    sum((point) => tube(point, 8), flap, noise(2, -15, 15)),
  );
  const trace = await traced(volume, [
    [-4, 0, -14],
    [-4, 0, 14],
  ]);
  expect(farthestFrom(diametersOf(trace, 'least'), 8.5)).toBeLessThan(0.6);
});

test('with weak contrast, a thick wall in fat is no lumen', async () => {
  const field = ([x, y]) => (Math.hypot(x, y) > 7 ? -100 : enhanced(4 - Math.hypot(x, y), 170));
  expect(farthestFrom(diametersOf(await traced(phantom(fine, field), ENDS)), 8)).toBeLessThan(0.3);
});

test('lung beside a vessel does not widen it', async () => {
  const wall = (point) => -850 / (1 + Math.exp((5.5 - Math.hypot(point[0], point[1])) / 0.3));
  expect(farthestFrom(diametersOf(await traced(phantom(fine, sum(tube, wall)), ENDS)), 8)).toBeLessThan(0.6);
});

test('a side branch neither bends the line nor counts as lumen', async () => {
  const volume = phantom(fine, (point) =>
    Math.max(tube(point), point[0] > 0 ? tube([point[1], point[2]], 1.8) : TISSUE),
  );
  const trace = await traced(volume, ENDS);
  expect(Math.max(...trace.points.map(([x, y]) => Math.hypot(x, y)))).toBeLessThan(0.4);
  expect(farthestFrom(diametersOf(trace), 8)).toBeLessThan(0.5);
});

test('an occlusion is said, and no narrowest place is offered in its stead', async () => {
  const volume = phantom(fine, (point) => (Math.abs(point[2]) < 3 ? TISSUE : tube(point)));
  const path = pathOf(await traced(volume, ENDS), { reference: ENDS[0] });
  expect(vesselCautions(path, fine)[0]).toMatch(/^No lumen is seen at 1[12]–1[67] mm/);
  expect([findingsOf(path).lesion, stenosisText(path)]).toEqual([null, null]);
  expect(pathAsCsv(path)).toMatch(/,,,,empty\r\n/);
});

test('the line keeps to a vessel that makes a wide loop', async () => {
  const loop = ([x, y, z]) => enhanced(2.5 - Math.hypot(z > 0 ? Math.hypot(x, z) - 8 : Math.abs(x) - 8, y));
  const volume = phantom(centredGrid([41, 15, 141]), ([x, y, z]) => loop([x, y, z - 50]));
  const { points } = await traced(volume, [
    [-8, 0, -20],
    [8, 0, -20],
  ]);
  expect(lineOf(points).length / (140 + 8 * Math.PI)).toBeCloseTo(1, 1.7);
});

test('an MR angiogram is followed in its own units, through a point between', async () => {
  const volume = phantom(
    fine,
    sum((point) => (tube(point) - TISSUE) / 1000, noise(5, 0.02, 0.05)),
  );
  const trace = await tasks.run('trace-vessel', {
    volume,
    minimum: 0,
    isCt: false,
    anchors: [ENDS[0], [3, 0, 0], ENDS[1]],
  });
  expect(lineOf(trace.points).length).toBeCloseTo(28, 0);
  expect(farthestFrom(diametersOf(trace), 8)).toBeLessThan(0.2);
});

test.each([
  [
    'no contrast',
    [
      [12, 12, -9],
      [12, 12, 9],
    ],
  ],
  ['outside the volume', [ENDS[0], [0, 0, 99]]],
  [
    'too close together',
    [
      [-2, 0, 0],
      [2, 0, 0],
    ],
  ],
])('it refuses points with %s', (cause, anchors) =>
  expect(traced(phantom(fine, tube), anchors)).rejects.toThrow(cause),
);
