import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { PNG } from 'pngjs';
import { afterAll, expect, test } from 'vitest';
import { halftone } from '../../support/cli';
import { PET_SUV_FACTOR, writeSeries } from '../../support/dicom';

const root = fs.mkdtempSync(path.join(os.tmpdir(), 'halftone-render-'));
afterAll(() => fs.rmSync(root, { recursive: true }));

function series(name, options) {
  writeSeries(path.join(root, name), options);
  return path.join(root, name);
}

// The value is column + 10 · row + 100 · slice.
const ct = series('ct', { dimensions: [4, 4, 4] });
const whole = ['--fov=4', '--size=4'];
let outputs = 0;

async function render(input, extension, ...flags) {
  const file = path.join(root, `${outputs++}.${extension}`);
  const { code, err } = await halftone('render', input, '--out', file, ...flags);
  expect(code, err).toBe(0);
  const bytes = fs.readFileSync(file);
  if (extension === 'png') {
    const { data, color } = PNG.sync.read(bytes);
    return [...data].filter((_, at) => at % 4 < (color ? 3 : 1));
  }
  return [...new Float32Array(new Uint8Array(bytes.subarray(bytes.indexOf('\n\n') + 2)).buffer)];
}

test('values run top row first, with the patient’s left on the right', async () => {
  const rows = [330, 230, 130, 30].flatMap((first) => [first, first + 1, first + 2, first + 3]);
  expect(await render(ct, 'nrrd', '--mode=mip', '--center=1.5,0,1.5', ...whole)).toEqual(rows);
});

test('slab, crop and clip limit a ray', async () => {
  const ray = ['--center=1,1,1', '--size=1'];
  expect(await render(ct, 'nrrd', '--mode=mip', '--slab=1', ...ray)).toEqual([116]);
  expect(await render(ct, 'nrrd', '--mode=xray', '--crop=0,1,0,0.75,0,1', '--clip=0,0.5,0,0,-2,0', ...ray)).toEqual([
    116,
  ]);
});

test('a picture goes through the window, the inversion and the colour map', async () => {
  const flags = ['--mode=slice', '--center=1,1,1', '--size=1', '--window=86,100'];
  expect(await render(ct, 'png', ...flags)).toEqual([191]);
  expect(await render(ct, 'png', ...flags, '--invert', '--colour-map=red')).toEqual([64, 0, 0]);
});

test('a transfer function from a file gives premultiplied colour', async () => {
  const file = path.join(root, 'transfer.json');
  fs.writeFileSync(file, JSON.stringify([{ value: 0, opacity: 0.5, colour: [1, 0.5, 0] }]));
  const flags = ['--mode=dvr', '--no-lighting', '--transfer', file, '--center=1,1,1', '--size=1'];
  const colour = await render(ct, 'nrrd', ...flags);
  [1, 0.5, 0, 1].forEach((share, n) => expect(colour[n]).toBeCloseTo(share * (1 - 0.5 ** 4), 5));
});

test('the cinematic look changes the light, and the table goes only when asked', async () => {
  const value = (i, j) => (Math.hypot(i - 20, j - 14) < 12 ? 500 : j === 34 || j === 35 ? 900 : -1000);
  const trunk = series('trunk', { dimensions: [40, 40, 12], spacing: [3, 3, 3], value });
  const draw = (...flags) => render(trunk, 'nrrd', '--mode=dvr', '--size=9', '--fov=110', ...flags);
  const plain = await draw();
  const cinematic = await draw('--cinematic', '--remove-table', '--fit-preset');
  // The middle row's first pixel sees the table alone, and its fifth the trunk.
  const [table, middle] = [4 * 36, 4 * 40];
  expect([plain[table + 3], cinematic[table + 3]].map(Math.round)).toEqual([1, 0]);
  expect(cinematic[middle + 3]).toBeCloseTo(1, 1);
  expect(await draw('--remove-table', '--fit-preset')).not.toEqual(cinematic);
});

test('PET can be given as SUV', async () => {
  const pet = series('pet', { modality: 'PT', value: () => 3000 });
  expect((await render(pet, 'nrrd', '--mode=mip', '--units=suv', '--size=1'))[0]).toBeCloseTo(3000 * PET_SUV_FACTOR, 4);
});

test('an unplaced MONOCHROME1 image is faced as stored, inverted once, on black', async () => {
  const tags = {
    ImagePositionPatient: undefined,
    ImageOrientationPatient: undefined,
    PhotometricInterpretation: 'MONOCHROME1',
  };
  const image = series('radiograph', {
    modality: 'DX',
    dimensions: [4, 2, 1],
    tags,
    value: (i, j) => (i + j > 0 ? 255 : 55),
  });
  const greys = await render(image, 'png', '--mode=slice', '--size=4', '--window=127.5,255');
  expect(greys).toEqual(Array(16).fill(0).with(4, 200));
});

test('a colour image keeps its colours, and takes no projection', async () => {
  const colours = [255, 0, 0, 0, 255, 0, 0, 0, 255, 9, 90, 200];
  const tags = { Columns: 2, SamplesPerPixel: 3, PlanarConfiguration: 0, PhotometricInterpretation: 'RGB' };
  const image = series('colour', {
    modality: 'US',
    dimensions: [6, 2, 1],
    Pixels: Uint8Array,
    tags,
    value: (i, j) => colours[i + 6 * j],
  });
  expect(await render(image, 'png', '--mode=slice', '--size=2')).toEqual(colours);
  const { code, err } = await halftone('render', image, '--mode=mip', '--out', path.join(root, 'x.png'));
  expect([code, err]).toEqual([1, expect.stringContaining('is in colour')]);
});

test('a frame among uneven gaps is shown as acquired', async () => {
  const uneven = series('uneven', { dimensions: [2, 2, 4], position: (k) => [0, 0, [0, 1, 2.7, 7][k]] });
  expect(await render(uneven, 'nrrd', '--mode=slice', '--frame=2', '--size=2')).toEqual([200, 201, 210, 211]);
});

test.each([
  [2, ['--mode=mip', '--out=x.jpg'], '.png or .nrrd'],
  [2, ['--mode=mip', '--threshold=3'], 'goes with --mode lmip, iso'],
  [2, ['--mode=mip', '--crop=0,1,1,0,0,1'], 'rising pairs'],
  [2, ['--mode=iso', '--cinematic'], 'goes with --mode dvr'],
  [2, ['--mode=dvr', '--cinematic', '--no-lighting'], 'cannot be used with'],
  [1, ['--mode=dvr', '--transfer=bones'], 'neither a preset'],
  [1, ['--mode=slice', '--frame=4'], 'frames 0 to 3'],
])('exits with %d for %j', async (expected, flags, message) => {
  const { code, err } = await halftone('render', ct, '--out', path.join(root, 'x.png'), ...flags);
  expect([code, err]).toEqual([expected, expect.stringContaining(message)]);
});

test('never writes over its source', async () => {
  const file = path.join(root, 'source.nrrd');
  fs.writeFileSync(file, 'kept');
  expect((await halftone('render', file, '--mode=mip', '--out', file)).code).toBe(2);
  expect(fs.readFileSync(file, 'utf8')).toBe('kept');
});
