import { expect, test } from 'vitest';
import { orbitAxes, viewDirection } from '@core/geometry/camera';
import { nearestSample, viewSamples } from '@core/layers/samples';
import { PreloadedViews } from '@renderer/views/layers/preloaded-views';
import { ViewStore } from '@renderer/views/layers/view-store';
import { prefetchPlan, withinBudget } from '@renderer/views/layers/prefetch-plan';

const samples = viewSamples(64);
const all = [...samples.keys()];
const towards = (azimuth) => viewDirection(orbitAxes(azimuth, 0));
const part = (view, detail = 'coarse', minima = false) => ({ view, detail, minima });
const stack = (size) => ({ size, heights: new Float32Array(size * size), intervals: null });

test('at rest the nearest view comes coarse and then in full; in motion those ahead come between', () => {
  const direction = towards(0);
  const plan = (previous) => prefetchPlan(samples, all, { direction, previous, minima: false });
  expect(plan(direction).slice(0, 2)).toEqual([part(0), part(0, 'full')]);
  for (const sense of [1, -1]) {
    const next = nearestSample(samples, towards(18 * sense)).index;
    expect(plan(towards(-sense)).slice(0, 3)).toContainEqual(part(next));
  }
  const withoutFront = prefetchPlan(samples, all.slice(1), { direction, previous: direction, minima: false });
  expect(withoutFront.map(({ view }) => view)).not.toContain(0);
});

test('planned views past the budget are dropped, but not what a view needs now', () => {
  const plans = [
    [part(4), part(5), part(4, 'full'), part(6)],
    [part(9), part(5)],
  ];
  expect(withinBudget(plans, { size: 32, layers: 1 }, 3 * 1024)).toEqual([part(4), part(9), part(5), part(4, 'full')]);
});

test('the store keeps to its bytes, dropping what was used longest ago and is not in the prefetch plan', () => {
  const store = new ViewStore(3 * 4 * 16 * 16);
  for (const view of [0, 1, 2]) store.add(part(view), stack(16), []);
  expect(store.nearest(samples, towards(175), false)).toMatchObject({ stored: { view: 0 }, angle: expect.closeTo(5) });
  store.add(part(3), stack(16), [part(1)]);
  expect([0, 1, 2, 3].map((view) => store.has(part(view)))).toEqual([true, true, false, true]);
  expect(store.bytes).toBe(store.budget);
  expect(store.nearest(samples, towards(0), true)).toBeNull();
});

/** A mebibyte for each detail, so two for a view. */
const packed = { layers: [{ maxima: new Uint8Array(2 ** 19), minima: new Uint8Array(2 ** 19) }] };

test('a preload that is stopped goes on where it was, and then gives any part of any view', async () => {
  const [views, asked] = [new PreloadedViews(6), []];
  const fetch = async ({ view }) => (asked.push(view) === 5 ? Promise.reject(new Error('Cancelled')) : packed);
  await expect(views.load(fetch, () => {})).rejects.toThrow('Cancelled');
  expect([views.count, views.get(part(2))]).toEqual([2, undefined]);
  await views.load(fetch, () => {});
  expect(asked.slice(5)).toEqual([2, 2, 3, 3, 4, 4, 5, 5]);
  expect(views.get(part(5, 'full', true))).toBe(packed);
  expect(Object.keys(views.get(part(5)).layers[0])).not.toContain('minima');
});

test('a database that will not fit is refused after its first views, and nothing is kept', async () => {
  const [views, shares] = [new PreloadedViews(64, 100 * 2 ** 20), []];
  const loading = views.load(
    async () => packed,
    (share) => shares.push(share),
  );
  await expect(loading).rejects.toThrow('takes about 128 MiB, and the page holds 100 MiB');
  expect([shares.length, views.count]).toEqual([4, 0]);
});
