import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { givesColour, makeProjection } from '@core/projection/projection';
import { curveOf } from '@core/tone/curve';
import { histogramOf } from '@core/tone/histogram';
import { makeMapping } from '@core/tone/mapping';
import { project } from '@main/projection/project';
import { castRays } from '@main/reference/ray-cast';
import { tasks } from '../../support/inline-tasks';
import { everyMode } from '../../support/modes';
import { blobs, centredGrid, difference, GRIDS, noise, orbitCamera, sum } from '../../support/phantoms';
import { sharedPhantom } from '../../support/shared-phantom';

const size = { width: 21, height: 18 };
const transferOver = (top) => [
  { value: 0.1 * top, opacity: 0, colour: [1, 0, 0] },
  { value: 0.4 * top, opacity: 0.6, colour: [0.2, 1, 0.5] },
  { value: 0.9 * top, opacity: 0.1, colour: [1, 1, 1] },
];
const transfer = transferOver(1000);
const PROJECTIONS = {
  ...everyMode({ transfer, threshold: 150 }),
  'linear dmip': { mode: 'dmip', depthWeight: { start: 0.3, end: 0.8 } },
  'exp dmip': { mode: 'dmip', depthWeight: { shape: 'exp', density: 2 } },
  'exp2 dmip': { mode: 'dmip', depthWeight: { shape: 'exp2', density: 1.5 } },
  'unlit dvr': { mode: 'dvr', transfer, lighting: false },
  'tone-first dvr': { mode: 'dvr', transfer: transferOver(1), toneFirst: true },
  'cinematic dvr': { mode: 'dvr', transfer, cinematic: true },
  'moving cinematic dvr': { mode: 'dvr', transfer, cinematic: true, shadowless: true },
  'classified mip': { mode: 'mip', transfer },
  'classified dmip': { mode: 'dmip', transfer },
  'classified lmip': { mode: 'lmip', transfer, threshold: 150 },
};

const views = fc.record({
  azimuth: fc.integer({ min: -180, max: 180 }),
  elevation: fc.integer({ min: -90, max: 90 }),
  eyeDistance: fc.constantFrom(undefined, 90, 15),
  slab: fc.constantFrom(null, null, 13.3),
  crop: fc.constantFrom(null, { low: [0.1, 0.23, 0], high: [0.8, 1, 0.77] }),
  clip: fc.constantFrom(null, { point: [4, 0, 2], normal: [0.6, 0, 0.8] }),
});

async function compare(volume, { shadowless, ...given }, { azimuth, elevation, eyeDistance, ...limits }) {
  const histogram = histogramOf(volume);
  const curve = curveOf(makeMapping({ operator: 'drago', window: { center: 0, width: 1 } }), histogram);
  const camera = { ...orbitCamera(azimuth, elevation, 37, [1.1, -0.7, 0.3]), eyeDistance };
  const projection = makeProjection({ ...given, ...limits });
  const scene = { volume, minimum: histogram.minimum, camera, size, projection, curve, shadowless };
  const { worst } = difference(await project(scene, { tasks }), castRays(scene));
  expect(worst).toBeLessThan(givesColour(projection) ? 1 / 255 : 0.05);
}

describe.each([
  ['int16', GRIDS.sheared, { type: 'int16', slope: 0.5, intercept: -1000 }],
  ['float32', GRIDS.leftHanded, {}],
])('%s is within 0.05 in 1000, or one grey level, of the reference', (_, grid, stored) => {
  const volume = sharedPhantom(grid, sum(blobs, noise(3, -40, 20)), stored);
  test.each(Object.keys(PROJECTIONS))('%s', async (name) => {
    const property = fc.asyncProperty(views, (view) => compare(volume, PROJECTIONS[name], view));
    await fc.assert(property, { seed: 4, numRuns: 6, examples: [[{ azimuth: 0, elevation: 0 }]] });
  });
});

test('skipping loses no lone voxel, at any size and among NaNs', async () => {
  const side = fc.constantFrom(1, 2, 8, 9, 17, 30);
  const property = fc.asyncProperty(fc.tuple(side, side, side), views, fc.boolean(), (counts, view, floats) => {
    const chance = noise(7, 0, 1);
    const field = () => (chance() < 0.003 ? 1000 : chance() < 0.1 ? NaN : 0);
    return compare(
      sharedPhantom(centredGrid(counts), field, { type: floats ? 'float32' : 'int16' }),
      { mode: 'mip' },
      view,
    );
  });
  await fc.assert(property, { seed: 5, numRuns: 50 });
});

test('reports progress and can be cancelled', async () => {
  const volume = sharedPhantom(GRIDS.plain, blobs);
  const scene = { volume, minimum: 0, camera: orbitCamera(0, 0), size: { width: 8, height: 200 } };
  const abort = new AbortController();
  const work = { tasks, signal: abort.signal, onProgress: (share) => share > 0.3 && abort.abort() };
  await expect(project({ ...scene, projection: makeProjection({ mode: 'mip' }) }, work)).rejects.toThrow(/abort/);
});
