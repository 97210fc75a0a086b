import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ProgressiveRenderer } from '@renderer/views/progressive-renderer';

const [DRAW, REST] = [10, 100];
const pass = (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A job is a subject's letter and a number. Number 0 cannot be drawn. */
function setUp() {
  const [drawn, released] = [[], []];
  const engine = {
    restMilliseconds: REST,
    keyOf: (job) => job,
    subjectOf: (job) => job[0],
    async render({ job, previous, show }) {
      const name = `${previous ? 'exact' : 'coarse'} ${job}`;
      drawn.push(name);
      await new Promise((resume) => setTimeout(resume, DRAW));
      if (job[1] === '0') throw new Error(job);
      show({ name, final: previous !== null, release: () => released.push(name) });
    },
  };
  return { renderer: new ProgressiveRenderer(engine, () => {}), drawn, released };
}

test('it shows coarse pictures of the newest jobs while they come, and the exact one after a rest', async () => {
  const { renderer, drawn, released } = setUp();
  for (const job of ['a1', 'a2', 'a3']) renderer.request(job);
  await pass(DRAW);
  expect([renderer.shown.rendering.name, renderer.current]).toEqual(['coarse a1', false]);
  await pass(DRAW + REST - 1);
  expect([renderer.current, renderer.settled]).toEqual([true, false]);
  renderer.request('a4');
  await pass(2 * DRAW + REST);
  renderer.request('a4');
  expect(renderer.settled).toBe(true);
  expect(drawn).toEqual(['coarse a1', 'coarse a3', 'coarse a4', 'exact a4']);
  renderer.dispose();
  expect(released).toEqual(drawn);
});

test('no picture stands in for another subject, not even one that was being drawn', async () => {
  const { renderer, released } = setUp();
  renderer.request('a1');
  await pass(DRAW + REST);
  renderer.request('b1');
  expect(renderer.shown).toBeNull();
  await pass(DRAW);
  expect([renderer.shown, released]).toEqual([null, ['coarse a1', 'exact a1']]);
  await pass(DRAW);
  expect(renderer.shown.job).toBe('b1');
});

test('a failure belongs to its job, which is not tried again', async () => {
  const { renderer, drawn } = setUp();
  renderer.request('a0');
  await pass(10 * REST);
  expect([renderer.failure.error.message, drawn.length]).toEqual(['a0', 1]);
  for (const job of ['b0', 'b1']) renderer.request(job);
  await pass(10 * REST);
  expect([renderer.failure, renderer.settled]).toEqual([null, true]);
});
