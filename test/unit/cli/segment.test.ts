import fs from 'node:fs';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { halftone } from '../../support/cli';
import { ball, scanned } from '../../support/ct-phantom';
import { temporaryFolder } from '../../support/serve.mjs';
import { writeFile } from '../study/support';

const folder = temporaryFolder();
afterAll(() => fs.rmSync(folder, { recursive: true }));
const inFolder = (name) => path.join(folder, name);
const [bone, lesion] = [ball([20, 0, 0], 10), ball([-15, 0, 0], 12)];
const valueAt = (x, y, z) => (Math.hypot(x, y) > 38 ? -1000 : bone(x, y, z) ? 900 : lesion(x, y, z) ? -60 : 40);
const { voxels } = scanned(valueAt, [84, 84, 42], [1, 1, 1.5], { detail: 1.5, noise: 5 });
const header =
  'NRRD0004\ntype: float\ndimension: 3\nsizes: 84 84 28\nspace: LPS\nspace directions: (1,0,0) (0,1,0) (0,0,1.5)\nspace origin: (-41.5,-41.5,-20.25)\nendian: little\nencoding: raw\n\n';
const ct = writeFile(folder, 'ct.nrrd', header, Buffer.from(voxels.slice().buffer));

/** The radius of a ball as large as what was written. */
async function radiusOf(...flags) {
  const { code, err } = await halftone('segment', ct, ...flags);
  expect(code, err).toBe(0);
  return Math.cbrt((Number(err.match(/([\d.]+) ml/)[1]) * 3000) / (4 * Math.PI));
}

test('clicks, edits and a preset give masks and meshes in the patient’s coordinates', async () => {
  expect(
    await radiusOf('--inside=-15,0,0', '--outside=5,0,0', '--margin', 3, '--out', inFolder('a.nii.gz')),
  ).toBeCloseTo(15, 0);
  const { out } = await halftone('probe', inFolder('a.nii.gz'), '--at=-28,0,0', '--at=15,0,0', '--json');
  expect(JSON.parse(out).values).toEqual([1, 0]);
  const flags = ['--preset', 'bone', '--add', inFolder('a.nii.gz'), '--keep-at=20,0,0', '--out', inFolder('b.stl')];
  expect(await radiusOf(...flags)).toBeCloseTo(10, 0);
  const stl = fs.readFileSync(inFolder('b.stl'));
  const xs = Array.from({ length: stl.readUInt32LE(80) }, (_, triangle) => stl.readFloatLE(96 + 50 * triangle));
  expect((Math.min(...xs) + Math.max(...xs)) / 2).toBeCloseTo(20, 0);
});

test.each([
  [2, 'Give --preset', []],
  [2, 'must end in', ['--preset', 'bone', '--out', 'a.png']],
  [1, 'ct.nrrd: no vessel holds enough contrast', ['--preset', 'vessel']],
  [1, 'ct.nrrd: the point 500,0,0 lies outside', ['--inside=500,0,0']],
])('exits with %d and writes nothing: %s', async (code, message, flags) => {
  expect(await halftone('segment', ct, '--out', inFolder('none.stl'), ...flags)).toMatchObject({
    code,
    err: expect.stringContaining(message),
  });
  expect(fs.existsSync(inFolder('none.stl'))).toBe(false);
});
