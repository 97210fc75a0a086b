import fs from 'node:fs';
import path from 'node:path';
import { PNG } from 'pngjs';
import { afterAll, expect, test } from 'vitest';
import { halftone } from '../../support/cli';
import { writeSeries } from '../../support/dicom';
import { temporaryFolder } from '../../support/serve.mjs';
import { bowed, bowedCentre } from '../../support/tubes';

const folder = temporaryFolder();
afterAll(() => fs.rmSync(folder, { recursive: true }));
const ct = path.join(folder, 'ct');
writeSeries(ct, {
  dimensions: [41, 41, 51],
  origin: [-20, -20, -25],
  value: (i, j, k) => bowed([i - 20, j - 20, k - 25]),
});
const ends = [`--from=${bowedCentre(-20)}`, `--to=${bowedCentre(20)}`];

test('it gives the line, its diameters and the stenosis, and writes the reformat', async () => {
  const out = path.join(folder, 'a.png');
  const picture = ['--out', out, '--width', 20, '--pixel', 0.25, '--window=190,10'];
  const result = await halftone('vessel', ct, ...ends, `--reference=${bowedCentre(-12)}`, '--json', ...picture);
  const { length, points, diameters, measured, stenosis } = JSON.parse(result.out);
  expect(length).toBeCloseTo(40.5, 0);
  expect([diameters.length, measured.filter(Boolean).length]).toEqual([points.length, points.length]);
  expect(stenosis.diameter).toBeCloseTo(0.6, 1);
  // The head is at the top, so the narrowing lies 12 mm down.
  const { width, height, data } = PNG.sync.read(fs.readFileSync(out));
  const lumenAt = (row) =>
    data.subarray(4 * width * row, 4 * width * (row + 1)).filter((byte, n) => n % 4 === 0 && byte > 127).length / 4;
  expect([width, Math.round(lumenAt(48)), Math.round(lumenAt(height - 48))]).toEqual([80, 4, 10]);
});

test.each([
  [2, '--angle goes with --out', [...ends, '--angle', 3]],
  [2, 'go together', [...ends, '--out', path.join(folder, 'b.nrrd'), '--mode', 'mip']],
  [1, 'no contrast', ['--from=15,15,0', '--to=15,15,9']],
])('it exits with %i and says “%s”', async (wanted, words, flags) => {
  const { code, err } = await halftone('vessel', ct, ...flags);
  expect([code, err.includes(words), wanted === 2 || err.includes(ct)]).toEqual([wanted, true, true]);
});
