import { expect, test } from 'vitest';
import { orbitAxes, viewDirection } from '@core/geometry/camera';
import { nearestSample, viewSamples } from '@core/layers/samples';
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
