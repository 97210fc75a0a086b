import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { worldToScreen } from '@core/geometry/camera';
import { add, distance, dot, normalize, subtract } from '@core/geometry/vector';
import { isHidden, pickSurface } from '@core/illustration/pick';
import { signedVolume } from '@core/surface/mesh';
import { meshOutline } from '@core/surface/outline';
import { finishMesh } from '@main/surface/build';
import { principalCurvatures } from '@main/surface/curvature';
import { MeshFilter } from '@main/surface/smoothing';
import { extractSurface } from '@main/surface/extract';
import { compact } from '@main/surface/shared-arrays';
import { thresholdMesh } from '@main/surface/threshold';
import { ball, centredGrid, GRIDS, noise, orbitCamera, sum } from '../../support/phantoms';
import { sharedPhantom } from '../../support/shared-phantom';
import { isWatertight, offSphere, vectorsOf, work, worstTilt } from './support';

const ballVolume = (radius) => (4 / 3) * Math.PI * radius ** 3;
const meshOf = (field, grid = GRIDS.plain) => extractSurface(sharedPhantom(grid, field), { low: 500 }, work);
const finish = (mesh, steps) =>
  finishMesh(mesh, { keep: 'all', without: [], smoothing: 0, triangles: null, ...steps }, work);
const described = (mesh) => work.tasks.run('surface-describe', mesh);
const tube =
  (radius) =>
  ([x, y]) =>
    500 + 300 * (radius - Math.hypot(x - 0.3, y - 0.2));

describe('flying edges', () => {
  const mirrored = centredGrid(
    [41, 41, 41],
    [
      [0, 1, 0],
      [1, 0, 0],
      [0, 0.2, 1],
    ],
  );
  test.each(Object.entries({ ...GRIDS, mirrored }))(
    'a ball on the %s grid is true, with its normals outward',
    async (_, grid) => {
      const center = [2, -1, 1.5];
      for (const stored of [{}, { type: 'int16', slope: 0.5, intercept: -300 }]) {
        const mesh = await extractSurface(
          sharedPhantom(grid, ball(center, 12, 1000, 8), stored),
          { low: 500, normals: true },
          work,
        );
        expect(offSphere(mesh, center, 12)).toBeLessThan(0.1);
        expect(signedVolume(mesh) / ballVolume(12)).toBeCloseTo(1, 1);
        const points = vectorsOf(mesh.positions);
        expect(
          vectorsOf(mesh.normals).every((normal, at) => dot(normal, normalize(subtract(points[at], center))) > 0.99),
        ).toBe(true);
      }
    },
  );

  test('any voxels give a watertight mesh, with one vertex on each crossed edge', async () => {
    const side = (max) => fc.integer({ min: 1, max });
    const property = fc.asyncProperty(
      side(140),
      side(5),
      side(5),
      fc.nat(),
      fc.constantFrom('int16', 'float32'),
      async (x, y, z, seed, type) => {
        const volume = sharedPhantom(centredGrid([x, y, z]), noise(seed, 0, 9), { type });
        if (type === 'float32') volume.voxels[seed % volume.voxels.length] = NaN;
        const mesh = await extractSurface(volume, { low: 3, high: 7, normals: true }, work);
        const inside = (at) => volume.voxels[at] >= 3 && volume.voxels[at] <= 7;
        let crossings = 0;
        volume.voxels.forEach((_, at) => {
          for (const [stride, count] of inside(at)
            ? [
                [1, x],
                [x, y],
                [x * y, z],
              ]
            : []) {
            const index = Math.floor(at / stride) % count;
            crossings += (index === 0 || !inside(at - stride)) + (index === count - 1 || !inside(at + stride));
          }
        });
        expect(mesh.positions.length / 3).toBe(crossings);
        expect(isWatertight(mesh)).toBe(true);
        expect([...mesh.positions, ...mesh.normals].every(Number.isFinite)).toBe(true);
      },
    );
    await fc.assert(property, { seed: 6, numRuns: 40 });
  });

  test('the crop box cuts and caps', async () => {
    const crop = { low: [0.5, 0, 0], high: [1, 1, 1] };
    const mesh = await extractSurface(
      sharedPhantom(centredGrid([40, 40, 40]), ball([0, 0, 0], 15, 1000)),
      { low: 500, crop },
      work,
    );
    expect(isWatertight(mesh)).toBe(true);
    expect(Math.min(...vectorsOf(mesh.positions).map(([x]) => x))).toBeCloseTo(0, 4);
    expect(signedVolume(mesh) / ballVolume(15)).toBeCloseTo(0.5, 1);
  });

  test('a range that holds no voxel is refused', async () => {
    const volume = sharedPhantom(GRIDS.plain, () => 32767, { type: 'int16' });
    await expect(finish(await extractSurface(volume, { low: 40000 }, work))).rejects.toThrow(
      'No voxel lies in this range',
    );
  });
});

test('parts are kept and removed by size and by a point', async () => {
  const hollow = sum(ball([-7, 0, 0], 11, 1000), ball([-7, 0, 0], 5, -1000));
  const mesh = await meshOf(sum(hollow, ball([13, 0, 0], 5, 1000), ball([10, 15, 15], 1.2, 1000)));
  const volumeOf = async (steps) => signedVolume(await finish(mesh, steps)) / ballVolume(1);
  expect(Math.cbrt(await volumeOf({ keep: 'largest' }))).toBeCloseTo(11, 0);
  expect(Math.cbrt(await volumeOf({ keep: [18, 0, 0] }))).toBeCloseTo(5, 0);
  expect(await volumeOf({ keep: 'large' })).toBeCloseTo(
    (await volumeOf({ keep: 'largest' })) + (await volumeOf({ keep: [18, 0, 0] })),
    2,
  );
  expect(offSphere(await finish(mesh, { keep: 'large', without: [[-18, 0, 0]] }), [13, 0, 0], 5)).toBeLessThan(0.3);
});

describe('smoothing', () => {
  test('removes the steps of a binary ball and keeps its volume', async () => {
    const stepped = await meshOf(ball([0.3, 0.1, 0], 14, 1000, 0.001));
    const smooth = await finish(stepped, { smoothing: 2 });
    expect(offSphere(stepped, [0.3, 0.1, 0], 14)).toBeGreaterThan(0.4);
    expect(offSphere(smooth, [0.3, 0.1, 0], 14)).toBeLessThan(0.33);
    expect(worstTilt(stepped, [0.3, 0.1, 0])).toBeGreaterThan(20);
    expect(worstTilt(smooth, [0.3, 0.1, 0])).toBeLessThan(8);
    expect(signedVolume(smooth) / signedVolume(stepped)).toBeCloseTo(1, 2);
  });

  test.each([
    ['a thin vessel', tube(1.3), 1.5],
    ['a thin vessel, however hard', tube(1.3), 6],
    ['a small lesion', ball([0, 0, 0], 2.5, 1000), 4],
    ['a plate', ([x, y, z]) => 500 + 300 * Math.min(1 - Math.abs(x), 15 - Math.hypot(y, z)), 2],
  ])('does not shrink %s', async (_, field, smoothing) => {
    const mesh = await meshOf(field);
    expect(Math.abs(signedVolume(await finish(mesh, { smoothing })) / signedVolume(mesh) - 1)).toBeLessThan(
      smoothing > 5 ? 0.1 : 0.05,
    );
  });
});

test('simplifying in pieces leaves a closed mesh of the same shape', async () => {
  const mesh = await meshOf(ball([0, 0, 0], 80, 1000), centredGrid([165, 165, 165]));
  expect(mesh.indices.length / 3).toBeGreaterThan(200_000);
  const { positions, indices } = await finish(mesh, { triangles: 5000 });
  expect(indices.length / 3).toBeLessThanOrEqual(5000);
  expect(isWatertight({ indices })).toBe(true);
  expect(offSphere(compact(positions, indices), [0, 0, 0], 80)).toBeLessThan(0.1);
  expect(signedVolume({ positions, indices }) / ballVolume(80)).toBeGreaterThan(0.99);
});

test('closing fills a pore, a core keeps the faint voxels near it, and a margin drops them', async () => {
  const plain = { low: 100, region: 'all', closing: 0, denoise: 0, core: null, margin: 0 };
  const pitted = sharedPhantom(GRIDS.plain, sum(ball([0, 0, 0], 12, 200), ball([0, 0, 0], 2, -200)), { type: 'int16' });
  expect(offSphere(await thresholdMesh(pitted, plain, work), [0, 0, 0], 12)).toBeGreaterThan(9);
  expect(
    offSphere(await thresholdMesh(pitted, { ...plain, closing: 3, denoise: 0.6 }, work), [0, 0, 0], 12),
  ).toBeLessThan(0.4);
  const pair = sharedPhantom(
    GRIDS.plain,
    sum(ball([-10, 0, 0], 7, 200), ball([-10, 0, 0], 5, 500), ball([12, 0, 0], 6, 200)),
  );
  expect(offSphere(await thresholdMesh(pair, { ...plain, core: 400 }, work), [-10, 0, 0], 7)).toBeLessThan(0.4);
  expect(offSphere(await thresholdMesh(pair, { ...plain, high: 400, margin: 3 }, work), [12, 0, 0], 6)).toBeLessThan(
    0.4,
  );
});

test('curvatures and directions are those of a tube, a ball and a cavity', async () => {
  const rod = await described(await meshOf(tube(8)));
  const { curvatures, directions } = principalCurvatures(rod.positions, rod.normals[2], new MeshFilter(rod));
  const middle = vectorsOf(rod.positions).flatMap((point, at) => (Math.abs(point[2]) < 4 ? at : []));
  const meanOf = (value) => middle.reduce((total, at) => total + value(at), 0) / middle.length;
  expect(meanOf((at) => rod.curvatures[2 * at])).toBeCloseTo(1 / 8, 2);
  expect(meanOf((at) => Math.abs(curvatures[2 * at + 1]))).toBeLessThan(0.01);
  expect(meanOf((at) => Math.abs(directions[3 * at + 2]))).toBeGreaterThan(0.98);
  expect(meanOf((at) => Math.abs(rod.strokeAxes[3 * at + 2]))).toBeGreaterThan(0.98);

  const round = await meshOf(ball([0, 0, 0], 10, 1000, 6));
  for (const sign of [1, -1]) {
    const surface = await described({ ...round, indices: sign > 0 ? round.indices : round.indices.toReversed() });
    expect(surface.curvatures.reduce((a, b) => a + b) / surface.curvatures.length).toBeCloseTo(sign / 10, 2);
  }
});

test('a point is picked, hidden and outlined where the ball is', async () => {
  const center = [4, -2, 3];
  const surface = await described(await meshOf(ball(center, 10, 1000, 6)));
  const solid = { surface, visible: true, opacity: 1 };
  const [camera, size] = [orbitCamera(90, 0), { width: 300, height: 200 }];
  const [front, back] = [add(center, [8, 0, 6]), add(center, [-8, 0, 6])];
  expect(distance(pickSurface([solid], camera, size, worldToScreen(camera, size, back)).point, front)).toBeLessThan(
    0.1,
  );
  expect(pickSurface([solid], camera, size, [5, 5])).toBeNull();
  expect(pickSurface([{ ...solid, visible: false }], camera, size, [150, 100])).toBeNull();
  expect([front, back].map((point) => isHidden([solid], camera, point))).toEqual([false, true]);
  expect(isHidden([{ ...solid, opacity: 0.3 }], camera, back)).toBe(false);

  const ends = meshOutline(surface, camera, size);
  const [x, y] = worldToScreen(camera, size, center);
  expect(ends.length).toBeGreaterThan(100);
  for (let at = 0; at < ends.length; at += 2)
    expect((Math.hypot(ends[at] - x, ends[at + 1] - y) * 64) / 200).toBeCloseTo(Math.sqrt(84), 0);
});
