import fc from 'fast-check';
import { expect, test } from 'vitest';
import { indexToWorld, voxelCount } from '@core/geometry/grid';
import { distance } from '@core/geometry/vector';
import { complement, countVoxels, maskWhere, millilitresOf, unpackMask } from '@core/segment/bit-mask';
import { islandsOf } from '@core/segment/islands';
import { dilate, erode } from '@core/segment/morphology';
import { inPlane } from '@core/segment/paint';
import { blur } from '@main/anatomy/blur';
import { indexAt, readerOf } from '@main/anatomy/field';
import { ball, gridAbout, holds, overlap, randomNumbers } from '../../support/ct-phantom';
import { tasks } from '../../support/inline-tasks';

const maskOf = (grid, shape) => maskWhere(grid, (voxel) => shape(...indexToWorld(grid, indexAt(grid, voxel))));
const edited = (mask, edit) => tasks.run('edit-mask', { mask, edit });
const ballOf = (radius) => (4 / 3000) * Math.PI * radius ** 3;

const randomMasks = fc
  .tuple(fc.constantFrom(5, 32, 35), fc.integer({ min: 1, max: 1e6 }), fc.constantFrom(0.02, 0.3, 0.9))
  .map(([columns, seed, share]) => {
    // Sheared, as by a tilted gantry.
    const grid = {
      dimensions: [columns, 4, 3],
      origin: [0, 0, 0],
      axes: [
        [0.9, 0, 0],
        [0, 1.1, 0],
        [0.3, 0.6, 2],
      ],
    };
    const random = randomNumbers(seed);
    return maskWhere(grid, () => random() < share);
  });

test('dilation and erosion are those of a ball in patient space', () => {
  fc.assert(
    fc.property(randomMasks, fc.constantFrom(1, 2.3, 3.7), (mask, radius) => {
      const points = Array.from({ length: voxelCount(mask.grid) }, (_, voxel) =>
        indexToWorld(mask.grid, indexAt(mask.grid, voxel)),
      );
      const inside = unpackMask(mask);
      const near = (value) =>
        points.map((point) =>
          points.some((other, voxel) => inside[voxel] === value && distance(point, other) <= radius),
        );
      expect([...unpackMask(dilate(mask, radius))]).toEqual(near(1).map(Number));
      expect([...unpackMask(erode(mask, radius))]).toEqual(near(0).map((found) => Number(!found)));
      expect(countVoxels(mask) + countVoxels(complement(mask))).toBe(points.length);
    }),
    { seed: 15, numRuns: 25 },
  );
});

test.each([
  ['faces', 1],
  ['corners', 1.8],
])('islands by %s are what a flood finds', (contact, reach) => {
  fc.assert(
    fc.property(randomMasks, (mask) => {
      const left = [...unpackMask(mask).entries()].flatMap(([voxel, inside]) =>
        inside ? [indexAt(mask.grid, voxel)] : [],
      );
      const sizes = [];
      while (left.length > 0) {
        const found = left.splice(0, 1);
        for (const index of found)
          for (let n = left.length - 1; n >= 0; n--)
            if (distance(index, left[n]) <= reach) found.push(...left.splice(n, 1));
        sizes.push(found.length);
      }
      expect(islandsOf(mask, contact).all.map(({ voxels }) => voxels)).toEqual(sizes.sort((a, b) => b - a));
    }),
    { seed: 15, numRuns: 40 },
  );
});

test.each([[[0.7, 0.7, 1]], [[1, 1, 3]], [[2.5, 2.5, 2.5]]])(
  'a margin moves the edge by its millimetres on voxels of %j',
  async (spacing) => {
    const mask = maskOf(gridAbout([70, 70, 70], spacing), ball([0.3, 0.2, 0.4], 20));
    for (const millimetres of [10, 5, -5]) {
      const radius = Math.cbrt(millilitresOf(await edited(mask, { op: 'margin', millimetres })) / ballOf(1));
      expect(Math.abs(radius - 20 - millimetres)).toBeLessThan(0.2 * Math.max(...spacing));
    }
  },
);

test.each([0, 1, 2])('slices drawn across axis %d are filled between, along a slanting cone', async (axis) => {
  const cone = (...point) => {
    const [along, a, b] = [0, 1, 2].map((n) => point[(axis + n) % 3]);
    return Math.abs(along) < 20.1 && Math.hypot(a - 0.9 * along, b) < 8 + 0.15 * along;
  };
  const drawn = maskOf(gridAbout([61, 61, 61], [1, 1, 1]), (...point) => cone(...point) && point[axis] % 20 === 0);
  expect(overlap(await edited(drawn, { op: 'fill-between' }), cone).dice).toBeGreaterThan(0.94);
  await expect(edited(maskOf(drawn.grid, cone), { op: 'fill-between' })).rejects.toThrow(/no empty slice/);
});

const grid = gridAbout([60, 40, 40], [1, 1, 2]);
const [large, small] = [ball([-10, 0, 0], 14), ball([20, 0, 0], 5)];
const two = maskOf(grid, (...point) => large(...point) || small(...point));

test('holes are filled in space or in each slice, and islands kept by size or by a point', async () => {
  const hollow = maskOf(
    grid,
    (x, y, z) => large(x, y, z) && !ball([-15, 0, 0], 4)(x, y, z) && Math.hypot(x + 4, y) > 2,
  );
  const filled = async (withinSlices) => holds(await edited(hollow, { op: 'fill-holes', withinSlices }));
  expect(
    [-15, -4].map(
      (
        (inside) => (x) =>
          inside(x, 0, 1)
      )(await filled(false)),
    ),
  ).toEqual([true, false]);
  expect((await filled(true))(-4, 0, 1)).toBe(true);
  for (const [keep, shape] of [
    ['largest', large],
    [1, large],
    [[27, 0, 0], small],
  ])
    expect(overlap(await edited(two, { op: 'islands', keep }), shape).dice).toBe(1);
  await expect(edited(two, { op: 'islands', keep: [25, 18, 18] })).rejects.toThrow(/no part of the segment/);
});

test('smoothing takes a spike off and keeps the volume', async () => {
  const spiky = maskOf(grid, (x, y, z) => large(x, y, z) || (Math.hypot(y, z - 1) < 1 && x > 0 && x < 15));
  const smooth = await edited(spiky, { op: 'smooth', millimetres: 5 });
  expect([holds(spiky)(10, 0.5, 1), holds(smooth)(10, 0.5, 1)]).toEqual([true, false]);
  expect(millilitresOf(smooth) / millilitresOf(spiky)).toBeCloseTo(1, 1);
});

test('a mask on another grid is combined by its place in the patient', async () => {
  const turned = {
    dimensions: [80, 80, 80],
    origin: [20, 39, -20],
    axes: [
      [0, -1, 0],
      [-0.7, 0, 0],
      [0, 0, 0.5],
    ],
  };
  const cut = ball([-20, 0, 0], 10);
  const combined = (op) => edited(two, { op, other: maskOf(turned, cut) });
  const own = (...point) => large(...point) || small(...point);
  expect(overlap(await combined('union'), (...point) => own(...point) || cut(...point)).dice).toBeGreaterThan(0.99);
  expect(overlap(await combined('difference'), (...point) => own(...point) && !cut(...point)).dice).toBeGreaterThan(
    0.98,
  );
  expect(overlap(await combined('intersection'), (...point) => own(...point) && cut(...point)).dice).toBeGreaterThan(
    0.96,
  );
});

test('the flat brush takes one layer of voxels', () => {
  expect(inPlane(two, [0, 0, 3.4], [0, 0, -1]).slices.flatMap((slice, k) => (slice ? k : []))).toEqual([11]);
});

test('the blur kernel gives what three plain taps give, on rows of any length', () => {
  for (const dimensions of [
    [7, 3, 5],
    [1, 6, 2],
    [9, 1, 1],
  ]) {
    const [grid, random] = [gridAbout(dimensions, [1, 1, 1]), randomNumbers(3)];
    const values = Float32Array.from({ length: voxelCount(grid) }, () => 1000 * random());
    // A deviation of 0.6 cells takes one pass an axis.
    const plain = [0, 1, 2].reduce((from, axis) => {
      const beside = (place, step) =>
        readerOf(grid, from)(...indexAt(grid, place).map((index, n) => (n === axis ? index + step : index)));
      return from.map((value, place) => value + 0.18 * (beside(place, -1) + beside(place, 1) - 2 * value));
    }, values);
    expect([...blur({ grid, values }, 0.6).values]).toEqual([...plain].map((value) => expect.closeTo(value, 3)));
  }
});
