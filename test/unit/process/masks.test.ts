import fc from 'fast-check';
import { expect, test } from 'vitest';
import { worldToScreen } from '@core/geometry/camera';
import { distance } from '@core/geometry/vector';
import {
  combine,
  countVoxels,
  emptyMask,
  maskBytes,
  maskOfBytes,
  millilitresOf,
  runsOf,
  unpackMask,
} from '@core/segment/bit-mask';
import { ballsAt, seenInside } from '@core/segment/paint';
import { tintInSpace, tintOnSlice } from '@core/segment/pictures';
import { steerCamera, steeringOf } from '@renderer/features/gamepad/steering';
import { centredGrid, orbitCamera, phantom } from '../../support/phantoms';
import { SHEARED_AXES } from '../../support/process';

const grid = centredGrid([70, 41, 19], SHEARED_AXES);
const ball = (center, radius) => ({ grid, slices: ballsAt(grid, [center], radius) });
const wherever = (inside) => Uint8Array.from(phantom(grid, (point) => Number(inside(point))).voxels);
const mismatches = (a, b) => a.filter((value, at) => value !== b[at]).length;

test('the brush takes the voxels within its radius', () => {
  const place = fc.integer({ min: -2500, max: 2500 }).map((n) => n / 101);
  const property = fc.property(fc.tuple(place, place, place), fc.integer({ min: 1, max: 30 }), (center, size) => {
    const mask = ball(center, size + 0.123);
    const expected = wherever((point) => distance(point, center) <= size + 0.123);
    expect(mismatches(unpackMask(mask), expected)).toBe(0);
    expect(countVoxels(mask)).toBe(expected.filter(Boolean).length);
    const edges = [...expected.keys()].filter((at) => !expected[at] !== !expected[at - 1]);
    expect(runsOf(mask)).toEqual([...edges, expected.length].map((edge, n) => edge - (edges[n - 1] ?? 0)));
    expect(mismatches(unpackMask(maskOfBytes(grid, maskBytes(mask))), expected)).toBe(0);
  });
  fc.assert(property, { seed: 3, numRuns: 8 });
  expect(millilitresOf(ball([0, 0, 0], 12))).toBeCloseTo((4 / 3) * Math.PI * 1.2 ** 3, 1);
});

test('adding and erasing leave the earlier mask as it was', () => {
  const [a, b] = [ball([0, 0, 0], 9.1), ball([6, 0, 0], 7.1)];
  const before = countVoxels(a);
  const expected = wherever((point) => distance(point, [0, 0, 0]) <= 9.1 && distance(point, [6, 0, 0]) > 7.1);
  expect(mismatches(unpackMask(combine(combine(a, b.slices), b.slices, true)), expected)).toBe(0);
  expect(unpackMask(a).filter(Boolean)).toHaveLength(before);
  expect(combine(a, a.slices, true)).toEqual(emptyMask(grid));
});

test('saved bytes keep their layout', () => {
  const small = centredGrid([33, 1, 2]);
  const bytes = Uint8Array.of(0b101, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0);
  const voxels = unpackMask(maskOfBytes(small, bytes));
  expect([...voxels.keys()].filter((at) => voxels[at])).toEqual([0, 2, 33 + 8, 33 + 32]);
  expect(() => maskOfBytes(small, bytes.subarray(1))).toThrow('does not fit');
});

const size = { width: 120, height: 100 };

test.each([
  ['obliquely', grid, orbitCamera(33, 21)],
  ['in perspective', grid, { ...orbitCamera(80, -10), eyeDistance: 60 }],
  ['along the rows', centredGrid([40, 30, 20]), orbitCamera(90, 0)],
])('the scissors take what is seen inside a concave outline, %s', (_, on, camera) => {
  const outline = [
    [45.3, 38.1],
    [80.7, 38.1],
    [80.7, 47.2],
    [58.4, 47.2],
    [58.4, 63.9],
    [45.3, 63.9],
  ];
  const expected = phantom(on, (point) => {
    const [x, y] = worldToScreen(camera, size, point);
    return Number(x > 45.3 && y > 38.1 && ((x < 80.7 && y < 47.2) || (x < 58.4 && y < 63.9)));
  }).voxels;
  expect(expected.filter(Boolean).length).toBeGreaterThan(1000);
  expect(mismatches(unpackMask({ grid: on, slices: seenInside(on, camera, size, outline) }), expected)).toBe(0);
});

test.each([tintOnSlice, tintInSpace])('a tint lies where the mask is seen: %#', (tint) => {
  const center = [11, -5, 6];
  const camera = orbitCamera(20, 10, 64, tint === tintOnSlice ? [11 - 9.397, -5 - 3.42, 6] : [0, 0, 0]);
  const { pixels, width, height } = tint(ball(center, 6), [1, 0, 0], camera, size);
  const covered = [...Array(width * height).keys()].filter((at) => pixels[4 * at + 3] > 0);
  const mean = (of) => covered.reduce((sum, at) => sum + of(at) + 0.5, 0) / covered.length;
  const [x, y] = worldToScreen(camera, size, center);
  expect(Math.hypot(mean((at) => at % width) - x, mean((at) => Math.floor(at / width)) - y)).toBeLessThan(1);
  expect(Math.sqrt(covered.length / Math.PI) * 0.64).toBeCloseTo(6.3, 0);
});

test('a gamepad and a 3D mouse move the picture as they are pushed, and other devices do not', () => {
  const pad = (axes, pressed = -1) => ({
    id: 'Pad',
    mapping: 'standard',
    axes,
    buttons: Array.from({ length: 16 }, (_, n) => ({ value: Number(n === pressed) })),
  });
  const mouse = (axes) => ({ id: '3Dconnexion SpaceMouse Compact', mapping: '', axes, buttons: [] });
  const seen = (device, point) =>
    worldToScreen(steerCamera(orbitCamera(0, 0), steeringOf(device), 0.1, true), size, point);
  const [front, top] = [
    [0, -20, 0],
    [0, 0, 20],
  ];
  expect(seen(pad([1, 0, 0, 0]), front)[0]).toBeGreaterThan(63);
  expect(seen(pad([0, 0, 0, 1]), front)[1]).toBeCloseTo(58);
  expect(seen(pad([0, 0, 0, 0], 5), top)[0]).toBeGreaterThan(63);
  expect(seen(pad([0, 0, 0, 0], 7), top)[1]).toBeLessThan(17);
  expect(seen(mouse([1, 0, 0, 0, 0, 0]), front)[0]).toBeCloseTo(68);
  expect(seen(mouse([0, 0, 0, 1, 0, 0]), front)[1]).toBeGreaterThan(53);
  expect(steeringOf(pad([0.1, -0.1, 0, 0]))).toBeNull();
  expect(steeringOf({ ...mouse([-1, 0, 0, 0, 0, 0]), id: 'Dictation pedal' })).toBeNull();
});
