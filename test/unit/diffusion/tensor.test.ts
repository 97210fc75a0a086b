import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { glyphOf, glyphsInPlane, outlineOf } from '@core/diffusion/glyphs';
import { readWeightings } from '@core/diffusion/gradients';
import { confidenceOf, designOf, fitWeights, shapeOf } from '@core/diffusion/tensor';
import { indexToWorld } from '@core/geometry/grid';
import { dot, normalize, rotate, scale } from '@core/geometry/vector';
import { fitSeries } from '@main/diffusion/fit';
import { scan } from '@main/study/scan';
import { writeDiffusion } from '../../support/diffusion';
import { tasks } from '../../support/inline-tasks';
import { centredGrid } from '../../support/phantoms';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'halftone-diffusion-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

async function fitFile(file) {
  const [series] = (await scan([file], { tasks })).series;
  return { grid: series.info.layout.grid, ...(await fitSeries(series, undefined, { tasks })).fitted };
}

const oblique = [
  [2, 0, 0],
  [0, 2.5, 0],
  [0, 0, 3],
].map((axis) => rotate(axis, normalize([1, 2, 3]), 0.6));

test.each([
  ['right-handed', oblique],
  ['left-handed', oblique.with(1, scale(oblique[1], -1))],
  [
    'sagittal',
    [
      [0, 2, 0],
      [0, 0, -2],
      [3, 0, 0],
    ],
  ],
])('the fit recovers a tensor in patient space on a %s grid', async (_, axes) => {
  const fibre = normalize([2, -1, 3]);
  const grid = centredGrid([4, 3, 5], axes);
  const { tensors, anisotropy, diffusivity, direction } = await fitFile(
    writeDiffusion(folder, grid, (point) => (dot(point, axes[2]) < -1 ? null : fibre)),
  );
  const shape = shapeOf(tensors.subarray(6 * 59));
  expect(Math.abs(dot(shape.direction, fibre))).toBeCloseTo(1, 5);
  [1.7, 0.3, 0.3].forEach((value, n) => expect(shape.eigenvalues[n]).toBeCloseTo(value, 2));
  expect(anisotropy[59]).toBeCloseTo(1.4 / Math.sqrt(1.7 ** 2 + 2 * 0.09), 4);
  expect(diffusivity[59]).toBeCloseTo(2.3 / 3, 4);
  expect([...direction.subarray(4 * 59)]).toEqual([109, 54, 163, 255]);
  expect([anisotropy[0], ...tensors.subarray(0, 6)]).toEqual(Array(7).fill(0));
});

describe('bval and bvec', () => {
  const read = (bval, bvec, axes = [1, 1, 1]) =>
    readWeightings(
      { name: 'a.bval', bytes: Buffer.from(bval) },
      { name: 'a.bvec', bytes: Buffer.from(bvec) },
      centredGrid([2, 2, 2], axes),
      2,
    );
  const bvec = '0 0.6\n0 0.8\n0 0\n';

  test('mean the same whichever way the first axis is stored, as in FSL', () => {
    for (const axes of [
      [1, 1, 1],
      [-1, 1, 1],
    ])
      expect(read('0 1000', bvec, axes)[1].direction.map((part) => part + 0)).toEqual([-0.6, 0.8, 0]);
  });

  test('may be columns, with commas, a mark of their encoding or NaN for no direction', () => {
    const expected = read('0 1000', bvec);
    expect(read('\ufeff0\r\n1e3\r\n', 'nan,nan,nan\r\n.6, .8, 0\r\n')).toEqual(expected);
    expect(read(Buffer.from('\ufeff0\t1000', 'utf16le'), Buffer.from(bvec, 'utf16le').swap16())).toEqual(expected);
  });

  test.each([
    ['0 1000 1000', bvec, 'a.bval: it has 3 b-values, and the series has 2 volumes'],
    ['0 999,5', bvec, 'a.bval: “999,5” is no number'],
    ['0 -5', bvec, 'negative'],
    ['0 1000', '0 1\n0 0', 'a.bvec: it needs three rows of 2'],
    ['0 1000', '0 0.5\n0 0\n0 0', 'direction 2 has the length 0.50'],
  ])('are refused where they do not fit: %j %j', (bval, vectors, message) =>
    expect(() => read(bval, vectors)).toThrow(message),
  );

  test('must span a tensor', () => {
    const flat = Array.from({ length: 9 }, (_, n) => ({ b: n && 1000, direction: [Math.cos(n), Math.sin(n), 0] }));
    expect(() => fitWeights(flat)).toThrow('six directions');
  });
});

test('confidence is 1 for signals that a tensor explains, and falls with what it leaves', () => {
  const weightings = [0, 0, 1000, 1000].map((b) => ({ b, direction: [1, 0, 0] }));
  // A trace image has no say.
  const design = designOf([...weightings, { b: 1000, direction: [0, 0, 0] }]);
  expect(confidenceOf([2, 1, 1, 0, 0, 0], [7, 7, 5, 5, 99], design)).toBeCloseTo(1, 6);
  expect(confidenceOf([2, 1, 1, 0, 0, 0], [7.1, 6.9, 5.1, 4.9, 99], design)).toBeCloseTo(Math.exp(-0.1), 6);
});

test('a glyph is drawn along its fibre, in the plane that is asked for', () => {
  const tensor = [1, 1, 0.5, 0.5, 0, 0];
  const [xx, xy, yy] = outlineOf(glyphOf(tensor, [0, 0, 0], 3), [1, 0, 0], [0, 1, 0]);
  [2, 1, 2].forEach((value, n) => expect([xx, xy, yy][n]).toBeCloseTo(value, 6));
  const field = { grid: centredGrid([4, 5, 3], [2, 2, 3]), tensors: Float32Array.from(Array(60).fill(tensor).flat()) };
  const plane = { point: [0, 0, 3.4], normal: [0, 0, 1] };
  expect(glyphsInPlane(field, plane, 0).map(({ center }) => center[2])).toEqual(Array(20).fill(3));
  expect(glyphsInPlane(field, plane, 3)).toHaveLength(6);
});

test.skipIf(!process.env.HALFTONE_CORPUS)(
  'the corpus callosum runs left to right, and its forceps curve away from it',
  async () => {
    const { grid, tensors, anisotropy } = await fitFile(path.join(process.env.HALFTONE_CORPUS, 'dwi'));
    const [columns, rows] = grid.dimensions;
    const voxels = [...anisotropy.keys()]
      .filter((at) => anisotropy[at] > 0)
      .map((at) => ({
        point: indexToWorld(grid, [at % columns, Math.floor(at / columns) % rows, Math.floor(at / columns / rows)]),
        ...shapeOf(tensors.subarray(6 * at)),
      }));
    const mean = (some, of) => some.reduce((sum, voxel) => sum + of(voxel), 0) / some.length;
    const middle = [0, 1, 2].map((axis) => mean(voxels, ({ point }) => point[axis]));
    const tracts = voxels
      .map((voxel) => ({ ...voxel, offset: voxel.point.map((part, axis) => part - middle[axis]) }))
      .filter(
        ({ anisotropy, diffusivity, offset }) =>
          anisotropy > 0.55 && diffusivity > 0.5 && Math.abs(offset[1]) < 50 && offset[2] < 5,
      );
    const callosum = tracts.filter(({ offset }) => Math.abs(offset[0]) < 4);
    expect(callosum.length).toBeGreaterThan(20);
    expect(mean(callosum, ({ direction }) => Math.abs(direction[0]))).toBeGreaterThan(0.85);
    // A wrong sign on x would leave the midline as it is, and bend these the other way.
    const forceps = tracts.filter(({ offset: [x, y] }) => Math.abs(x) > 6 && Math.abs(x) < 18 && Math.abs(y) > 28);
    expect(
      mean(forceps, ({ direction, offset }) => direction[0] * direction[1] * Math.sign(offset[0] * offset[1])),
    ).toBeGreaterThan(0.1);
  },
);
