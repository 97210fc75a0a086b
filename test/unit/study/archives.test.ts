import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { writeSeries } from '../../support/dicom';
import { expectValues, loaded, newFolder, opened, scanned, tarOf, work, writeFile } from './support';

const slices = (nameOf = (n) => `study/${n}`) =>
  Object.fromEntries(writeSeries(newFolder(), { name: 'ct' }).map((file, n) => [nameOf(n), fs.readFileSync(file)]));

test.each([
  ['study.tar', (bytes) => bytes],
  ['study.tar.gz', gzipSync],
  ['download', gzipSync],
])('%s opens as its files do, and no name in it reaches the disk', async (name, pack) => {
  const folder = newFolder();
  const entries = slices((n) => ['../../escaped', '/escaped', 'a/b', 'c'][n]);
  const image = await opened(writeFile(folder, name, pack(tarOf({ empty: Buffer.alloc(0), ...entries }))));
  expectValues(image);
  expect([image.info.layout.grid.dimensions[2], fs.readdirSync(folder)]).toEqual([4, [name]]);
});

test('files that are gzipped one by one open with the id of the plain ones, and a corrupt one costs only itself', async () => {
  const [plain, packed] = [newFolder(), newFolder()];
  for (const [name, bytes] of Object.entries(slices(String))) {
    writeFile(plain, name, bytes);
    writeFile(packed, `${name}.gz`, gzipSync(bytes));
  }
  const image = await opened(packed);
  expectValues(image);
  expect(image.info.id).toBe((await opened(plain)).info.id);
  const bytes = fs.readFileSync(path.join(packed, '3.gz'));
  bytes[bytes.length - 6] ^= 1;
  const file = writeFile(packed, '3.gz', bytes);
  const { series, skipped } = await scanned(packed);
  expect([series[0].info.layout.grid.dimensions[2], skipped.map(({ path }) => path)]).toEqual([3, [file]]);
});

test('a tar that is cut short keeps its whole files, and says so', async () => {
  const file = writeFile(newFolder(), 'study.tar', tarOf(slices()).subarray(0, -1600));
  const { series, skipped, sourceFiles } = await scanned(file);
  expectValues(await loaded(series[0]));
  expect(series[0].info.layout.grid.dimensions[2]).toBe(3);
  expect([skipped, sourceFiles]).toEqual([[{ path: file, reason: expect.stringContaining('cut short') }], [file]]);
});

test('a tar.gz whose checksum fails gives nothing', async () => {
  const bytes = gzipSync(tarOf(slices()));
  bytes[bytes.length - 6] ^= 1;
  await expect(scanned(writeFile(newFolder(), 'study.tgz', bytes))).rejects.toThrow(/study\.tgz: .*corrupt/);
});

test.each([
  ['tar', { bytes: 100_000, files: 9 }, /more than is allowed/],
  ['file', { bytes: 100_000, files: 9 }, /more than is allowed/],
  ['tar', { bytes: 2 ** 30, files: 1 }, /files/],
])('a gzipped %s is held to a budget of %j', async (kind, budget, reason) => {
  const bytes = gzipSync(tarOf({ a: Buffer.alloc(9), b: Buffer.alloc(2 ** 20) }));
  const file = writeFile(newFolder(), 'bomb.gz', bytes);
  const archives = [{ file, path: file, kind, gzipped: true, size: bytes.length }];
  const result = await work.tasks.run('unpack-streams', { archives, folder: `${file}.out`, budget });
  expect(result).toMatchObject({ sources: [], skipped: [{ path: file, reason: expect.stringMatching(reason) }] });
  expect(result.bytes).toBeLessThanOrEqual(budget.bytes);
});

test('archives nest three deep and no deeper', async () => {
  const nested = (depth) => gzipSync(tarOf(depth === 1 ? slices() : { 'inner.tgz': nested(depth - 1) }));
  expectValues(await opened(writeFile(newFolder(), 'a.tgz', nested(3))));
  await expect(scanned(writeFile(newFolder(), 'a.tgz', nested(4)))).rejects.toThrow(/nested more than 3 deep/);
});
