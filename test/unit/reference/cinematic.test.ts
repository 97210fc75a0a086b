import { describe, expect, test } from 'vitest';
import { addScaled, cross, normalize } from '@core/geometry/vector';
import { KEY_RADIUS, keyDirection, LAYERS } from '@core/projection/cinematic';
import { makeProjection } from '@core/projection/projection';
import { classifier } from '@core/projection/transfer-function';
import { studioOf } from '@main/reference/cinematic';
import { castRays } from '@main/reference/ray-cast';
import { ball, centredGrid, noise, orbitCamera, phantom } from '../../support/phantoms';

const transfer = [
  { value: 499, opacity: 0, colour: [1, 1, 1] },
  { value: 501, opacity: 1, colour: [1, 1, 1] },
];
const projection = makeProjection({ mode: 'dvr', transfer, cinematic: true, oversampling: 3 });
const camera = orbitCamera(0, 0);
const key = keyDirection(camera);
const ORIGIN = [0, 0, 0];

/** Solid where a signed distance is positive. */
const solid = (depthOf) => (point) => Math.min(1000, Math.max(0, 500 + 250 * depthOf(point)));
const sceneOf = (field, more = {}) => ({
  volume: phantom(centredGrid([71, 71, 71]), field),
  minimum: 0,
  camera,
  projection,
  ...more,
});
const mean = (numbers) => numbers.reduce((sum, one) => sum + one, 0) / numbers.length;
const overLayers = (of) => mean(Array.from({ length: LAYERS }, (_, layer) => of(layer)));
const studio = (scene) => studioOf(scene, classifier(transfer, null));

describe('occlusion', () => {
  const axes = [0, 40, 80, 120, 160, 200, 240, 280, 320].flatMap((azimuth) =>
    [-50, 0, 50].map((elevation) => orbitCamera(azimuth, elevation)),
  );

  test('under a ball is the square of the sine of the angle that it fills', () => {
    const lights = studio(sceneOf(ball(ORIGIN, 10, 1000)));
    for (const distance of [11.5, 14, 18]) {
      const open = axes.map(({ up }) =>
        overLayers((layer) => lights.openness(addScaled(ORIGIN, up, -distance), up, layer)),
      );
      const expected = 1 - (10 / distance) ** 2;
      expect(Math.abs(mean(open) - expected)).toBeLessThan(0.05);
      // One place has only 24 rays.
      expect(Math.max(...open.map((one) => Math.abs(one - expected)))).toBeLessThan(0.2);
    }
  });

  test('at the foot of a wall is a half, and none where the wall is clipped away', () => {
    const scene = sceneOf(solid(([x]) => x - 0.3));
    const openness = (some) => overLayers((layer) => studio(some).openness(ORIGIN, [0, 0, 1], layer));
    expect(Math.abs(openness(scene) - 0.5)).toBeLessThan(0.1);
    expect(openness({ ...scene, projection: { ...projection, clip: { point: ORIGIN, normal: [1, 0, 0] } } })).toBe(1);
  });
});

test('a shadow’s edge is as soft as the share of the light’s disc that a straight edge covers', () => {
  const [across, away] = [normalize(cross(key, [0, 0, 1])), 40];
  const along = (point, axis) => point.reduce((sum, part, n) => sum + part * axis[n], 0);
  const lights = studio(
    sceneOf(solid((point) => Math.min(along(point, across), 3 - Math.abs(along(point, key) - 20)))),
  );
  for (const offset of [-1.3, -0.6, -0.3, 0, 0.3, 0.6, 1.3]) {
    const point = addScaled(addScaled(ORIGIN, key, 20 - away), across, offset * away * Math.tan(KEY_RADIUS));
    const x = Math.max(-1, Math.min(1, offset));
    const expected = (Math.acos(x) - x * Math.sqrt(1 - x * x)) / Math.PI;
    const share = overLayers((layer) => lights.keyShare(point, layer));
    // Twelve rays give the share in twelfths.
    expect(Math.abs(share - expected), `at ${offset}`).toBeLessThan(Math.abs(offset) > 1 ? 1e-6 : 1.5 / 12);
  }
});

const greyAt = (scene, center) =>
  castRays({ ...scene, camera: { ...camera, center }, size: { width: 1, height: 1 } })[0];

test('a ball’s shadow falls on a wall away from the light, and not while the view moves', () => {
  const [center, wall] = [[-8, 0, 10], solid(([, y]) => y - 22)];
  const scene = sceneOf((point) => Math.max(wall(point), ball(center, 8, 1000)(point)));
  const shadow = addScaled(center, key, 22 / key[1]);
  // As far from the ball, and so as much occluded.
  const mirrored = [2 * center[0] - shadow[0], 22, shadow[2]];
  expect(greyAt(scene, shadow) / greyAt(scene, mirrored)).toBeLessThan(0.6);
  const moving = { ...scene, shadowless: true };
  expect(greyAt(moving, shadow)).toBeCloseTo(greyAt(moving, mirrored), 5);
});

test('noise on a clip plane’s face is not lit as relief', () => {
  const clipped = { ...projection, clip: { point: ORIGIN, normal: [0, -1, 0] } };
  const scene = sceneOf(noise(1, 700, 900), { projection: clipped });
  const greys = [-6, -3.3, 0, 2.7, 5.1].map((x) => greyAt(scene, [x, 0, x / 2]));
  expect(Math.min(...greys) / Math.max(...greys)).toBeGreaterThan(0.99);
});
