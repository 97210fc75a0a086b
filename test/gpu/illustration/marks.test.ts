import { describe, expect, test } from 'vitest';
import { normalize } from '@core/geometry/vector';
import { MARK_NAMES } from '@core/illustration/marks';
import { SwatchPainter } from '@renderer/views/surface/swatch-painter';
import { cameraAt, cylinder, DEFAULTS, draw, flat, gpu, mean, object, sheet, sphere } from './shapes';

const SIDE = 400;
const paper = { side: SIDE, pixelsPerMillimetre: 16 };

/** Changes between ink and paper for each pixel, towards a neighbour. */
const edges = (greys, dx, dy) =>
  mean(greys.subarray(SIDE, -2 * SIDE).map((grey, at) => grey !== greys[SIDE + at + dx + SIDE * dy]));

/** Of the points that are inked in one picture, the share that are in the other too. */
function overlap(first, second, moved) {
  const kept = [];
  for (let y = -30; y < 30; y += 0.25) {
    for (let x = -30; x < 30; x += 0.25)
      if (first.at(x + 0.125, y + 0.125) === 0) kept.push(1 - second.at(...moved(x + 0.125, y + 0.125)));
  }
  return mean(kept);
}

describe.each(MARK_NAMES)('%s', (mark) => {
  const style = 'stipple';
  const wall = [object(sheet(0, 900), { style, mark })];

  test('is pure black and white, also with lines, importance and transparency', () => {
    const objects = [
      object(sphere([0, 0, 0], 45), { style, mark, opacity: 0.4, importance: 0.5 }),
      object(sphere([9, 0, 0], 20), { style, mark }),
    ];
    expect(new Set(draw(objects, paper).greys)).toEqual(new Set([0, 1]));
  });

  // At 100 mm the pixels would lie exactly on the pattern's texels, and every dot would round alike.
  test('covers 1 − M of a flat, a slanted and a round surface', () => {
    const round = [object(sphere([0, 0, 0], 75), { style, mark })];
    for (const grey of [1, 0.9, 0.7, 0.5, 0.3, 0.15, 0]) {
      for (const [objects, azimuth] of [
        [wall, 0],
        [wall, 55],
        [round, 20],
      ]) {
        const { greys } = draw(objects, { ...paper, camera: cameraAt(azimuth, 97), shading: flat(grey) });
        expect(Math.abs(mean(greys) - grey), `grey ${grey} at ${azimuth}°`).toBeLessThan(0.04);
      }
    }
  });

  test('keeps its density and its marks’ size under zoom', () => {
    const pictures = [13, 47, 100, 130, 170, 420].map(
      (fov) => draw(wall, { ...paper, camera: cameraAt(0, fov), shading: flat(0.75) }).greys,
    );
    const sizes = pictures.map((greys) => edges(greys, 0, 1));
    for (const greys of pictures) expect(Math.abs(mean(greys) - 0.75)).toBeLessThan(0.03);
    expect(Math.max(...sizes) / Math.min(...sizes)).toBeLessThan(1.35);
  });

  test('moves with the surface, and not with the screen', () => {
    const ball = [object(sphere([0, 0, 0], 70), { style, mark })];
    const from = (camera) => draw(ball, { ...paper, camera, shading: flat(0.75) });
    const still = from(cameraAt());
    const panned = from(cameraAt(0, 100, [7.25, 0, 3.75]));
    expect(overlap(still, panned, (x, y) => [x - 7.25, y - 3.75])).toBeGreaterThan(0.97);
    expect(overlap(still, panned, (x, y) => [x, y])).toBeLessThan(0.5);

    const turned = from(cameraAt(9));
    const [cos, sin] = [Math.cos(Math.PI / 20), Math.sin(Math.PI / 20)];
    expect(overlap(still, turned, (x, y) => [x * cos - Math.sqrt(4900 - x * x - y * y) * sin, y])).toBeGreaterThan(0.8);
    expect(overlap(still, turned, (x, y) => [x, y])).toBeLessThan(0.5);
    expect(overlap(still, from(cameraAt(0, 95)), (x, y) => [x, y])).toBeGreaterThan(0.8);
  });
});

test('strokes run out to points, and leave the highlights blank', () => {
  const wall = [object(sheet(0, 900), { style: 'hatching', mark: 'strokes' })];
  const inkAt = (coverage, highlights) =>
    1 - mean(draw(wall, { ...paper, shading: { ...flat(1 - coverage), highlights } }).greys);
  const shares = [0.095, 0.125, 0.15, 0.175, 0.21].map((coverage) => inkAt(coverage, 0.1) / coverage);
  expect(shares[0]).toBe(0);
  for (let n = 1; n < shares.length; n++) expect(shares[n]).toBeGreaterThan(shares[n - 1]);
  expect(shares.at(-1)).toBeCloseTo(1, 1);
  expect(inkAt(0.095, 0)).toBeCloseTo(0.095, 2);
});

test('a swatch has the marks of the picture, at their size, and no two kinds are alike', () => {
  const size = { width: SIDE / 2, height: SIDE / 4 };
  /** How often ink and paper change, across and down, for each pixel of ink. */
  const grainOf = (greys, width) =>
    [1, width].map((step) => mean(greys.slice(step).map((grey, at) => grey !== greys[at])) / (1 - mean(greys)));
  const swatches = MARK_NAMES.map((mark) => {
    const swatch = { ...DEFAULTS, style: 'stipple', colour: '#cc4433', channel: 'brightness', mark, cut: false };
    const { data } = gpu.shared(SwatchPainter).draw(swatch, size, paper.pixelsPerMillimetre);
    const greys = Float32Array.from(
      data.filter((_, at) => at % 4 === 0),
      (byte) => byte / 255,
    );
    expect(new Set(greys)).toEqual(new Set([0, 1]));
    const drawn = draw([object(sheet(0, 900), { style: 'stipple', mark })], { ...paper, shading: flat(mean(greys)) });
    const ratio = Math.hypot(...grainOf(greys, size.width)) / Math.hypot(...grainOf(drawn.greys, SIDE));
    expect(Math.abs(Math.log(ratio)), mark).toBeLessThan(0.3);
    return greys.join('');
  });
  expect(new Set(swatches).size).toBe(MARK_NAMES.length);
});

test.each(['strokes', 'straight'])('%s run round a tube, however it lies', (mark) => {
  for (const [axis, along, across] of [
    [
      [0, 0, 1],
      [0, 1],
      [1, 0],
    ],
    [
      [1, 0, 0],
      [1, 0],
      [0, 1],
    ],
    [
      [1, 0, 1],
      [1, -1],
      [1, 1],
    ],
  ]) {
    const { greys } = draw([object(cylinder(normalize(axis), 80), { style: 'hatching', mark })], {
      ...paper,
      shading: flat(0.75),
    });
    expect(edges(greys, ...along)).toBeGreaterThan(1.7 * edges(greys, ...across));
  }
});
