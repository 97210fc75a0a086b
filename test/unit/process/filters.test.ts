import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dot } from '@core/geometry/vector';
import { meaningAfter } from '@core/process/derived';
import { PlacedVolume } from '@core/process/engine';
import { formatSteps, parseSteps } from '@core/process/notation';
import { planSteps } from '@core/process/plan';
import { runSteps } from '@core/process/run';
import { countVoxels, unpackMask } from '@core/segment/bit-mask';
import { CpuEngine } from '@main/process/cpu-engine';
import { STRIP_ROWS } from '@main/process/strips';
import { filterPlainly, floodFill } from '@main/reference/filters';
import { tasks } from '../../support/inline-tasks';
import { centredGrid, phantom } from '../../support/phantoms';
import { expectClose, FILTERS, MINIMUM, noisy, SHEARED_AXES, spiral } from '../../support/process';

async function run(volume, steps, options?) {
  const machine = { cpu: new CpuEngine(tasks, volume.grid, MINIMUM) };
  const parsed = typeof steps === 'string' ? parseSteps(steps) : steps;
  return runSteps(machine, volume, new PlacedVolume(machine, 'cpu', volume), parsed, options);
}
const voxelsAfter = async (volume, steps) => Float32Array.from((await (await run(volume, steps)).on('cpu')).voxels);

describe('the reference', () => {
  test('gives a ramp its slope per millimetre, also on a sheared grid', () => {
    const grid = centredGrid([5, 5, 5], SHEARED_AXES);
    const ramp = phantom(grid, (point) => dot(point, [3, -4, 12]));
    expect(filterPlainly({ op: 'gradient3d' }, ramp, null, 0).voxels[62]).toBeCloseTo(13, 4);
    const tilted = phantom(
      centredGrid(
        [5, 5, 5],
        [
          [1, 0, 0],
          [0, 2, 0],
          [0, 1, 3],
        ],
      ),
      (point) => dot(point, [3, -4, 12]),
    );
    expect(filterPlainly({ op: 'gradient2d' }, tilted, null, 0).voxels[62]).toBeCloseTo(5, 4);
  });

  test('spreads a point into a Gaussian of the same sum', () => {
    const point = phantom(centredGrid([9, 9, 9]), (at) => Number(Math.hypot(...at) < 0.1));
    const { voxels } = filterPlainly({ op: 'gauss3d', sigma: 1, radius: 4 }, point, null, 0);
    expect(voxels.reduce((a, b) => a + b)).toBeCloseTo(1, 5);
    expect(voxels[364]).toBeCloseTo((2 * Math.PI) ** -1.5, 4);
    expect(voxels[364 + 81] / voxels[364]).toBeCloseTo(Math.exp(-0.5), 5);
  });
});

describe('the kernels', () => {
  test.each(FILTERS)('equal the reference at any size: %o', async (filter) => {
    const side = (max) => fc.integer({ min: 1, max });
    const cases = fc.tuple(
      fc.tuple(side(19), side(7), side(7)),
      fc.constantFrom('int16', 'float32'),
      fc.constantFrom(undefined, SHEARED_AXES),
    );
    const property = fc.asyncProperty(cases, async (given) => {
      const volume = noisy(...given);
      expectClose(await voxelsAfter(volume, [filter]), filterPlainly(filter, volume, volume, MINIMUM).voxels);
    });
    // The example has three strips of rows.
    await fc.assert(property, { seed: 9, numRuns: 8, examples: [[[[5, 2 * STRIP_ROWS + 3, 5], 'int16', undefined]]] });
  });

  test('run nested sequences, and leave the source as it was', async () => {
    const volume = noisy([37, 9, 6]);
    const before = volume.voxels.slice();
    const flat = parseSteps('gauss2d threshold(330) dilate erode erode dilate erode erode mask');
    const expected = flat.reduce((input, filter) => filterPlainly(filter, input, volume, MINIMUM), volume);
    expectClose(await voxelsAfter(volume, 'gauss2d threshold(330) [dilate erode*2]*2 mask'), expected.voxels);
    expect(volume.voxels).toEqual(before);
  });

  test('repeat until nothing changes', async () => {
    const volume = noisy([9, 8, 7]);
    const highest = Math.max(...volume.voxels) * 0.5 - 100;
    expect(new Set(await voxelsAfter(volume, 'dilate*'))).toEqual(new Set([highest]));
  });

  test('pack a mask into bits', async () => {
    const volume = noisy([37, 5, 3]);
    const slices = await (await run(volume, 'threshold(300)')).bits();
    expect(Float32Array.from(unpackMask({ grid: volume.grid, slices }))).toEqual(
      await voxelsAfter(volume, 'threshold(300)'),
    );
  });
});

describe('region growing', () => {
  const { volume, voxel, seed } = spiral();
  const grow = [{ op: 'grow', seed, low: 50, high: null }];

  test('matches a flood fill on a spiral, and is shown as it goes', async () => {
    const filled = floodFill(volume, voxel, { low: 50, high: null }, 0).voxels;
    const counts = [];
    const watch = async (region) => void counts.push(countVoxels({ grid: volume.grid, slices: await region.bits() }));
    const region = await (await run(volume, grow, { watch })).on('cpu');
    expect(Float32Array.from(region.voxels)).toEqual(filled);
    expect(counts.length).toBeGreaterThan(8);
    expect(counts).toEqual(counts.toSorted((a, b) => a - b));
    expect(counts.at(-1)).toBeGreaterThan(200);
    expect(counts.at(-1)).toBeLessThan(volume.voxels.filter(Boolean).length - 100);
  });

  test('does not wrap around the faces', async () => {
    const sparse = noisy([7, 6, 5]);
    const range = { low: 300, high: null };
    const at = sparse.voxels.findIndex((stored) => stored > 1000);
    const start = [at % 7, Math.floor(at / 7), 0];
    const steps = [
      { op: 'grow', seed: sparse.grid.origin.map((part, axis) => part + start[axis] * [0.7, 0.9, 2][axis]), ...range },
    ];
    expect(await voxelsAfter(sparse, steps)).toEqual(floodFill(sparse, start, range, MINIMUM).voxels);
  });

  test('stops when it is cancelled, and refuses a seed outside', async () => {
    const abort = new AbortController();
    await expect(run(volume, grow, { signal: abort.signal, watch: () => abort.abort() })).rejects.toThrow(/abort/);
    await expect(run(volume, 'grow(99,0,0,1)')).rejects.toThrow('outside the volume');
  });
});

describe('the notation', () => {
  test('reads what it writes', () => {
    const text = 'gauss3d(1.5,3) threshold(,-500) [erode [dilate]*2]* grow(1,-2,3,100) mask(0) gradient2d';
    expect(formatSteps(parseSteps(text))).toBe(text);
    expect(parseSteps(' Gauss3D , erode@gpu; ')).toEqual([
      { op: 'gauss3d', sigma: 1, radius: 2 },
      { op: 'erode', engine: 'gpu' },
    ]);
  });

  test.each([
    ['', 'end too early'],
    ['blur', 'no step “blur”'],
    ['constructor', 'no step'],
    ['threshold', 'needs a low or a high'],
    ['threshold(5,1)', 'lies above'],
    ['threshold(abc)', '“abc” is no number'],
    ['gauss3d(5)', 'whole radius from 1 to 8'],
    ['erode(2)', 'Write it as erode'],
    ['[erode', 'end too early'],
    ['erode]', 'from “]”'],
    ['erode*0', 'from 1 to 1000'],
  ])('refuses %j', (text, message) => expect(() => parseSteps(text)).toThrow(message));
});

test('the plan takes the GPU only where that pays for the transfers', () => {
  const costs = {
    upload: 10,
    download: 10,
    filter: ({ op }, engine) => (engine === 'cpu' ? 4 : op === 'gradient3d' ? 50 : 1),
  };
  const engines = (text, endsOnCpu = true) =>
    planSteps(parseSteps(text), [64, 64, 64], costs, endsOnCpu)
      .map(({ engine }) => engine)
      .join();
  expect(engines('gauss3d erode')).toBe('cpu,cpu');
  expect(engines('gauss3d erode*7')).toBe('gpu,gpu');
  expect(engines('gradient3d erode*7 dilate')).toBe('cpu,gpu,gpu');
  expect([engines('erode*4'), engines('erode*4', false)]).toEqual(['cpu', 'gpu']);
  expect(engines('erode@gpu dilate')).toBe('gpu,gpu');
});

test('only smoothing and masking keep HU and SUV', () => {
  const ct = { modality: 'CT', units: 'HU', suv: null, windows: [], calibration: 'patient' };
  const after = (text, info = ct) => meaningAfter(info, false, parseSteps(text));
  expect(after('gauss3d*3')).toMatchObject({ modality: 'CT', units: 'HU' });
  expect(after('threshold(0) dilate mask')).toMatchObject({ units: 'HU' });
  expect(after('gradient3d gauss2d')).toMatchObject({ modality: 'OT', units: 'HU/mm' });
  for (const text of ['gradient3d*2', 'threshold(0) gauss3d', 'dilate']) expect(after(text).units).toBe('');
  expect(
    after('gradient3d', { ...ct, modality: 'PT', units: 'Bq/ml', suv: { available: true, factor: 2 } }).suv,
  ).toBeNull();
});
