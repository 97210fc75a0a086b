import fs from 'node:fs';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { halftone } from '../../support/cli';
import { writeSeries } from '../../support/dicom';
import { temporaryFolder } from '../../support/serve.mjs';

const folder = temporaryFolder();
afterAll(() => fs.rmSync(folder, { recursive: true }));

// Half is 0. The rest is 397 and 403 by turns in the upper rows, and 596 and 604 in the lower.
const study = path.join(folder, '=study');
writeSeries(study, {
  dimensions: [8, 4, 2],
  modality: 'MR',
  value: (i, j, k) => (k === 0 ? 0 : j < 2 ? 397 + 6 * (i % 2) : 596 + 8 * (i % 2)),
  spacing: [1, 10, 50],
});

const json = async (...args) => JSON.parse((await halftone('tone', ...args, '--json')).out);

test('statistics, greys and figures', async () => {
  const report = await json(study, '--operator', 'logarithmic', '--values=-5,0,24,604');
  expect(report.statistics).toMatchObject({
    minimum: 0,
    maximum: 604,
    mean: 250,
    range: 604,
    logAverage: expect.closeTo((398 * 404 * 597 * 605) ** 0.25, 6),
  });
  expect(report.values).toEqual([0, 0, expect.closeTo(Math.log(25) / Math.log(605), 9), 1]);
  expect(report.window).toEqual({ center: expect.any(Number), width: expect.any(Number), error: expect.closeTo(0, 2) });
});

test('two spheres give the contrast-to-noise ratio', async () => {
  const { figures } = await json(
    study,
    '--operator',
    'linear',
    '--window=500,255',
    '--region=3.5,0,50,2',
    '--against=3.5,30,50,2',
  );
  expect(figures).toEqual({ black: 0, white: 0, levels: 2, entropy: 1, contrastToNoise: expect.closeTo(200 / 5, 0) });
});

test('several paths give an array, in which a bad one costs only itself', async () => {
  const missing = path.join(folder, 'missing');
  const { code, out, err } = await halftone(
    'tone',
    study,
    missing,
    study,
    '--operator',
    'drago',
    '--bias',
    '0.7',
    '--json',
  );
  const good = { path: study, controls: 'Bias 0.7, Display maximum 100', figures: { levels: 4 } };
  expect(JSON.parse(out)).toMatchObject([good, { path: missing, error: expect.any(String) }, good]);
  expect([code, err.includes(missing)]).toEqual([1, true]);
});

test('--modality finds the same kind of series in any study', async () => {
  const both = path.join(folder, 'both');
  for (const modality of ['CT', 'PT']) writeSeries(both, { modality });
  const { out } = await halftone('tone', both, study, '--modality', 'pt', '--operator', 'drago', '--json');
  expect(JSON.parse(out)).toMatchObject([{ units: 'Bq/ml' }, { error: `${study}: it holds no pt series.` }]);
});

test('CSV has a row for each path', async () => {
  const [head, row] = (await halftone('tone', study, '--operator', 'linear', '--window=500,255', '--csv')).out
    .trim()
    .split('\r\n');
  expect(Object.fromEntries(head.split(',').map((name, n) => [name, row.split(',')[n]]))).toMatchObject({
    operator: 'linear',
    window_width: '255',
    grey_levels: '4',
    entropy_bits: '2',
  });
});

test.each([
  [['--operator', 'sepia']],
  [['--operator', 'drago', '--key', '1']],
  [['--operator', 'drago', '--against=0,0,0,1']],
  [[]],
])('%j is wrong usage', async (args) => {
  expect((await halftone('tone', study, ...args)).code).toBe(2);
});

test.each(['serve', 'info', 'probe', 'tone', 'render', 'demo'])('%s has --help', async (command) => {
  expect(await halftone(command, '--help')).toMatchObject({
    code: 0,
    out: expect.stringContaining(`Usage: halftone ${command}`),
  });
});

test('a mapping file of version 1 maps as it was saved, and a wrong one is refused by name', async () => {
  const [saved, ct] = ['test/fixtures/mapping-1/tissues.json', path.join(folder, 'ct')];
  writeSeries(ct);
  expect((await json(ct, '--mapping', saved, '--values=-800,-300,60')).values).toEqual(
    [0.125, 0.25, 0.625].map((grey) => expect.closeTo(grey, 9)),
  );
  const changed = (name, from, to) => {
    fs.writeFileSync(path.join(folder, name), fs.readFileSync(saved, 'utf8').replace(from, to));
    return halftone('tone', ct, '--mapping', path.join(folder, name));
  };
  const failures = await Promise.all([
    changed('newer.json', '"version": 1', '"version": 2'),
    changed('dose.json', '"HU"', '"Gy"'),
    changed('width.json', '"width": 200', '"width": -2'),
    halftone('tone', ct, '--mapping', saved, '--gain', 2),
    halftone('tone', ct, '--operator', 'local', '--values', 5),
  ]);
  expect(failures).toMatchObject([
    { code: 1, err: expect.stringContaining('newer.json: it is from a newer Halftone') },
    { code: 1, err: expect.stringContaining('dose.json: it maps Gy, and this series is in HU') },
    { code: 1, err: expect.stringContaining('width.json: mapping.controls.tissues.1.width is wrong') },
    { code: 2, err: expect.stringContaining('cannot be used with') },
    { code: 2, err: expect.stringContaining('a value has no one grey') },
  ]);
});
