import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { screenToWorld, viewDirection, worldToScreen, zoomCamera } from '@core/geometry/camera';
import { indexToWorld, worldToIndex } from '@core/geometry/grid';
import { fitLandmarks } from '@core/geometry/landmarks';
import { acquiredPlane, alignedAxis, PLANE_AXES, planeAxes } from '@core/geometry/planes';
import { invertRigid, movePoint } from '@core/geometry/rigid';
import { add, cross, distance, dot, normalize, rotate, scale } from '@core/geometry/vector';
import { leapDistances } from '@core/projection/empty-space';
import { edgeLetters, patientLetters } from '@core/view/labels';
import { sliceStack } from '@core/view/slices';
import { alignedPlane } from '@core/volume/plane';
import { reducedGrid, reductionFor } from '@core/volume/reduction';
import { slabVoxels } from '@core/volume/volume';
import { centredGrid, GRIDS, noise, orbitCamera, phantom } from '../../support/phantoms';

const seeded = { seed: 4, numRuns: 80 };
const number = (most) => fc.integer({ min: -1000, max: 1000 }).map((n) => (n * most) / 1000);
const point = fc.tuple(number(200), number(200), number(200));
const axis = point.filter((p) => Math.hypot(...p) > 1).map(normalize);
const sourceOf = (volume) => ({ layout: volume, slice: (k) => slabVoxels(volume, k, 1) });

test('indices and screen points go there and back, and a zoom keeps its anchor', () => {
  const size = { width: 300, height: 200 };
  const property = fc.property(
    fc.constantFrom(...Object.values(GRIDS)),
    point,
    number(180),
    number(90),
    (grid, p, azimuth, elevation) => {
      expect(distance(indexToWorld(grid, worldToIndex(grid, p)), p)).toBeLessThan(1e-9);
      const camera = orbitCamera(azimuth, elevation, 80, p);
      const world = screenToWorld(camera, size, [40, 170]);
      expect(worldToScreen(zoomCamera(camera, size, 2.5, [40, 170]), size, world)).toEqual([
        expect.closeTo(40, 6),
        expect.closeTo(170, 6),
      ]);
    },
  );
  fc.assert(property, seeded);
});

describe('hanging', () => {
  test('the letters of the three planes', () => {
    expect(patientLetters(PLANE_AXES.axial)).toEqual({ left: 'R', right: 'L', top: 'A', bottom: 'P' });
    expect(patientLetters(PLANE_AXES.coronal)).toEqual({ left: 'R', right: 'L', top: 'S', bottom: 'I' });
    expect(patientLetters(PLANE_AXES.sagittal)).toEqual({ left: 'A', right: 'P', top: 'S', bottom: 'I' });
  });

  test('acquired slices are faced squarely and never mirrored, however they are stored', () => {
    const property = fc.property(axis, number(3.1), fc.boolean(), (about, angle, flip) => {
      const axes = [
        [0.7, 0, 0],
        [0, 1.1, 0],
        [0, 0.4, flip ? -3 : 3],
      ].map((vector) => rotate(vector, about, angle));
      const grid = centredGrid([9, 9, 9], axes);
      const [shown, usual] = [planeAxes(grid, acquiredPlane(grid)), PLANE_AXES[acquiredPlane(grid)]];
      expect(alignedAxis(grid, shown)).toBe(2);
      expect(dot(viewDirection(shown), viewDirection(usual))).toBeGreaterThan(0.5);
      expect(dot(shown.right, usual.right)).toBeGreaterThan(0.45);
    });
    fc.assert(property, seeded);
  });

  test('a radiograph’s own letters turn with it, and none are invented', () => {
    const info = { positioned: false, edgeLetters: ['L', 'F'], layout: { grid: centredGrid([4, 4, 1]) } };
    expect(edgeLetters(info, { right: [1, 0, 0], up: [0, -1, 0] })).toEqual({
      left: 'R',
      right: 'L',
      top: 'H',
      bottom: 'F',
    });
    expect(edgeLetters(info, { right: [0, -1, 0], up: [-1, 0, 0] })).toEqual({
      left: 'F',
      right: 'H',
      top: 'R',
      bottom: 'L',
    });
    expect(edgeLetters({ ...info, edgeLetters: undefined }, PLANE_AXES.axial)).toBeNull();
  });
});

test('scrolling visits each acquired slice, also across uneven gaps, and shows its own voxels', () => {
  const volume = { ...phantom(centredGrid([2, 2, 4], [1, 1, 2]), ([, , z]) => z), slicePlaces: [0, 0.4, 2.5, 3] };
  const stack = sliceStack(volume, { ...PLANE_AXES.axial, center: [0, 0, 0], fov: 9 });
  const cameras = [-3, 1, 2, 9].map(stack.cameraAt);
  expect(cameras.map(({ center }) => center[2])).toEqual([-3, expect.closeTo(-2.2), 2, 3]);
  expect(cameras.map((camera) => sliceStack(volume, camera).index)).toEqual([0, 1, 2, 3]);
  expect(
    cameras.map(({ center }) => alignedPlane(sourceOf(volume), 2, worldToIndex(volume.grid, center)[2], 0).data[0]),
  ).toEqual([-3, -1, 1, 3]);
});

test('a reduction meets both limits, and keeps the volume where it is', () => {
  const grid = centredGrid([512, 512, 2100], [0.5, 0.5, 1]);
  expect(reductionFor(grid, 4096, Infinity)).toEqual([1, 1, 1]);
  expect(reductionFor(grid, 2048, Infinity)).toEqual([1, 1, 2]);
  expect(reductionFor(grid, 4096, 140e6)).toEqual([2, 2, 1]);
  expect(indexToWorld(reducedGrid(grid, [2, 4, 3]), [-0.5, -0.5, -0.5])).toEqual(
    indexToWorld(grid, [-0.5, -0.5, -0.5]),
  );
});

test('leap distances are the chessboard distances to what is visible', () => {
  const random = noise(9, 0, 1);
  const dimensions = [11, 7, 9];
  const blocks = Array.from({ length: 11 * 7 * 9 }, (_, n) => ({
    at: [n % 11, Math.floor(n / 11) % 7, Math.floor(n / 77)],
    full: random() < 0.01,
  }));
  const ranges = Float32Array.from(blocks.flatMap(({ full }) => [0, Number(full)]));
  const expected = blocks.map(({ at }) =>
    Math.min(
      ...blocks.filter(({ full }) => full).map((other) => Math.max(...at.map((x, n) => Math.abs(x - other.at[n])))),
    ),
  );
  expect([...leapDistances({ dimensions, ranges }, (_, high) => high > 0)]).toEqual(expected);
});

describe('landmarks', () => {
  test('give back a known rigid transform, from three pairs or more', () => {
    const spread = fc
      .array(point, { minLength: 3, maxLength: 7 })
      .filter(([a, b, c]) => Math.hypot(...cross(add(b, scale(a, -1)), add(c, scale(a, -1)))) > 2e4);
    const property = fc.property(spread, axis, number(3.1), point, (points, about, angle, shift) => {
      const moved = (p) => add(rotate(p, about, angle), shift);
      const { transform, residual } = fitLandmarks(points.map((fixed) => ({ fixed, moving: moved(fixed) })));
      expect(residual).toBeLessThan(1e-6);
      expect(distance(movePoint(transform, [90, -40, 300]), moved([90, -40, 300]))).toBeLessThan(1e-6);
      expect(distance(movePoint(invertRigid(transform), moved([1, 2, 3])), [1, 2, 3])).toBeLessThan(1e-6);
    });
    fc.assert(property, seeded);
  });

  test('never mirror, and show a mirrored placing as a large residual', () => {
    const points = [
      [0, 0, 0],
      [60, 0, 0],
      [0, 50, 0],
      [0, 0, 70],
    ];
    const { transform, residual } = fitLandmarks(points.map(([x, y, z]) => ({ fixed: [x, y, z], moving: [-x, y, z] })));
    expect(dot(transform.rotation[0], cross(transform.rotation[1], transform.rotation[2]))).toBeCloseTo(1, 9);
    expect(residual).toBeGreaterThan(20);
  });

  test('on one line, or too few, are refused', () => {
    const pairs = [
      [0, 0, 0],
      [10, 10, 0.1],
      [50, 50, 0],
    ].map((fixed) => ({ fixed, moving: fixed }));
    expect(() => fitLandmarks(pairs)).toThrow(/on one line/);
    expect(() => fitLandmarks(pairs.slice(1))).toThrow(/Three or more/);
    expect(() => fitLandmarks([pairs[0], pairs[0], pairs[0]])).toThrow(/on one line/);
  });
});
