import fc from 'fast-check';
import { expect, test } from 'vitest';
import { screenToWorld } from '@core/geometry/camera';
import { makeProjection } from '@core/projection/projection';
import { cubic, OUTSIDE } from '@core/volume/cubic';
import { obliquePlane } from '@core/volume/oblique-plane';
import { slabVoxels } from '@core/volume/volume';
import { zoomPlane } from '@core/volume/zoom-plane';
import { castRays } from '@main/reference/ray-cast';
import { blobs, centredGrid, difference, GRIDS, orbitCamera, phantom } from '../../support/phantoms';

function sampled(volume, camera, size, how) {
  const rows = obliquePlane({ layout: volume, slice: (index) => slabVoxels(volume, index, 1) }, camera, size, 0, how);
  let row = rows.next();
  while (!row.done) row = rows.next();
  return row.value.data;
}

test('cubic interpolation passes through the voxels, and never leaves the two around it', () => {
  const value = fc.integer({ min: -1000, max: 3000 });
  const property = fc.property(value, value, value, value, fc.integer({ min: 0, max: 100 }), (a, b, c, d, percent) => {
    const between = cubic(a, b, c, d, percent / 100);
    expect([cubic(a, b, c, d, 0) + 0, cubic(a, b, c, d, 1) + 0]).toEqual([b, c]);
    expect(between > Math.min(b, c) - 1e-9 && between < Math.max(b, c) + 1e-9).toBe(true);
  });
  fc.assert(property, { seed: 16, numRuns: 300 });
});

test.each(Object.keys(GRIDS))('a linear oblique plane is the reference’s slice, on the %s grid', (name) => {
  const [volume, camera, size] = [phantom(GRIDS[name], blobs), orbitCamera(31, 52, 70), { width: 30, height: 24 }];
  const expected = castRays({ volume, minimum: 0, camera, size, projection: makeProjection({ mode: 'slice' }) });
  const found = sampled(volume, camera, size, 'linear').map((value) => (value < OUTSIDE / 2 ? 0 : value));
  expect(difference(found, expected).worst).toBeLessThan(1e-3);
});

test('a cubic oblique plane has a quadratic’s own values, where a linear one has not', () => {
  const bowl = ([x, y, z]) => (x + 30) ** 2 + 2 * (y + 30) ** 2 + (z + 30) * (x + 30);
  const [volume, camera] = [phantom(centredGrid([16, 16, 12], [2, 2, 3]), bowl), orbitCamera(31, 52, 14)];
  const size = { width: 12, height: 12 };
  const expected = Float32Array.from({ length: 144 }, (_, n) =>
    bowl(screenToWorld(camera, size, [(n % 12) + 0.5, Math.floor(n / 12) + 0.5])),
  );
  expect(difference(sampled(volume, camera, size, 'cubic'), expected).worst).toBeLessThan(0.01);
  expect(difference(sampled(volume, camera, size, 'linear'), expected).worst).toBeGreaterThan(1);
});

test.each([
  ['upright', [0.3, 0], [0, 0.4]],
  ['mirrored', [-0.3, 0], [0, 1.7]],
  ['turned', [0, 0.3], [-0.3, 0]],
  ['tilted', [0.3, 0.1], [-0.1, 0.3]],
])('a zoomed plane, %s, has a quadratic’s values, its nearest voxels, and nothing beside it', (_, across, down) => {
  const bowl = (u, v) => (u + 1) ** 2 + 3 * (v + 1) ** 2;
  const plane = {
    width: 12,
    height: 10,
    data: Float32Array.from({ length: 120 }, (_, n) => bowl(n % 12, Math.floor(n / 12))),
  };
  const first = [0, 1].map((axis) => 5.03 - 25 * (across[axis] + down[axis]));
  const [smooth, blocks] = ['cubic', 'nearest'].map(
    (how) => zoomPlane(plane, { first, across, down }, { width: 50, height: 50 }, how).data,
  );
  const seen = new Set();
  smooth.forEach((value, n) => {
    const [u, v] = [0, 1].map((axis) => first[axis] + (n % 50) * across[axis] + Math.floor(n / 50) * down[axis]);
    const place =
      u < -0.5 || v < -0.5 || u > 11.5 || v > 9.5 ? 'outside' : u < 1 || v < 1 || u > 10 || v > 8 ? 'rim' : 'inside';
    seen.add(place);
    expect(blocks[n]).toBe(place === 'outside' ? Math.fround(OUTSIDE) : bowl(Math.round(u), Math.round(v)));
    if (place === 'inside') expect(value).toBeCloseTo(bowl(u, v), 3);
  });
  expect(seen.size).toBe(3);
});
