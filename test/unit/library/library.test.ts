import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { encode } from '@core/api/wire';
import { choicesFile } from '@main/library/choices';
import { Library } from '@main/library/library';
import { userFolders } from '@main/store/folders';
import { WorkFolder } from '@main/store/work-folder';
import { PARTIAL_WARNING } from '@main/study/partial-mark';
import { writeSeries } from '../../support/dicom';
import { tasks } from '../../support/inline-tasks';
import { serve } from '../../support/serve.mjs';
import { ofStudy, writePetCt, writeSpine } from '../../support/studies';
import {
  expectValues,
  loaded,
  newFolder,
  niftiHeader,
  ramp,
  rampVoxels,
  scanned,
  writeFile,
  written,
} from '../study/support';

function newLibrary(home = newFolder()) {
  const headersRead = [];
  const counting = {
    ...tasks,
    run(name, input, options) {
      if (['read-entries', 'identify-files'].includes(name)) headersRead.push(...input);
      return tasks.run(name, input, options);
    },
  };
  const [folders, work] = [userFolders(home), { tasks: counting }];
  const library = new Library(folders, counting);
  const find = async (text = '', more = {}) =>
    (await library.search({ text, from: '', to: '', modality: '', ...more }, 50)).studies;
  const open = async ({ studyId }) => {
    const found = await library.scan(studyId, work);
    onTestFinished(() => found.dispose());
    return found;
  };
  return { library, folders, work, find, open, headersRead, own: path.join(folders.data, 'library') };
}

function writeArchive(folder = newFolder()) {
  const anna = { PatientName: 'Müller^Anna', PatientID: 'A-17', PatientBirthDate: '19600504' };
  writePetCt(path.join(folder, 'now'), ofStudy('now', '20240301', { ...anna, StudyDescription: 'Staging 100%' }));
  writeSeries(path.join(folder, 'prior'), { tags: ofStudy('prior', '20220615', anna) });
  writeSeries(path.join(folder, 'near'), { tags: ofStudy('near', '20210101', { ...anna, PatientID: 'B-99' }) });
  writeSpine(
    path.join(folder, 'spine'),
    ofStudy('spine', '20230102', { PatientName: "O'Neill^Victor=山田^太郎", PatientID: 'V-1' }),
  );
  writeFile(folder, 'notes.txt', 'Not an image.');
  return folder;
}

const dates = (studies) => studies.map(({ date }) => date.slice(0, 4));

test('studies are found by name, ID, date, modality and description, and a search stays text', async () => {
  const { library, work, find } = newLibrary();
  expect(await library.add(writeArchive(), work)).toMatchObject({ studies: 4 });
  for (const [text, more, years] of [
    ['', {}, ['2024', '2023', '2022', '2021']],
    ['muller a-17', {}, ['2024', '2022']],
    ['2022-06', {}, ['2022']],
    ['sag t1', {}, ['2023']],
    ['太郎', {}, ['2023']],
    ["o'neill", {}, ['2023']],
    ['ct', {}, ['2024', '2022', '2021']],
    ['%', {}, ['2024']],
    ["' OR 1=1 --", {}, []],
    ['*', {}, []],
    ['', { modality: 'PT' }, ['2024']],
    ['', { from: '2022-06-15', to: '2023-01-02' }, ['2023', '2022']],
  ])
    expect(dates(await find(text, more)), text).toEqual(years);
  expect((await find('staging'))[0]).toMatchObject({ modalities: ['CT', 'PT'], series: 2, files: 24, copied: false });
});

test('a study opens from the index as from its files, with no header read again', async () => {
  const { library, work, find, open, headersRead } = newLibrary();
  const folder = writeArchive();
  const volume = writeFile(folder, 'lab/ramp.nii', niftiHeader(), rampVoxels());
  await library.add(folder, work);
  headersRead.length = 0;
  const infos = ({ series }) => series.map(({ info }) => info);
  for (const [text, place] of [
    ['staging', path.join(folder, 'now')],
    ['victor', path.join(folder, 'spine')],
    ['ramp', volume],
  ])
    expect(infos(await open((await find(text))[0]))).toEqual(infos(await scanned(place)));
  expectValues(await loaded((await open((await find('2022'))[0])).series[0]));
  expect(await library.rescan(false, work)).toMatchObject({ read: 0, gone: 0 });
  expect(headersRead).toEqual([]);
});

test('a rescan reads what changed, and opening notices what no rescan has', async () => {
  const { library, work, find, open } = newLibrary();
  const folder = writeArchive();
  await library.add(folder, work);
  fs.rmSync(path.join(folder, 'near'), { recursive: true });
  writeSeries(path.join(folder, 'new'), { dimensions: [8, 6, 2], tags: ofStudy('new', '20250101') });
  expect(await library.rescan(false, work)).toMatchObject({ read: 2, gone: 4 });
  const [study] = await find('2025');
  const files = writeSeries(path.join(folder, 'new'), { dimensions: [8, 6, 5], tags: ofStudy('new', '20250101') });
  expect((await open(study)).series[0].info.layout.grid.dimensions[2]).toBe(5);
  fs.rmSync(files[4]);
  expect((await open(study)).series[0].info.warnings).toContain('1 of this study’s files is no longer there.');
  fs.truncateSync(files[3], 150);
  expect((await open(study)).skipped).toMatchObject([{ path: files[3] }]);
  // Another patient's files under the same names.
  writeSeries(path.join(folder, 'new'), { tags: ofStudy('other', '20260101', { PatientID: 'Else' }) });
  await expect(open(study)).rejects.toThrow(/no longer there/);
  expect(dates(await find())).toEqual(['2026', '2024', '2023', '2022']);
});

test.each([false, true])('a missing drive keeps its studies and thumbnails (mount point left: %s)', async (left) => {
  const { library, work, find, open } = newLibrary();
  const drive = writeArchive(path.join(newFolder(), 'drive'));
  await library.add(drive, work);
  const [study] = await find('victor');
  const picture = await library.thumbnail(study.studyId, work);
  expect(new Set(picture.pixels).size).toBeGreaterThan(10);
  fs.renameSync(drive, `${drive}-away`);
  if (left) fs.mkdirSync(drive);
  await library.rescan(false, work);
  expect((await library.state()).folders).toEqual([{ path: drive, copies: false, missing: true, studies: 4 }]);
  await expect(open(study)).rejects.toThrow(/drive is not there/);
  expect(await library.thumbnail(study.studyId, work)).toEqual(picture);
  fs.renameSync(`${drive}-away`, drive);
  expect(await library.rescan(false, work)).toMatchObject({ read: 0 });
  expect((await open(study)).series).toHaveLength(6);
});

test('priors are the patient’s own first, and a near match stays another patient', async () => {
  const { library, work, find, open } = newLibrary();
  await library.add(writeArchive(), work);
  const [{ info }] = (await open((await find('staging'))[0])).series;
  const priors = await library.priors(info);
  expect(priors.map(({ study, doubt }) => [study.date, doubt])).toEqual([
    ['2024-03-01', null],
    ['2022-06-15', null],
    ['2021-01-01', 'The same name, but another ID'],
  ]);
  expect((await open(priors[2].study)).series[0].info.patientKey).not.toBe(info.patientKey);
});

test('removing deletes Halftone’s copy alone, and the study stays away until its folder is added again', async () => {
  const { library, work, find, open, own } = newLibrary();
  const folder = writeArchive();
  const names = fs.readdirSync(path.join(folder, 'prior'));
  const zip = writeFile(
    newFolder(),
    'disc.zip',
    zipSync(Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(folder, 'prior', name))]))),
  );
  expect(await library.copy(zip, work)).toMatchObject({ studies: 1, read: 4 });
  expect(await library.copy(zip, work)).toMatchObject({ read: 0 });
  fs.rmSync(zip);
  expectValues(await loaded((await open((await find())[0])).series[0]));
  await library.add(folder, work);
  const before = fs.readdirSync(folder, { recursive: true });
  // A link among the copies leads to files that are not Halftone's, whatever they are called.
  const foreign = writeFile(newFolder(), '0123456789abcdef.dcm', fs.readFileSync(path.join(folder, 'prior', names[0])));
  fs.symlinkSync(path.dirname(foreign), path.join(own, 'copies', 'link'));
  await library.rescan(false, work);
  const [study] = await find('2022');
  expect(study).toMatchObject({ copied: true, files: 4 });
  await library.remove(study.studyId, work);
  expect(fs.readdirSync(path.join(own, 'copies'))).toEqual(['link']);
  expect([fs.existsSync(foreign), fs.readdirSync(folder, { recursive: true })]).toEqual([true, before]);
  fs.rmSync(path.join(own, 'copies', 'link'));
  await library.rescan(true, work);
  expect(dates(await find())).toEqual(['2024', '2023', '2021']);
  await library.add(folder, work);
  expect(await find()).toHaveLength(4);
  // A PACS brings it back among the copies.
  await library.remove(study.studyId, work);
  fs.cpSync(path.join(folder, 'prior'), path.join(own, 'copies', 'retrieved'), { recursive: true });
  await library.rescan(false, work);
  await library.forget(folder);
  expect(dates(await find())).toEqual(['2022']);
});

test('images that share every UID are all copied, from one disc or from two', async () => {
  const { library, work, find, open } = newLibrary();
  const discs = [0, 4].map((z) =>
    written({ name: 'a', origin: [0, 0, z], value: (i, j, k) => ramp(i, j, k + z), tags: { SOPInstanceUID: '1.2.3' } }),
  );
  for (const disc of [...discs, ...discs]) await library.copy(disc, work);
  const { series, skipped } = await open((await find())[0]);
  expect([series[0].info.layout.grid.dimensions[2], skipped]).toEqual([8, []]);
  expectValues(await loaded(series[0]));
});

test('a folder inside another, and the library’s own inside that, are each listed once', async () => {
  const outer = writeArchive();
  const { library, work, find } = newLibrary(path.join(outer, 'home'));
  await library.copy(path.join(outer, 'near'), work);
  await library.add(outer, work);
  await library.add(path.join(outer, 'spine'), work);
  await library.rescan(false, work);
  expect((await library.state()).folders.map(({ studies }) => studies)).toEqual([3, 1, 1]);
  await library.forget(outer);
  expect(dates(await find())).toEqual(['2023', '2021']);
});

test('saved work is marked, but not how a study was last shown', async () => {
  const { library, work, find, folders } = newLibrary();
  await library.add(writeArchive(), work);
  const [first, second] = await find();
  const item = { key: 'a', revision: 'a', added: 1, anchors: [], value: {} };
  await new WorkFolder(folders.data, first.studyId).save([{ ...item, part: 'annotation' }]);
  await new WorkFolder(folders.data, second.studyId).save([{ ...item, part: 'screen' }]);
  expect((await find()).map(({ hasWork }) => hasWork)).toEqual([true, false, false, false]);
});

test('a damaged index is made again; damaged or newer choices are reported and kept', async () => {
  const { library, work, find, own } = newLibrary();
  await library.add(writeArchive(), work);
  fs.writeFileSync(path.join(own, 'index-1.sqlite'), 'not a database '.repeat(3000));
  await library.rescan(false, work);
  expect(await find()).toHaveLength(4);
  const file = path.join(own, 'library.json');
  fs.copyFileSync('test/fixtures/library-v1.json', file);
  expect(await choicesFile(own).value()).toEqual({
    folders: ['/media/studies', 'D:\\Röntgen'],
    removed: ['0123456789abcdef'],
  });
  fs.writeFileSync(file, '{"version": 2}');
  await expect(library.add(newFolder(), work)).rejects.toThrow(/library\.json was written by a newer/);
  expect(fs.readFileSync(file, 'utf8')).toBe('{"version": 2}');
});

test.each([
  ['copying', (own) => fs.readdirSync(path.join(own, 'copies'), { recursive: true }).length > 20],
  ['writing the index', (own) => fs.statSync(path.join(own, 'index-1.sqlite-wal')).size > 100_000],
])('an import that is killed while %s is finished by the next', async (step, reached) => {
  const [home, disc] = [newFolder(), newFolder()];
  writeSeries(disc, { dimensions: [4, 4, 900] });
  const { library, work, find, open, own } = newLibrary(home);
  const host = await serve([], { home });
  const { origin, searchParams } = new URL(host.url);
  const headers = { Authorization: `Bearer ${searchParams.get('token')}` };
  let ended = false;
  fetch(`${origin}/api/library/add`, { method: 'POST', headers, body: encode({ path: disc, copy: true }) })
    .then((response) => response.arrayBuffer())
    .catch(() => {})
    .finally(() => (ended = true));
  const due = () => {
    try {
      return reached(own);
    } catch {
      return false;
    }
  };
  while (!ended && !due()) await setTimeout(0);
  const inTime = !ended;
  await host.stop('SIGKILL');
  expect(inTime).toBe(true);

  await library.rescan(false, work);
  const [study] = await find();
  expect(study.partial).toBe(step === 'copying');
  expect(study.files < 900).toBe(step === 'copying');
  expect((await open(study)).series[0].info.warnings.includes(PARTIAL_WARNING)).toBe(step === 'copying');
  await library.copy(disc, work);
  expect(await find()).toMatchObject([{ partial: false, files: 900 }]);
});
