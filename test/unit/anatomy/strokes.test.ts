import fc from 'fast-check';
import { expect, test } from 'vitest';
import { millilitresOf } from '@core/segment/bit-mask';
import { gridGraph, minimumCut } from '@main/anatomy/graph-cut';
import { conductancesOf, randomWalk } from '@main/anatomy/random-walker';
import { ball, gridAbout, holds, overlap, scanned } from '../../support/ct-phantom';
import { tasks } from '../../support/inline-tasks';

const click = (inside, ...point) => ({ inside, points: [point] });
const grow = (volume, strokes, uptake = false) => tasks.run('grow-from-strokes', { volume, strokes, uptake });

test('the graph cut costs no more than the best of all splits', () => {
  const grid = gridAbout([3, 2, 2], [1, 1, 1]);
  const numbers = (count, min, max) => fc.array(fc.integer({ min, max }), { minLength: count, maxLength: count });
  fc.assert(
    fc.property(numbers(12, -9, 9), numbers(72, 0, 5), (gains, costs) => {
      const graph = gridGraph(grid, Int32Array.from(gains.keys()));
      const energy = (inside) =>
        costs.reduce(
          (sum, cost, edge) =>
            sum +
            (graph.neighbours[edge] >= 0 && inside(Math.floor(edge / 6)) && !inside(graph.neighbours[edge]) ? cost : 0),
          -gains.reduce((sum, gain, node) => sum + (inside(node) ? gain : 0), 0),
        );
      graph.gains.set(gains);
      graph.costs.set(costs);
      const cut = minimumCut(graph);
      const all = Array.from({ length: 4096 }, (_, bits) => energy((node) => (bits >> node) & 1));
      expect(energy((node) => cut[node]) + 0).toBeCloseTo(Math.min(...all));
    }),
    { seed: 15, numRuns: 60 },
  );
});

test('the walker’s chances fall along a bar as a voltage does along resistors', () => {
  const grid = gridAbout([3, 3, 22], [1, 1, 2]);
  const field = { grid, values: new Float32Array(99) };
  // The step from the fifth slice to the sixth resists as much as 11 others.
  const edges = conductancesOf(field, (place, next) => (place < 45 && next >= 45 ? 1 / 11 : 1));
  const seeds = new Int8Array(99).fill(1, 0, 9).fill(-1, 90);
  const chances = randomWalk(grid.dimensions, edges, seeds, new Float32Array(99));
  [0, 1, 4, 5, 9].forEach((slice) =>
    expect(chances[9 * slice + 4]).toBeCloseTo(1 - (slice + (slice > 4 ? 10 : 0)) / 20, 3),
  );
});

const [organ, neighbour] = [ball([-15, 0, 0], 28), ball([33, 0, 0], 22)];
const abdomen = (scale) => (x, y, z) => scale * (organ(x, y, z) || neighbour(x, y, z) ? 160 : 20) - 100;

test.each([1, 0.01, 40])(
  'one click takes an organ without the like one that it touches, at any scale of values (× %d)',
  async (scale) => {
    const volume = scanned(abdomen(scale), [130, 90, 90], [1.5, 1.5, 3], { detail: 1.5, noise: 12 * scale });
    const { mask, notices } = await grow(volume, [click(true, -20, 3, 2)]);
    expect(overlap(mask, organ).dice).toBeGreaterThan(0.95);
    expect(notices).toEqual([]);
  },
);

test('strokes decide where no edge does, and the later of two counts', async () => {
  const bar = (x, y, z) => Math.hypot(y, z) < 15 && Math.abs(x) < 55;
  const volume = scanned((...point) => (bar(...point) ? 60 : -90), [130, 60, 60], [2, 2, 2], { detail: 2 });
  const across = (inside, x) => ({
    inside,
    points: [
      [x, -10, 0],
      [x, 10, 0],
    ],
  });
  const { mask } = await grow(volume, [across(true, 21), across(true, -21), across(true, -41), across(false, 21)]);
  expect([-50, -21, -10, 21, 45].map((x) => holds(mask)(x, 0, 5))).toEqual([true, true, true, false, false]);
  expect(millilitresOf((await grow(volume, [across(false, 21)])).mask)).toBe(0);
  await expect(grow(volume, [click(true, 500, 0, 0)])).rejects.toThrow(/no inside point lies in the volume/);
});

test('uptake is cut at 40% of its peak, from a click beside the peak too, and parted from a neighbour by a click', async () => {
  const spot = (cx, height) => (x, y, z) => height * Math.exp(-((x - cx) ** 2 + y * y + z * z) / (2 * 10 ** 2));
  const options = { detail: 2, noise: 0, deviation: 0 };
  const alone = await grow(scanned(spot(1, 12), [90, 62, 62], [2, 2, 2], options), [click(true, 9, 0, 0)], true);
  const radius = 10 * Math.sqrt(-2 * Math.log(0.4));
  expect(millilitresOf(alone.mask) / ((4 / 3000) * Math.PI * radius ** 3)).toBeCloseTo(1, 1);
  expect(alone.notices).toEqual(['The edge lies at 40% of the peak.']);
  const pair = scanned(
    (...point) => spot(-15, 12)(...point) + spot(15, 30)(...point),
    [90, 62, 62],
    [2, 2, 2],
    options,
  );
  const { mask } = await grow(pair, [click(true, -15, 0, 0), click(false, 15, 0, 0)], true);
  expect([-25, -15, 8, 15].map((x) => holds(mask)(x, 0, 0))).toEqual([true, true, false, false]);
});
