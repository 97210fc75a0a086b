import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { volumeOver } from '@core/volume/volume';
import { WorkerPool } from '@main/workers/pool';
import { centredGrid } from '../../support/phantoms';

let pool;
afterEach(() => pool.close());

const fake = () => (pool = new WorkerPool(path.resolve('test/support/fake-worker.mjs'), 1));

test('the built worker starts under Node, and writes to shared memory', async () => {
  const script = fs.readdirSync('out/main/chunks').find((name) => name.startsWith('worker-'));
  pool = new WorkerPool(path.resolve('out/main/chunks', script));
  const source = volumeOver({ grid: centredGrid([3, 1, 2]), type: 'float32', slope: 1, intercept: 0 });
  source.voxels.set([1, 3, 10, 5, NaN, 20]);
  const target = new Float32Array(new SharedArrayBuffer(8));
  await pool.run('reduce', { source, target, factors: [2, 1, 2] });
  expect([...target]).toEqual([3, 15]);
  await expect(pool.run('nonsense', null)).rejects.toThrow(/no task named/);
});

test('a worker that dies fails its own task, and the next one runs', async () => {
  const results = await Promise.allSettled([fake().run('die', null), pool.run('echo', 7)]);
  expect(results).toMatchObject([
    { reason: { message: expect.stringMatching(/worker thread stopped/) } },
    { value: 7 },
  ]);
});

test('a cancel reaches a running task and a waiting one', async () => {
  const abort = new AbortController();
  const running = fake().run('spin', null, { signal: abort.signal, onProgress: () => abort.abort() });
  const results = await Promise.allSettled([running, pool.run('die', null, abort), pool.run('echo', 1)]);
  expect(results).toMatchObject([{ reason: { name: 'AbortError' } }, { reason: { name: 'AbortError' } }, { value: 1 }]);
});

test('an answer that arrives while the pool closes is not taken', async () => {
  await fake().run('echo', 1);
  const late = pool.run('echo', 2).catch((error) => error.message);
  // Blocks this thread, so that the answer is waiting when the pool closes.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
  await pool.close();
  expect(await late).toMatch(/worker thread stopped/);
});

test('urgent work goes ahead, and releasing memory loses none', async () => {
  const order = [];
  const run = (name, options) => pool.run('echo', name, options).then((result) => order.push(result));
  fake();
  const all = [run('first'), run('later'), run('urgent', { urgent: true })];
  await pool.releaseMemory();
  await Promise.all(all);
  await pool.releaseMemory();
  await run('after');
  expect(order).toEqual(['first', 'urgent', 'later', 'after']);
});

test('a task that runs apart leaves the pool to the others', async () => {
  const abort = new AbortController();
  const spinning = fake().run('spin', null, { signal: abort.signal, apart: true });
  expect(await pool.run('echo', 7)).toBe(7);
  abort.abort();
  await expect(spinning).rejects.toMatchObject({ name: 'AbortError' });
});
