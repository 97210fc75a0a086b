import { describe, expect, test } from 'vitest';
import { orbitAxes } from '@core/geometry/camera';
import { NO_CUTS } from '@core/illustration/cuts';
import { MAPS, onGround, withPreset } from '@core/illustration/shading';
import { shadingMaps } from '@main/reference/shading';
import { renderDrawing } from '@renderer/views/surface/render-drawing';
import { geometryOf, torusAt } from '../../support/analytic-shapes';
import { cameraAt, DEFAULTS, draw, flat, gpu, mean, object, sheet, sphere, torus } from './shapes';

const ball = [object(sphere([0, 0, 0], 40))];
/** A small square 20 mm in front of a large one. */
const step = [object(sheet(-20, 40)), object(sheet(0, 200))];

describe('each map on analytic shapes', () => {
  test('the main light comes from the top left, and the plateau light from the viewer', () => {
    const [main, plateau] = ['main', 'plateau'].map((map) => draw(ball, { map }));
    for (const [x, y] of [
      [0.25, 0.25],
      [-24.25, 20.25],
      [30.25, -10.25],
    ]) {
      expect(main.at(x, y)).toBeCloseTo((1 + (y - x) / 40 / Math.SQRT2) / 2, 2);
      expect(plateau.at(x, y)).toBeCloseTo(Math.sqrt(1 - (x * x + y * y) / 1600), 2);
    }
    expect(main.at(45, 45)).toBe(1);
  });

  test('raking light catches the slopes that face the light, at their own frequency only', () => {
    const waves = [object(sheet(0, 100, 0.1))];
    const fine = draw(waves, { map: 'raking', shading: { toon: 5, frequency: 1 } });
    const rake = (2 * 0.1 * (Math.PI / 10)) / Math.SQRT2;
    expect(fine.at(0, 0)).toBeCloseTo(0.5 + 2.5 * rake, 2);
    expect(fine.at(10, 0)).toBeCloseTo(0.5 - 2.5 * rake, 2);
    expect(draw(waves, { map: 'raking', shading: { toon: 5, frequency: 0 } }).at(0, 0)).toBeCloseTo(0.5, 3);
  });

  test('ridges are light, valleys dark, and both count as curved', () => {
    const waves = [object(sheet(0, 100, 1))];
    const [shape, curvature] = ['shape', 'curvature'].map((map) => draw(waves, { map }));
    [0.75, 0.25].forEach((grey, n) => expect(shape.at(5 + 10 * n, 0)).toBeCloseTo(grey, 1));
    for (const x of [5, 15]) expect(curvature.at(x, 0)).toBeCloseTo(0.5, 1);
    expect(curvature.at(10, 0)).toBeGreaterThan(0.98);
  });

  test('smoothing the normals takes the waves out of the main light', () => {
    const spread = (normalSmoothing) => {
      const { at } = draw([object(sheet(0, 100, 1))], { map: 'main', shading: { normalSmoothing } });
      return at(0, 0) - at(10, 0);
    };
    expect(spread(0)).toBeGreaterThan(0.2);
    expect(spread(1)).toBeCloseTo(0, 3);
  });

  test('at a step, the backlight lies on the front and the shadow behind, and both only nearby', () => {
    const [backlight, shadow] = ['backlight', 'shadow'].map((map) => draw(step, { map, shading: { shadowSize: 5 } }));
    expect(backlight.at(19.5, 0)).toBeGreaterThan(0.5);
    expect(shadow.at(20.5, 0)).toBeLessThan(0.5);
    for (const x of [0, 20.5, 35]) expect(backlight.at(x, 0)).toBeCloseTo(0, 1);
    for (const x of [0, 19.5, 35]) expect(shadow.at(x, 0)).toBeCloseTo(1, 1);
  });

  test('the atmosphere rises with depth from near to far', () => {
    const { at } = draw(ball, { map: 'atmosphere', shading: { near: 0.1, far: 0.5, exponent: 2 } });
    expect(at(0, 0)).toBeCloseTo(0, 4);
    expect(at(32.25, 0)).toBeCloseTo(((40 - Math.sqrt(1600 - 32.25 ** 2) - 8) / 32) ** 2, 2);
  });

  test('lines have their width on paper and lie on the nearer side', () => {
    for (const map of ['silhouettes', 'features']) {
      const { greys } = draw(step, { map, shading: { lineWidth: 0.5, lineThinning: 0 } });
      const dark = [...greys.subarray(100 * 200 + 100, 101 * 200).entries()].filter(([, grey]) => grey < 0.5);
      expect(dark.map(([x]) => x)).toEqual([36, 37, 38, 39]);
    }
  });
});

const BALLS = [
  { center: [-10, 10, 5], radius: 32 },
  { center: [18, -22, -12], radius: 17 },
];

/** The balls by ray casting, with no mesh and no GPU. From the front, x is right, z is up and y is depth. */
function geometryOfBalls(side) {
  const fragments = Array.from({ length: side * side }, (_, pixel) => {
    const [x, z] = [((pixel % side) + 0.5) / side - 0.5, 0.5 - (Math.floor(pixel / side) + 0.5) / side];
    const hits = BALLS.map(({ center, radius }, object) => {
      const [right, up] = [(100 * x - center[0]) / radius, (100 * z - center[2]) / radius];
      const out = Math.sqrt(1 - right * right - up * up);
      return {
        object,
        depth: center[1] - radius * out,
        normal: [right, up, out],
        rake: 0,
        curvatures: [10 / radius, 10 / radius],
      };
    });
    return hits.filter(({ depth }) => !Number.isNaN(depth)).sort((a, b) => a.depth - b.depth)[0] ?? null;
  });
  return { width: side, height: side, fragments, pixelSize: 100 / side, depthRange: [-39, 42], pixelsPerMillimetre: 8 };
}

const balls = BALLS.map(({ center, radius }) => object(sphere(center, radius)));

test.each([
  ['the defaults', {}],
  ['the published preset', withPreset(DEFAULTS, 'published')],
  ['Laplace’s filter on a dark background', { ...onGround(DEFAULTS, 'dark', { spatial: 1 }), edgeFilter: 'laplace' }],
  [
    'strong cues',
    {
      backlight: 1,
      depthShadow: 1,
      atmosphere: 0.9,
      near: 0,
      far: 0.5,
      background: 0.3,
      equalisation: 1,
      lineWidth: 0.4,
      shadowSize: 4,
    },
  ],
])('every map and their combination equal the CPU version, with %s', (_, change) => {
  const shading = { ...DEFAULTS, ...change };
  const expected = shadingMaps(geometryOfBalls(200), shading);
  for (const map of [...Object.keys(MAPS), null]) {
    const { greys } = draw(balls, { map, shading });
    const errors = expected.flatMap((maps, pixel) => (maps ? Math.abs(maps[map ?? 'combined'] - greys[pixel]) : []));
    expect(mean(errors), `${map}`).toBeLessThan(0.008);
  }
});

test('suggestive contours on a torus equal the CPU version', () => {
  const camera = { ...cameraAt(), ...orbitAxes(0, 38) };
  const shading = { ...DEFAULTS, interiorLines: 1, lineThinning: 0, lineWidth: 0.4 };
  const expected = shadingMaps(geometryOf(torusAt(26, 16), camera, 200), shading).map((maps) => maps?.interior ?? 1);
  const { greys } = draw([object(torus(26, 16))], { map: 'interior', camera, shading });
  const ink = expected.reduce((sum, grey) => sum + 1 - grey, 0);
  expect(ink).toBeGreaterThan(20);
  expect(expected.reduce((sum, grey, pixel) => sum + Math.abs(grey - greys[pixel]), 0)).toBeLessThan(0.15 * ink);
});

test('on a dark background the backlight lights an object’s rim, which it does not on white', () => {
  const square = [object(sheet(0, 60))];
  const on = (ground) => draw(square, { map: 'backlight', shading: { ground, shadowSize: 5 } });
  expect([on('dark').at(40, 0), on('white').at(40, 0)]).toEqual([0, 1]);
  expect(on('dark').at(29.7, 0)).toBeGreaterThan(0.6);
  for (const grey of [on('dark').at(20, 0), on('white').at(29.7, 0)]) expect(grey).toBeCloseTo(0, 2);
  const veiled = [object(sheet(0, 60), { style: 'stipple', opacity: 0.4 })];
  expect(new Set(draw(veiled, { shading: { ground: 'dark' } }).greys)).toEqual(new Set([0, 1]));
});

test('as published, colour and ink look up the one map that equations 6 and 7 give', () => {
  const shading = { ...withPreset(DEFAULTS, 'published'), lineWidth: 1, silhouettes: 0.5, featureLines: 0.5 };
  const drawn = (appearance, change) =>
    draw(
      balls.map((each) => ({ ...each, ...appearance })),
      { shading: { ...shading, ...change } },
    ).greys;
  const map = drawn({});
  // For black, the saturation style gives the map itself.
  const paint = { style: 'colour', colour: '#000000', channel: 'saturation' };
  const errorWith = (equations) => Math.max(...drawn(paint, { equations }).map((grey, at) => Math.abs(grey - map[at])));
  expect(errorWith('published')).toBeLessThan(1e-4);
  expect(errorWith('adapted')).toBeGreaterThan(0.1);
  expect(Math.abs(mean(drawn({ style: 'stipple' })) - mean(map))).toBeLessThan(0.015);
  expect(mean(drawn({ style: 'stipple' }, { equations: 'adapted' }))).toBeLessThan(mean(map) - 0.03);
});

test('the equalised histogram is flat over the objects, whatever the paper takes', () => {
  const shading = { equalisation: 1, lightness: 0, darkest: 0 };
  const onBalls = geometryOfBalls(400).fragments;
  const shares = (map) => {
    const greys = draw(balls, { map, shading, side: 400 }).greys.filter((_, pixel) => onBalls[pixel]);
    return Array.from({ length: 10 }, (_, bin) =>
      mean(greys.map((grey) => Math.min(9, Math.floor(10 * grey)) === bin)),
    );
  };
  expect(Math.max(...shares('sum'))).toBeGreaterThan(0.3);
  for (const share of shares('equalised')) expect(Math.abs(share - 0.1)).toBeLessThan(0.012);
});

describe('a scene', () => {
  const shading = flat(0.2);

  test('transparent layers blend from the front, whatever their order, and hide behind opaque ones', () => {
    const layers = [
      object(sheet(10, 60), { opacity: 0.25 }),
      object(sheet(-10, 80), { opacity: 0.5 }),
      object(sheet(0, 20)),
    ];
    const { at } = draw(layers, { shading });
    expect(at(35, 0)).toBeCloseTo(1 - 0.8 * 0.5, 2);
    expect(at(20, 0)).toBeCloseTo(1 - 0.8 * (0.5 + 0.5 * 0.25), 2);
    expect(at(0, 0)).toBeCloseTo(0.2, 2);
  });

  test('the nearer of two transparent colours prevails', () => {
    const panes = (redDepth) => [
      object(sheet(redDepth, 80), { opacity: 0.7, style: 'colour', colour: '#ff0000' }),
      object(sheet(0, 80), { opacity: 0.7, style: 'colour', colour: '#0000ff' }),
    ];
    const redness = (depth) =>
      draw(panes(depth), { shading: { atmosphere: 0 } })
        .rgbAt(0, 0)
        .reduce((a, b, n) => a + b * (1 - n), 0);
    expect(redness(-5)).toBeGreaterThan(0.2);
    expect(redness(5)).toBeLessThan(-0.2);
  });

  test('context fades beside the focus, but not alone, and hidden objects are not drawn', () => {
    const [context, focus] = [object(sheet(0, 80), { importance: 0.2 }), object(sheet(-5, 20))];
    const both = draw([context, focus], { shading });
    expect(both.at(0, 0)).toBeCloseTo(0.2, 2);
    expect(both.at(30, 0)).toBeGreaterThan(0.6);
    expect(draw([context, { ...focus, visible: false }], { shading }).at(0, 0)).toBeCloseTo(0.2, 2);
    expect(Math.min(...draw([{ ...focus, visible: false }]).greys)).toBe(1);
  });

  const planes = [{ point: [0, 0, 12], normal: [0, -0.6, 0.8], active: true, spared: [] }];

  test.each([
    ['grey', 'dots', NO_CUTS],
    ['stipple', 'dots', NO_CUTS],
    ['hatching', 'straight', NO_CUTS],
    ['hatching', 'crossed', { planes, cutaway: { focusId: '0', margin: 2, spared: [] } }],
  ])('%s with %s in tiles equals the picture drawn whole', async (style, mark, cuts) => {
    const objects = balls.map((each, n) => ({ ...each, id: String(n), style, mark }));
    const drawing = { objects, shading: DEFAULTS, camera: cameraAt(10), cuts };
    const paper = { size: { width: 410, height: 330 }, pixelsPerMillimetre: 12 };
    const [whole, tiled] = [
      await renderDrawing(gpu, drawing, paper),
      await renderDrawing(gpu, drawing, paper, { tileSide: 120 }),
    ];
    expect(mean(whole.data)).toBeLessThan(245);
    expect(
      whole.data.filter((byte, at) => Math.abs(byte - tiled.data[at]) > 2).length / whole.data.length,
    ).toBeLessThan(0.001);
  });

  test('an exported picture has its top row first, and can be cancelled', async () => {
    const drawing = {
      objects: [object(sphere([30, 0, 30], 10))],
      shading: { ...DEFAULTS, ...shading },
      camera: cameraAt(),
      cuts: NO_CUTS,
    };
    const paper = { size: { width: 100, height: 100 }, pixelsPerMillimetre: 4 };
    const { data } = await renderDrawing(gpu, drawing, paper);
    expect([data[4 * (80 + 100 * 20)], data[4 * (80 + 100 * 80)], data[4 * (20 + 100 * 20)]]).toEqual([51, 255, 255]);
    await expect(renderDrawing(gpu, drawing, paper, { signal: AbortSignal.abort() })).rejects.toThrow();
  });
});
