import { expect, test } from 'vitest';
import { indexToWorld } from '@core/geometry/grid';
import { distance, dot, normalize, subtract } from '@core/geometry/vector';
import { degrees } from '@core/numbers';
import { maskWhere, runsOf } from '@core/segment/bit-mask';
import { indexAt } from '@main/anatomy/field';
import { ball, gridAbout, scanned } from '../../support/ct-phantom';
import { tasks } from '../../support/inline-tasks';
import { isInside, isWatertight, offSphere, opened } from './support';

const grid = gridAbout([80, 44, 44], [1, 1, 1]);
const sourceOf = (shape) => ({
  kind: 'mask',
  grid,
  runs: runsOf(maskWhere(grid, (voxel) => shape(...indexToWorld(grid, indexAt(grid, voxel))))),
});

test.each([
  ['apart', ball([-20, 0, 0], 12), ball([10, 5, 3], 8), Math.hypot(30, 5, 3) - 20],
  ['second inside', ball([0, 0, 0], 18), ball([6, 0, 0], 5), 7],
  ['first inside', ball([6, 0, 0], 5), ball([0, 0, 0], 18), 7],
  ['crossing', ball([-8, 0, 0], 12), ball([8, 0, 0], 8), 0],
])('the least distance of two balls: %s', async (relation, first, second, expected) => {
  const found = await (await opened()).clearance({ source: sourceOf(first) }, { source: sourceOf(second) });
  expect(found.relation).toBe(relation);
  expect(Math.abs(distance(...found.points) - expected)).toBeLessThan(0.3);
  // Two balls cross on a circle.
  if (relation === 'crossing') expect(found.points[0][0]).toBeCloseTo(2.5, 0);
});

test('the healthy side is mirrored as a closed surface, with its outline and its own volume', async () => {
  const { build } = await opened();
  const source = sourceOf((...point) => ball([22, 5, 3], 10)(...point) || ball([-25, 0, 0], 4)(...point));
  const mirror = { point: [2, 0, 0], normal: [1, 0, 0], side: 'left' };
  const { surface, mask, millilitres } = await build(source, { mirror });
  expect(offSphere(surface, [-18, 5, 3], 10)).toBeLessThan(0.4);
  expect(isWatertight(surface)).toBe(true);
  expect([surface.volume / 1000 / 4.189, millilitres / 4.189]).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 1)]);
  expect([isInside(mask, [-18, 5, 3]), isInside(mask, [-18, -9, 3])]).toEqual([true, false]);
  expect(
    offSphere((await build(source, { mirror: { ...mirror, side: 'right' } })).surface, [29, 0, 0], 4),
  ).toBeLessThan(0.4);
  await expect(build(source, { mirror: { ...mirror, point: [39, 0, 0] } })).rejects.toThrow(
    /Nothing of it lies on the left/,
  );
});

test('the plane of symmetry is found in a turned head with a defect', async () => {
  const [point, normal] = [[7, 0, 0], normalize([1, 0.2, -0.12])];
  const headAt = (...place) => {
    const across = dot(subtract(place, point), normal);
    const [, y, z] = place.map((part, axis) => part - across * normal[axis]);
    const radius = Math.hypot(across / 45, y / 55, z / 42);
    if (ball([22, -30, 0], 9)(Math.abs(across), y, z)) return -80;
    return radius > 1 ? -1000 : radius > 0.88 && !ball([40, 10, 10], 14)(across, y, z) ? 900 : 35;
  };
  const found = await tasks.run('find-mid-plane', scanned(headAt, [130, 130, 100], [2, 2, 2], { detail: 2 }));
  expect(degrees(Math.acos(dot(found.normal, normal)))).toBeLessThan(1.5);
  expect(Math.abs(dot(subtract(found.point, point), normal))).toBeLessThan(0.7);
  expect(found.symmetry).toBeGreaterThan(0.8);
});
