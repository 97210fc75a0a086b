import fs from 'node:fs';
import path from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { annotationSchema } from '@core/annotations/annotation';
import { get, remove } from '@core/case/case';
import { screenOf } from '@core/case/screen';
import { setLayout } from '@core/case/layout';
import { noteHistogram, setMapping, viewOf } from '@core/case/views';
import { cellSchema, sheetSchema } from '@core/print/sheet';
import { histogramOfValues } from '@core/tone/histogram';
import { makeMapping } from '@core/tone/mapping';
import { parseWorkFile } from '@core/work/format';
import { WorkFolder } from '@main/store/work-folder';
import { uidOf, writeSeries } from '../../support/dicom';
import { temporaryFolder } from '../../support/serve.mjs';
import { catalogueOf, diskAt, labelsIn, measure, openWindow } from './support';

vi.mock('write-file-atomic', async (original) => ({ default: vi.fn((await original()).default) }));

const studies = temporaryFolder();
let home, ct, pet, mr;
beforeAll(async () => {
  writeSeries(studies, { name: 'ct' });
  writeSeries(studies, { name: 'pet', modality: 'PT' });
  writeSeries(studies, { name: 'mr', modality: 'MR', tags: { StudyInstanceUID: uidOf('other') } });
  const { series } = await catalogueOf(studies);
  [ct, pet, mr] = ['ct', 'pet', 'mr'].map((name) => series.find(({ description }) => description === name));
});
afterAll(() => fs.rmSync(studies, { recursive: true }));
beforeEach(() => (home = temporaryFolder()) && undefined);
afterEach(() => fs.rmSync(home, { recursive: true }));

const only = (...series) => ({ series, attachments: [] });
const start = () => openWindow(diskAt(home), only(ct, pet));
const folder = () => new WorkFolder(home, ct.studyId);
const files = () =>
  fs
    .readdirSync(path.join(home, 'work', ct.studyId))
    .filter((name) => name.startsWith('annotation'))
    .map((name) => path.join(home, 'work', ct.studyId, name));
const write = (book, id, label = id, info = ct) => (measure(book, info.id, id, label), book.save());
const erase = (book, id) => book.edit(ct.id, (doc) => remove(doc, 'annotation', id));
const foreign = (part, value, bytes?) => ({ part, key: 'a', about: [ct.id], added: 1, revision: 'r', value, bytes });

test('work comes back in its order, with its own study and series only', async () => {
  const book = await start();
  for (const key of ['z', '../../a', 'm']) await write(book, key);
  await write(book, 'p', 'on the PET', pet);
  await book.setOpen(only(mr));
  expect(labelsIn(book)).toEqual([]);
  await book.setOpen(only(ct));
  expect(labelsIn(book)).toEqual(['z', '../../a', 'm']);
  await book.setOpen(only(ct, pet));
  expect(labelsIn(book)).toEqual(['z', '../../a', 'm', 'on the PET']);
  expect(fs.readdirSync(path.join(home, 'work'))).toEqual([ct.studyId]);
  if (process.platform !== 'win32') expect(fs.statSync(files()[0]).mode & 0o077).toBe(0);
});

test('two windows keep each other’s additions, changes and deletions, and each its own screen', async () => {
  const first = await start();
  await write(first, 'kept', 'old');
  await write(first, 'deleted', 'old');
  const second = await start();
  erase(first, 'deleted');
  second.edit(ct.id, (doc) => setLayout(doc, { rows: 1, columns: 3, hanging: false }));
  await Promise.all([write(first, 'a', 'first'), write(second, 'b', 'second'), write(second, 'kept', 'new')]);
  await second.save();
  await Promise.all([first.refresh(), second.refresh()]);
  for (const book of [first, second, await start()]) expect(labelsIn(book).sort()).toEqual(['first', 'new', 'second']);
  expect([first, second].map(({ cases }) => screenOf(cases[0]).layout.columns)).toEqual([2, 3]);
});

test('undo leaves what another window has added', async () => {
  const [first, second] = [await start(), await start()];
  await write(first, 'mine');
  await write(second, 'theirs');
  await first.refresh();
  first.travel(ct.id, 'undo');
  await first.save();
  expect(labelsIn(await start())).toEqual(['theirs']);
});

test('a default is never saved, and does not replace saved work', async () => {
  const key = { seriesId: ct.id, plane: 'axial', group: 0 };
  const chosen = makeMapping({ operator: 'linear', window: { center: 7, width: 77 } });
  const look = (book) => book.edit(ct.id, (doc) => noteHistogram(doc, ct.id, histogramOfValues([0, 900]), true));
  const first = await start();
  look(first);
  expect(first.unsaved).toBeNull();
  first.edit(ct.id, (doc) => setMapping(doc, key, chosen));
  await first.save();
  const late = await start();
  look(late);
  await late.save();
  for (const book of [late, await start()]) expect(viewOf(book.cases[0], key).mapping).toEqual(chosen);
});

test('a part that a release does not know is kept and exported, with its large mask', async () => {
  const mask = new Uint8Array(512 * 512 * 100).fill(1, 1e6, 3e6);
  await folder().save([foreign('mask', 'Liver', mask)]);
  await write(await start(), 'a');
  const { text } = await folder().export();
  const { items } = parseWorkFile(text);
  expect([items.map(({ part }) => part).sort(), text.length < 300_000]).toEqual([
    ['annotation', 'mask', 'position', 'screen'],
    true,
  ]);
  fs.rmSync(path.join(home, 'work'), { recursive: true });
  await folder().import('work.json', items);
  expect(Buffer.compare((await folder().load()).items.find(({ part }) => part === 'mask').bytes, mask)).toBe(0);
});

test.each([
  ['is damaged', (text) => text.slice(0, 40)],
  ['is damaged', (text) => text.replace('"value"', '"gzip":"AAAA","value"')],
  ['was written by a newer Halftone', (text) => text.replace('"version":1', '"version":2')],
  ['belongs to another study', (text) => text.replace('"studyId":"', '"studyId":"other')],
])('a file that %s is reported and never touched', async (problem, spoil) => {
  await write(await start(), 'a', 'first');
  const [file] = files();
  const spoiled = spoil(fs.readFileSync(file, 'utf8'));
  fs.writeFileSync(file, spoiled);
  const book = await start();
  expect([labelsIn(book), book.warnings]).toEqual([[], [expect.stringContaining(`${file} ${problem}`)]]);
  await write(book, 'a', 'second');
  expect(labelsIn(await start())).toEqual(['second']);
  erase(book, 'a');
  await book.save();
  expect([files(), fs.readFileSync(file, 'utf8')]).toEqual([[file], spoiled]);
});

test('an item that its part cannot read is reported and never replaced', async () => {
  await folder().save([foreign('annotation', 7)]);
  const book = await start();
  await write(book, 'a', 'text');
  expect(book.warnings).toEqual([expect.stringContaining('newer Halftone')]);
  expect((await folder().load()).items.find(({ part }) => part === 'annotation').value).toBe(7);
});

test('a full disk is reported, and the work is written once there is room, even after its study was closed', async () => {
  const book = await start();
  await write(book, 'a', 'old');
  writeFileAtomic.mockRejectedValueOnce(Object.assign(new Error('write'), { code: 'ENOSPC' }));
  await expect(write(book, 'a', 'new')).rejects.toThrow('the disk is full');
  await book.setOpen(only());
  expect([labelsIn(await start()), book.unsaved]).toEqual([['old'], 'work']);
  await book.setOpen(only(ct));
  expect(get(book.cases[0], 'annotation', 'a').label).toBe('new');
  await book.setOpen(only());
  await book.save();
  expect(labelsIn(await start())).toEqual(['new']);
});

test('a study whose work cannot be read still opens, and gets it later', async () => {
  await write(await start(), 'a');
  const load = vi.fn(diskAt(home).load).mockRejectedValueOnce(new Error('No access'));
  const book = await openWindow({ ...diskAt(home), load }, only());
  await expect(book.setOpen(only(ct))).rejects.toThrow('No access');
  await write(book, 'b');
  await book.refresh();
  expect(labelsIn(book)).toEqual(['a', 'b']);
});

test('version 1 stays readable', async () => {
  const { studyId, items } = parseWorkFile(fs.readFileSync('test/fixtures/work-v1.json', 'utf8'));
  await new WorkFolder(home, studyId).import('work-v1.json', items);
  const loaded = await new WorkFolder(home, studyId).load();
  const valueOf = (name) => loaded.items.find(({ part }) => part === name).value;
  expect(annotationSchema.parse(valueOf('annotation')).kind).toBe('length');
  expect(sheetSchema.parse(valueOf('sheet')).paper).toBe('A4');
  expect(cellSchema.parse(valueOf('sheet-cell')).annotations).toHaveLength(1);
});
