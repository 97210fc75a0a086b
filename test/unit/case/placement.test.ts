import fs from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { get, itemsOf, patientsOf, put, remove, valuesOf } from '@core/case/case';
import { attach, hasMovedWork, seriesToAttachTo, unplacedWork } from '@core/case/placement';
import { changeView, viewOf } from '@core/case/views';
import { SCENE_VERSION } from '@core/illustration/scene';
import { indexToWorld, worldToIndex } from '@core/geometry/grid';
import { countVoxels, maskReader } from '@core/segment/bit-mask';
import { parseWorkFile } from '@core/work/format';
import { WorkFolder } from '@main/store/work-folder';
import { uidOf, writeSeries } from '../../support/dicom';
import { writeReleaseStudy } from '../../support/release-study';
import { temporaryFolder } from '../../support/serve.mjs';
import { catalogueOf, diskAt, labelsIn, lengthOn, measure, openWindow, paint, together } from './support';

let folder;
beforeEach(() => (folder = temporaryFolder()) && undefined);
afterEach(() => fs.rmSync(folder, { recursive: true }));

const start = (catalogue) => openWindow(diskAt(path.join(folder, 'data')), catalogue);
const write = (name, options = {}) =>
  writeSeries(path.join(folder, name), { dimensions: [8, 6, 10], name: 'Body', ...options });
const problemsIn = ({ cases }) => cases.flatMap(unplacedWork).map(({ problem }) => problem);

/** Does some work on these files, and gives a new window on those. */
async function reopened(files, work, otherFiles) {
  const first = await catalogueOf(...files);
  const book = await start(first);
  work(book, first.series[0]);
  await book.save();
  return start(await catalogueOf(...otherFiles));
}

test.each([
  ['before the first', [0]],
  ['after the last', [9]],
  ['into a gap', [2]],
])('after a late slice %s, a length, a segment and a crop lie where they lay in the patient', async (_, late) => {
  const files = write('ct');
  const key = (seriesId) => ({ seriesId, plane: '3d', group: 0 });
  const cropEnd = (doc) => {
    const [{ id, layout }] = doc.series;
    const { low, high } = viewOf(doc, key(id)).projection.crop;
    const slices = layout.slicePlaces ? 10 : layout.grid.dimensions[2];
    return [low[2], indexToWorld(layout.grid, [0, 0, 0])[2] + high[2] * slices - 0.5];
  };
  let before;
  const book = await reopened(
    files.filter((_, k) => !late.includes(k)),
    (first, info) => {
      measure(first, info.id, 'a', 'Rod', 5);
      const regular =
        late[0] === 2
          ? {
              ...info,
              layout: {
                grid: {
                  ...info.layout.grid,
                  dimensions: [8, 6, 10],
                  axes: [
                    [1, 0, 0],
                    [0, 1, 0],
                    [0, 0, 1],
                  ],
                },
              },
            }
          : info;
      paint(first, regular, 'Ball', [3, 3, 5]);
      const crop = { low: [0, 0, 0], high: [1, 1, 0.6] };
      first.edit(info.id, (doc) =>
        changeView(doc, key(info.id), { projection: { ...viewOf(doc, key(info.id)).projection, crop } }),
      );
      before = first.cases[0];
    },
    files,
  );
  const [doc] = book.cases;
  const [{ id, layout }] = doc.series;
  expect(id).not.toBe(before.series[0].id);
  expect(valuesOf(doc, 'annotation')).toEqual([lengthOn(id, 'a', 'Rod', 5)]);
  const segment = get(doc, 'segment', 'Ball');
  expect([segment.seriesId, segment.grid, countVoxels(segment)]).toEqual([id, layout.grid, 7]);
  expect([3, 4, 5, 6, 7].map((z) => maskReader(segment)(...worldToIndex(layout.grid, [3, 3, z])))).toEqual([
    false,
    true,
    true,
    true,
    false,
  ]);
  expect(cropEnd(doc)).toEqual([0, expect.closeTo(cropEnd(before)[1])]);
  expect([hasMovedWork(doc), problemsIn(book), book.unsaved]).toEqual([true, [], null]);
});

test('a segment is not cut down to the few slices that are open: it is listed, and whole again with the rest', async () => {
  const files = write('ct');
  const part = await reopened(files, (book, info) => paint(book, info, 'Ball', [3, 3, 5]), files.slice(0, 6));
  expect([valuesOf(part.cases[0], 'segment'), problemsIn(part)]).toEqual([
    [],
    [expect.stringContaining('do not hold all')],
  ]);
  await part.save();
  await part.setOpen(await catalogueOf(...files));
  expect(countVoxels(get(part.cases[0], 'segment', 'Ball'))).toBe(7);
});

test.each([
  ['another frame of reference', { tags: { FrameOfReferenceUID: uidOf('moved') } }],
  ['another series UID', { name: 'Other' }],
  ['another part of the body', { origin: [0, 0, 500] }],
  ['another angle', { orientation: [1, 0, 0, 0, 0.8, 0.6] }],
  ['other pixels', { spacing: [2, 2, 1] }],
])('work does not move to a series with %s', async (_, options) => {
  const book = await reopened(
    write('ct'),
    (first, { id }) => measure(first, id, 'a'),
    write('other', { dimensions: [8, 6, 11], ...options }),
  );
  expect([labelsIn(book), problemsIn(book)]).toEqual([[], [expect.stringContaining('It belongs to CT #1')]]);
});

test('work on images with no positions is listed when their number changes, and the user can attach it, and undo that', async () => {
  const files = write('dx', {
    modality: 'DX',
    tags: { ImagePositionPatient: undefined, ImageOrientationPatient: undefined },
  });
  const book = await reopened(files.slice(1), (first, { id }) => measure(first, id, 'a'), files);
  const [item] = unplacedWork(book.cases[0]);
  const [info] = seriesToAttachTo(book.cases[0], item);
  expect(labelsIn(book)).toEqual([]);
  const onDisk = async () => (await book.save(), start(await catalogueOf(...files)));

  book.edit(info.id, (doc) => attach(doc, item, info), { name: 'attaching' });
  for (const some of [book, await onDisk()]) expect([labelsIn(some), problemsIn(some)]).toEqual([['a'], []]);
  book.travel(info.id, 'undo');
  for (const some of [book, await onDisk()]) expect([labelsIn(some), problemsIn(some).length]).toEqual([[], 1]);
});

async function patientsAndFile() {
  for (const name of ['Ada', 'Bea']) write(name, { tags: { PatientName: name, PatientID: name } });
  writeReleaseStudy(path.join(folder, 'lab'));
  const lists = await Promise.all(['Ada', 'Bea', 'lab/lab.nrrd'].map((name) => catalogueOf(path.join(folder, name))));
  return { lists, ids: lists.map(({ series }) => series[0].id), book: await start(together(...lists)) };
}
const namesIn = ({ cases }) => cases.map((doc) => doc.series.map(({ patientName }) => patientName || 'file').join('+'));

test('an edit that names another case’s series is refused', async () => {
  const {
    book,
    ids: [ada, bea],
  } = await patientsAndFile();
  expect(() => book.edit(ada, (doc) => put(doc, 'annotation', 'a', [bea], lengthOn(bea, 'a')))).toThrow(
    'not open in this case',
  );
  expect([labelsIn(book), book.unsaved]).toEqual([[], null]);
});

test('a file that is laid over two patients does not tie them together', async () => {
  const {
    book,
    lists,
    ids: [ada, bea, file],
  } = await patientsAndFile();
  expect(namesIn(book)).toEqual(['Ada', 'Bea', 'file']);
  book.join(ada, file, { name: 'laying' });
  expect(namesIn(book)).toEqual(['Ada+file', 'Bea']);
  await book.setOpen(together(lists[1], lists[2]));
  book.join(bea, file, { name: 'laying' });
  await book.setOpen(together(...lists));
  expect(namesIn(book)).toEqual(['Ada', 'Bea+file']);
});

test('two records are joined and separated by the user, with their work, and both can be undone', async () => {
  const {
    book,
    lists,
    ids: [ada, bea],
  } = await patientsAndFile();
  measure(book, ada, 'a');
  measure(book, bea, 'b');
  book.join(ada, bea, { name: 'fusing', gesture: 'one' });
  const key = { seriesId: ada, plane: 'axial', group: 0 };
  const fusion = {
    seriesId: bea,
    time: 0,
    opacity: 0.5,
    transform: null,
    mapping: viewOf(book.caseOf(ada), key).mapping,
  };
  book.edit(ada, (doc) => changeView(doc, key, { fusion }), { name: 'fusing', gesture: 'one' });
  await book.save();
  const state = (some = book) => [
    patientsOf(some.caseOf(ada)).length,
    viewOf(some.caseOf(ada), key).fusion?.seriesId,
    labelsIn(some),
  ];
  const [joined, apart] = [
    [2, bea, ['a', 'b']],
    [1, undefined, ['a', 'b']],
  ];
  expect([state(), state(await start(together(...lists)))]).toEqual([joined, joined]);

  book.travel(ada, 'undo');
  expect(state()).toEqual(apart);
  book.travel(ada, 'redo');
  expect(state()).toEqual(joined);
  book.edit(ada, (doc) => remove(doc, 'join', itemsOf(doc, 'join')[0].key), { name: 'separating' });
  expect([state(), problemsIn(book).length]).toEqual([apart, 1]);
  book.travel(bea, 'undo');
  expect(state()).toEqual([1, undefined, ['a']]);
});

const RELEASE = 'test/fixtures/release-1';
const expected = JSON.parse(fs.readFileSync(`${RELEASE}/expected.json`, 'utf8'));
const exported = () => parseWorkFile(fs.readFileSync(`${RELEASE}/export.halftone.json`, 'utf8'));

test.each([
  ['data folder', () => fs.cpSync(`${RELEASE}/data`, path.join(folder, 'data'), { recursive: true })],
  ['export', () => new WorkFolder(path.join(folder, 'data'), expected.studyId).import('export', exported().items)],
])('the first release’s %s comes back whole, and from then on outlasts a lost slice', async (_, install) => {
  const study = path.join(folder, 'study');
  writeReleaseStudy(study);
  await install();
  const catalogue = await catalogueOf(study);
  const idsOf = (members) => members.map(({ id }) => id).sort();
  expect([catalogue.series, catalogue.attachments].map(idsOf)).toEqual(
    [expected.series, expected.attachments].map(idsOf),
  );
  const countsIn = ({ cases }) =>
    cases.map((doc) =>
      Object.fromEntries(Object.keys(expected.items).map((part) => [part, valuesOf(doc, part).length])),
    );

  const first = await start(catalogue);
  await first.save();
  for (const book of [first, await start(catalogue)]) {
    expect([countsIn(book), book.warnings, problemsIn(book), book.unsaved]).toEqual([[expected.items], [], [], null]);
    for (const { part, key, value } of exported().items) {
      // Scenes come back in the present version, with all that they held.
      const { edit, ...stored } = JSON.parse(
        JSON.stringify(value).replace('"version":1,', `"version":${SCENE_VERSION},`),
      );
      expect(get(book.cases[0], part, key), `${part} ${key}`).toMatchObject(stored);
    }
    const cutCell = valuesOf(book.cases[0], 'sheet-cell').find(({ subject }) => subject.view?.cut);
    expect([...valuesOf(book.cases[0], 'segment'), ...cutCell.contents.segments].map(countVoxels)).toEqual([
      3825, 3825,
    ]);
  }

  fs.rmSync(path.join(study, 'Rod-CT-00000.dcm'));
  expect(countsIn(await start(await catalogueOf(study)))).toEqual([expected.items]);
});

test('the first release’s work on a series that has changed since is listed, and can be attached', async () => {
  const study = path.join(folder, 'study');
  writeReleaseStudy(study);
  fs.rmSync(path.join(study, 'Rod-CT-00000.dcm'));
  fs.cpSync(`${RELEASE}/data`, path.join(folder, 'data'), { recursive: true });
  const book = await start(await catalogueOf(study));
  const rod = book.cases.flatMap(({ series }) => series).find(({ description }) => description === 'Rod');
  const listed = unplacedWork(book.caseOf(rod.id)).filter(({ part }) => ['annotation', 'segment'].includes(part));
  expect(listed).toHaveLength(5);
  for (const item of listed) {
    expect(seriesToAttachTo(book.caseOf(rod.id), item)).toContain(rod);
    book.edit(rod.id, (doc) => attach(doc, item, rod));
  }
  expect([labelsIn(book).length, valuesOf(book.caseOf(rod.id), 'segment').map(countVoxels)]).toEqual([4, [3825]]);
});

test('the first release’s marks on a stack of pictures are not offered to the volume that it has become', async () => {
  write('ct', { origin: [-100, -100, 300] });
  const catalogue = await catalogueOf(path.join(folder, 'ct'));
  const [{ studyId }] = catalogue.series;
  const item = { part: 'annotation', key: 'a', about: ['old'], added: 1, revision: '1', value: lengthOn('old', 'a') };
  await diskAt(path.join(folder, 'data')).save(studyId, [item], []);
  const [doc] = (await start(catalogue)).cases;
  expect(unplacedWork(doc).map((listed) => seriesToAttachTo(doc, listed))).toEqual([[]]);
});
