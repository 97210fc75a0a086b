import { expect, test } from 'vitest';
import { Leases } from '@renderer/data/leases';
import { TargetPool } from '@renderer/gpu/targets';

test.each([
  ['bytes', 25, Infinity],
  ['count', Infinity, 2],
])('past its limit of %s, the cache drops the least recently used of the idle items', async (_, bytes, count) => {
  const [cache, disposed] = [new Leases(bytes, count), []];
  const create = (key) => () => ({ idleBytes: 10, dispose: () => disposed.push(key) });
  cache.acquire('in use', create('in use'));
  for (const key of ['a', 'b', 'c', 'a']) cache.borrow(key, create(key));
  expect(disposed).toEqual([]);
  await Promise.resolve();
  expect(disposed).toEqual(['b']);
});

test('the pool lends a target to one user at a time, and again only for the same size and format', () => {
  const [pool, size] = [new TargetPool(), { width: 4, height: 3 }];
  const [first, second] = [pool.take(size), pool.take(size)];
  expect(second.item).not.toBe(first.item);
  first.release();
  expect(pool.take(size, { depthBuffer: true }).item).not.toBe(first.item);
  expect(pool.take({ width: 3, height: 4 }).item).not.toBe(first.item);
  expect(pool.take(size).item).toBe(first.item);
  first.release();
  expect(pool.take(size).item).not.toBe(first.item);
});
