import { describe, expect, test } from 'vitest';
import { makeProjection } from '@core/projection/projection';
import { curveOf } from '@core/tone/curve';
import { histogramOf } from '@core/tone/histogram';
import { makeMapping } from '@core/tone/mapping';
import { castRays } from '@main/reference/ray-cast';
import { Gpu } from '@renderer/gpu/gpu';
import { castOnGpu, upload } from '../support/gpu-cast';
import { everyMode } from '../support/modes';
import { ball, blobs, centredGrid, difference, GRIDS, noise, orbitCamera, phantom, sum } from '../support/phantoms';

const gpu = Gpu.create();
const size = { width: 48, height: 40 };

const transfer = [
  { value: 150, opacity: 0, colour: [1, 0.2, 0] },
  { value: 450, opacity: 0.6, colour: [0.8, 0.9, 0.2] },
  { value: 900, opacity: 0.1, colour: [0.2, 0.4, 1] },
];
const overGreys = transfer.map((point) => ({ ...point, value: 0.3 + point.value / 1400 }));

const MODES = {
  ...everyMode({ transfer, threshold: 250 }),
  'minip slab': { mode: 'minip', slab: 6 },
  minip: { mode: 'minip', crop: { low: [0, 0.3, 0.3], high: [1, 0.7, 0.7] } },
  'mip slab': { mode: 'mip', slab: 9 },
  'exp dmip': { mode: 'dmip', depthWeight: { shape: 'exp', density: 2 } },
  'exp² dmip slab': { mode: 'dmip', slab: 30, depthWeight: { shape: 'exp2', density: 1.5 } },
  'classified mip': { mode: 'mip', transfer: transfer.slice(0, 2).with(1, { ...transfer[1], value: 1100 }) },
  'classified dmip': { mode: 'dmip', transfer },
  'classified lmip': { mode: 'lmip', transfer, threshold: 200 },
  'unlit, oversampled dvr': { mode: 'dvr', transfer, lighting: false, oversampling: 3 },
  'tone-first dvr': { mode: 'dvr', transfer: overGreys, toneFirst: true },
  'cinematic dvr': { mode: 'dvr', transfer, cinematic: true },
  'cinematic dvr, cut on all sides': {
    ...{ mode: 'dvr', transfer, cinematic: true, slab: 24 },
    crop: { low: [0.2, 0, 0.1], high: [0.8, 0.7, 1] },
    clip: { point: [0, 0, 8], normal: [0, 0.6, 0.8] },
  },
  'cropped and clipped mip': {
    mode: 'mip',
    crop: { low: [0.2, 0, 0.1], high: [0.8, 0.7, 1] },
    clip: { point: [0, 0, 8], normal: [0, 0.6, 0.8] },
  },
  'clipped iso': { mode: 'iso', threshold: 250, clip: { point: [0, 6, 0], normal: [0, -1, 0] } },
};

/** The slope gives the lowest values a shape too. */
const field = sum(blobs, ([x, y, z]) => 40 + 0.6 * x - 0.4 * y + 0.3 * z);

const CASES = [
  { volume: phantom(GRIDS.anisotropic, field), camera: orbitCamera(25, 10, 50) },
  {
    volume: phantom(GRIDS.sheared, field, { type: 'int16', slope: 0.05, intercept: 600 }),
    camera: orbitCamera(-110, 48, 50),
  },
  { volume: phantom(GRIDS.leftHanded, field), camera: { ...orbitCamera(200, -30, 50), eyeDistance: 70 } },
  {
    volume: phantom(GRIDS.plain, field, { type: 'int16', slope: 0.02, intercept: 500 }),
    camera: orbitCamera(90, 0, 50),
  },
].map(({ volume, camera }, n) => {
  const histogram = histogramOf(volume);
  const curve = curveOf(
    makeMapping({ operator: n === 0 ? 'tissues' : 'drago', window: { center: 0, width: 1 } }),
    histogram,
  );
  return { volume, camera, size, minimum: histogram.minimum, curve, uploaded: upload(gpu, volume) };
});

const noisy = upload(
  gpu,
  phantom(GRIDS.sheared, sum(ball([5, -3, 4], 7, 800), ball([-12, 9, -9], 3, 500), noise(7, 0, 120)), {
    type: 'int16',
  }),
);

describe.each(Object.entries(MODES))('%s', (_, settings) => {
  const projection = makeProjection(settings);

  test('matches the reference', () => {
    for (const scene of CASES) {
      const expected = castRays({ ...scene, projection });
      const actual = castOnGpu(gpu, scene.uploaded, { ...scene, projection });
      const scale = expected.length > size.width * size.height ? 1 : 1000;
      // The picture must hold something, or any two would agree.
      expect(Math.max(...expected) - Math.min(...expected)).toBeGreaterThan(0.01 * scale);
      expect(difference(actual, expected).mean / scale).toBeLessThan(0.001);
      // A ray that just grazes a threshold or a face may decide otherwise.
      const far = actual.filter((value, n) => !(Math.abs(value - expected[n]) / scale < 0.01));
      expect(far.length / expected.length).toBeLessThan(0.003);
    }
  });

  test('is not changed by skipping', () => {
    for (const camera of [orbitCamera(0, 0), orbitCamera(33, 71), orbitCamera(-135, -20)]) {
      const scene = { ...CASES[0], camera, projection };
      const [skipped, plain] = [true, false].map((skipping) => castOnGpu(gpu, noisy, scene, { skipping }));
      // Two programs may round the same sum differently.
      expect(difference(skipped, plain).worst).toBeLessThan(skipped.length > size.width * size.height ? 1e-4 : 0.01);
    }
  });
});

test('a moving cinematic view leaves out what the reference does', () => {
  const scene = { ...CASES[0], projection: makeProjection(MODES['cinematic dvr']), shadowless: true };
  const expected = castRays(scene);
  const effect = difference(castRays({ ...scene, shadowless: false }), expected).mean;
  expect(difference(castOnGpu(gpu, scene.uploaded, scene), expected).mean).toBeLessThan(effect / 20);
});

test('16-bit voxels keep every bit, at both ends of their range', () => {
  const stored = [-32768, -32767, -1, 0, 2049, 4097, 32766, 32767, 12345];
  const volume = phantom(centredGrid([9, 1, 1]), ([x]) => stored[x + 4], { type: 'int16' });
  const scene = {
    camera: orbitCamera(0, 0, 1),
    size: { width: 9, height: 1 },
    projection: makeProjection({ mode: 'slice' }),
  };
  expect([...castOnGpu(gpu, upload(gpu, volume), scene)].map((value) => Math.round(value) + 0)).toEqual(stored);
});

test('a driver that cannot filter floats gives the same picture', () => {
  const plain = Gpu.create();
  Object.assign(plain.capabilities, { floatLinear: false, norm16: false });
  const scene = { ...CASES[1], projection: makeProjection({ mode: 'mip' }) };
  expect(difference(castOnGpu(plain, upload(plain, scene.volume), scene), castRays(scene)).worst).toBeLessThan(0.1);
});

test('NaN counts as the minimum', () => {
  const volume = phantom(GRIDS.plain, (point) => (point[0] < -4 ? NaN : 5 + blobs(point)));
  const scene = {
    ...CASES[0],
    volume,
    minimum: histogramOf(volume).minimum,
    projection: makeProjection({ mode: 'xray' }),
  };
  expect(difference(castOnGpu(gpu, upload(gpu, volume), scene), castRays(scene)).worst).toBeLessThan(1);
});

test('a tile is its part of the whole perspective picture', () => {
  const scene = { ...CASES[2], projection: makeProjection({ mode: 'mip' }) };
  const tile = { x: 10, y: 7, width: 20, height: 16 };
  const whole = castOnGpu(gpu, scene.uploaded, scene);
  const part = Array.from({ length: 20 * 16 }, (_, n) => whole[(7 + Math.floor(n / 20)) * size.width + 10 + (n % 20)]);
  expect(difference(castOnGpu(gpu, scene.uploaded, scene, { tile }), part).worst).toBeLessThan(0.5);
});
