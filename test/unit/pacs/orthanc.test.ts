import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { loadVolume } from '@main/study/load';
import { PARTIAL_WARNING } from '@main/study/partial-mark';
import { scan } from '@main/study/scan';
import { uidOf, writeSeries } from '../../support/dicom';
import { BIG_ENDIAN, DEFLATED, encodeDataset, EXPLICIT, IMPLICIT } from '../../support/dicom-encode';
import { tasks } from '../../support/inline-tasks';
import { NO_ORTHANC, PASSWORD, startOrthanc, USER } from '../../support/orthanc.mjs';
import {
  client,
  contentsOf,
  dimseAddress,
  filesIn,
  isMarked,
  nodeAt,
  scratch,
  syntaxOf,
  webAddress,
} from '../../support/pacs';
import { relay } from '../../support/relay.mjs';

let orthanc;
beforeAll(async () => void (NO_ORTHANC || (orthanc = await startOrthanc())));
afterAll(() => orthanc?.stop());
beforeEach(({ skip }) => (NO_ORTHANC ? skip(NO_ORTHANC) : orthanc.reset()));

const LOGIN = { login: 'password', user: USER };
const by = (protocol, server = orthanc) =>
  protocol === 'dimse'
    ? client(nodeAt(dimseAddress(server.dimse.port)))
    : client(nodeAt(webAddress(server.web.port), LOGIN), PASSWORD);

async function another(settings) {
  const server = await startOrthanc(settings);
  onTestFinished(() => server.stop());
  return server;
}

/** Its SUV rests on a private element alone: Philips' scale factor for counts. */
const PRIVATE_PET = {
  Manufacturer: 'Philips Medical Systems',
  Units: 'CNTS',
  70530010: { vr: 'LO', value: 'Philips PET Private Group' },
  70531000: { vr: 'DS', value: '0.002500' },
  '00990010': { vr: 'LO', value: 'A VENDOR' },
  '00991001': { vr: 'OB', value: Uint8Array.of(1, 2, 3, 255) },
  '00991002': {
    vr: 'SQ',
    value: { '00990010': { vr: 'LO', value: 'A VENDOR' }, '00991003': { vr: 'FD', value: 0.1 } },
  },
  PatientName: 'Yamada^Tarou=山田^太郎',
};

async function valuesOf(folder, suv = false) {
  const { series } = await scan([folder], { tasks });
  return [...(await loadVolume(series[0], { time: 0, suv }, { tasks })).volume.voxels];
}

/** A series in each transfer syntax. */
function writeSyntaxes(folder) {
  const options = { dimensions: [16, 16, 1], value: (i, j) => 37 * i + 101 * j, Pixels: Uint16Array };
  const tags = { '00990010': PRIVATE_PET['00990010'], '00991001': PRIVATE_PET['00991001'] };
  for (const syntax of [IMPLICIT, EXPLICIT, BIG_ENDIAN, DEFLATED])
    writeSeries(folder, { ...options, name: syntax, syntax, tags });
  for (const tool of ['dcmcjpeg', 'dcmcjpls', 'dcmcrle']) {
    const [file] = writeSeries(folder, { ...options, name: tool, tags });
    execFileSync(tool, [file, file]);
  }
}

const writeLarge = (folder) => ['a', 'b'].flatMap((name) => writeSeries(folder, { name, dimensions: [128, 128, 6] }));
const FILE_BYTES = 2 * 128 * 128;

describe.each([
  ['dimse', 'web'],
  ['web', 'dimse'],
])('by %s', (protocol, other) => {
  test('a PET that is sent, and fetched both ways, keeps every byte and its SUV', async () => {
    const folder = scratch();
    const files = writeSeries(folder, { modality: 'PT', tags: PRIVATE_PET });
    expect(await by(protocol).send(folder)).toEqual({
      total: 4,
      moved: 4,
      present: 0,
      complete: true,
      problems: [],
      warnings: [],
    });
    expect(contentsOf(await orthanc.files())).toEqual(contentsOf(files));
    for (const way of [protocol, other]) {
      const result = await by(way).retrieve();
      expect(result).toMatchObject({ total: 4, moved: 4, complete: true, problems: [], warnings: [] });
      expect(contentsOf(filesIn(result.folder))).toEqual(contentsOf(files));
      expect(isMarked(result.folder)).toBe(false);
      expect((await valuesOf(result.folder, true)).at(-1)).toBeCloseTo(0.0025 * (7 + 50 + 300), 6);
    }
  });

  test('files go and come in their own transfer syntax', async () => {
    const folder = scratch();
    writeSyntaxes(folder);
    expect(await by(protocol).send(folder)).toMatchObject({ moved: 7, complete: true, warnings: [] });
    // Orthanc deflates anew what it gets or gives by DIMSE.
    const comparable = (files) => contentsOf(files).map((text) => (text.startsWith(DEFLATED) ? DEFLATED : text));
    expect(comparable(await orthanc.files())).toEqual(comparable(filesIn(folder)));
    expect(comparable(filesIn((await by(protocol).retrieve()).folder))).toEqual(comparable(filesIn(folder)));
  });

  test('names in any script are found and listed, and each field narrows the search', async () => {
    const names = ['Müller^Jörg', 'Иванов^Пётр', 'Yamada^Tarou=山田^太郎', 'قباني^نزار', 'O&Hara^Ann'];
    for (const [n, PatientName] of names.entries()) {
      const study = { PatientName, PatientID: `P${n}`, StudyInstanceUID: uidOf(n), StudyDate: `2024030${n + 1}` };
      const tags = { ...study, AccessionNumber: `A${n}`, StudyDescription: n === 3 ? 'Left knee' : 'Head' };
      await orthanc.put(writeSeries(scratch(), { modality: n ? 'CT' : 'MR', dimensions: [2, 2, 1], tags }));
    }
    const found = async (query) => (await by(protocol).search(query)).studies.map((study) => study.patientName);
    expect(await found({})).toEqual(names.toReversed());
    for (const [n, name] of ['Müller, J', 'Иванов', '山田', 'قباني', 'O&H'].entries())
      expect(await found({ name })).toEqual([names[n]]);
    expect(await found({ from: '2024-03-02', to: '2024-03-03' })).toEqual([names[2], names[1]]);
    expect(await found({ from: '2024-03-05' })).toEqual([names[4]]);
    expect(await found({ modality: 'mr' })).toEqual([names[0]]);
    expect(await found({ accession: 'A1' })).toEqual([names[1]]);
    expect((await by(protocol).search({ description: 'ft knee', patientId: 'P3' })).studies).toEqual([
      {
        studyUid: uidOf(3),
        patientName: names[3],
        patientId: 'P3',
        birthDate: '',
        studyDate: '2024-03-04',
        description: 'Left knee',
        accession: 'A3',
        modalities: ['CT'],
        files: 1,
      },
    ]);
    expect(await by(protocol).search({ name: 'Nobody' })).toEqual({ studies: [], more: false });
    await expect(by(protocol).retrieve()).rejects.toThrow(/does not hold the study/);
  });

  test('a retrieval that loses its link is partial, and resumes with the rest alone', async () => {
    const files = writeLarge(scratch());
    await orthanc.put(files);
    const [pacs, link] = [by(protocol), orthanc[protocol]];
    link.fault = { down: 4 * FILE_BYTES };
    const first = await pacs.retrieve();
    expect(first).toMatchObject({
      total: 12,
      moved: 3,
      complete: false,
      problems: [expect.stringContaining('connection was lost')],
    });
    expect((await scan([first.folder], { tasks })).series[0].info.warnings).toContain(PARTIAL_WARNING);

    Object.assign(link, { fault: {}, down: 0 });
    expect(await pacs.retrieve()).toMatchObject({ folder: first.folder, moved: 9, present: 3, complete: true });
    expect(link.down).toBeLessThan(10 * FILE_BYTES);
    expect(contentsOf(filesIn(first.folder))).toEqual(contentsOf(files));
    expect(isMarked(first.folder)).toBe(false);

    fs.truncateSync(filesIn(first.folder)[0], 2000);
    fs.writeFileSync(`${filesIn(first.folder)[1]}.4711`, 'Left by a kill');
    expect(await pacs.retrieve()).toMatchObject({ moved: 1, present: 11, complete: true });
    expect(fs.readdirSync(first.folder)).toHaveLength(12);
    expect(contentsOf(filesIn(first.folder))).toEqual(contentsOf(files));
  });

  test('a sending that loses its link resumes with the rest alone', async () => {
    const folder = scratch();
    const files = writeLarge(folder);
    const link = orthanc[protocol];
    link.fault = { up: 4 * FILE_BYTES };
    expect(await by(protocol).send(folder)).toMatchObject({
      total: 12,
      moved: 3,
      complete: false,
      problems: [expect.stringContaining('connection was lost')],
    });
    Object.assign(link, { fault: {}, up: 0 });
    expect(await by(protocol).send(folder)).toMatchObject({ moved: 9, present: 3, complete: true });
    expect(link.up).toBeLessThan(10 * FILE_BYTES);
    expect(contentsOf(await orthanc.files())).toEqual(contentsOf(files));
  });

  test('a cancel ends a link that has fallen silent, and leaves the study marked', async () => {
    await orthanc.put(writeLarge(scratch()));
    const [pacs, link, abort] = [by(protocol), orthanc[protocol], new AbortController()];
    link.fault = { down: 3 * FILE_BYTES, stall: true };
    const onProgress = (share) => share === 2 / 12 && setTimeout(() => abort.abort(), 50);
    await expect(pacs.retrieve({}, { signal: abort.signal, onProgress })).rejects.toMatchObject({ name: 'AbortError' });
    expect(filesIn(pacs.home).map((file) => isMarked(path.dirname(file)))).toEqual([true, true]);
    await expect.poll(link.open).toBe(0);
  });

  test('a study UID that two patients share mixes neither', async () => {
    const [mine, theirs] = [scratch(), scratch()];
    const files = writeSeries(mine);
    await orthanc.put(writeSeries(theirs, { tags: { PatientID: 'T-2', PatientName: 'Other^One' } }));
    await expect(by(protocol).send(mine)).rejects.toThrow(/under another patient. Nothing was sent/);
    await expect(by(protocol).retrieve({ patientId: 'T-1' })).rejects.toThrow(/under another patient/);
    await orthanc.put(files);
    await expect(by(protocol).retrieve()).rejects.toThrow(/for several patients/);
    const pacs = by(protocol);
    expect(await pacs.retrieve({ patientId: 'T-1' })).toMatchObject({ complete: false });
    expect(contentsOf(filesIn(pacs.home)).filter((content) => !contentsOf(files).includes(content))).toEqual([]);
  });

  test('TLS is verified against the node’s CA file, whatever the environment says', async () => {
    const folder = scratch();
    const issue = (name, ip) => {
      const [key, cert] = ['key', 'pem'].map((end) => path.join(folder, `${name}.${end}`));
      const subject = ['-subj', `/CN=${name}`, '-addext', `subjectAltName=IP:${ip}`];
      const newKey = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes'];
      execFileSync('openssl', ['req', '-x509', ...newKey, ...subject, '-keyout', key, '-out', cert], { stdio: 'pipe' });
      fs.writeFileSync(`${cert}.both`, Buffer.concat([cert, key].map((file) => fs.readFileSync(file))));
      return { file: cert, key: fs.readFileSync(key), cert: fs.readFileSync(cert) };
    };
    const [right, elsewhere, own] = [
      issue('right', '127.0.0.1'),
      issue('elsewhere', '127.0.0.2'),
      issue('own', '127.0.0.1'),
    ];
    async function echo(secure, files) {
      const front = await relay({ host: '127.0.0.1', port: orthanc[protocol].port }, { secure });
      const address = protocol === 'web' ? webAddress(front.port, 'https') : dimseAddress(front.port, { tls: true });
      return client(nodeAt(address, { ...LOGIN, ...files }), PASSWORD)
        .echo()
        .finally(front.close);
    }
    process.env.NODE_TLS_REJECT_UNAUTHORIZED = '0';
    onTestFinished(() => delete process.env.NODE_TLS_REJECT_UNAUTHORIZED);
    const strict = { ...right, ca: own.cert, requestCert: true };
    await expect(echo(right)).rejects.toThrow(/certificate is not trusted/);
    await expect(echo(right, { authorityFile: elsewhere.file })).rejects.toThrow(/certificate is not trusted/);
    await expect(echo(elsewhere, { authorityFile: elsewhere.file })).rejects.toThrow(/certificate is for another host/);
    await expect(echo(right, { authorityFile: path.join(folder, 'right.key') })).rejects.toThrow(
      /holds no certificate/,
    );
    await expect(echo(strict, { authorityFile: right.file })).rejects.toThrow(/asks for a client certificate/);
    expect(orthanc[protocol].up).toBe(0);
    await echo(right, { authorityFile: right.file });
    await echo(strict, { authorityFile: right.file, certificateFile: `${own.file}.both` });
  });
});

test('a wrong AE title, login, protocol or address is named as such', async () => {
  const [dimse, web] = [orthanc.dimse.port, orthanc.web.port];
  const cases = [
    [nodeAt(dimseAddress(dimse, { title: 'OTHER' })), 'its AE title is not OTHER'],
    [nodeAt(dimseAddress(dimse, { ownTitle: 'STRANGER' })), /broke off|does not know/],
    [nodeAt(dimseAddress(web), { timeout: 1 }), /not DICOM|hung up/],
    [nodeAt(webAddress(web)), 'it needs a login (HTTP 401)'],
    [nodeAt(webAddress(web), { ...LOGIN, user: 'other' }), 'it refused the login (HTTP 401)'],
    [nodeAt({ protocol: 'web', url: `http://127.0.0.1:${web}/wrong` }, LOGIN), 'the address may be wrong'],
    [nodeAt({ protocol: 'web', url: `http://127.0.0.1:${web}` }, LOGIN), /not DICOMweb|refused the search/],
    [nodeAt(webAddress(web, 'https')), /no TLS connection|connection was lost/],
  ];
  for (const [node, message] of cases) await expect(client(node, PASSWORD).search()).rejects.toThrow(message);
});

test('a node that limits its lists still gives the whole study', async () => {
  const server = await another({ LimitFindResults: 2, LimitFindInstances: 3 });
  const files = ['a', 'b', 'c'].flatMap((name) => writeSeries(scratch(), { name, dimensions: [4, 4, 5] }));
  await server.put(files);
  for (const protocol of ['dimse', 'web']) {
    const pacs = by(protocol, server);
    expect(await pacs.retrieve()).toMatchObject({ total: 15, moved: 15, complete: true });
    expect(contentsOf(filesIn(pacs.home))).toEqual(contentsOf(files));
    expect(await pacs.retrieve()).toMatchObject({ moved: 0, present: 15, complete: true });
  }
  for (const n of [1, 2]) await server.put(writeSeries(scratch(), { tags: { StudyInstanceUID: uidOf(n) } }));
  expect(await by('dimse', server).search()).toMatchObject({ studies: { length: 2 }, more: true });
});

test.each([IMPLICIT, EXPLICIT])(
  'a node that takes only %s gets the same values, and the user is told',
  async (syntax) => {
    const server = await another({ AcceptedTransferSyntaxes: [IMPLICIT, syntax] });
    const [folder, pet] = [scratch(), scratch()];
    writeSyntaxes(folder);
    const pacs = by('dimse', server);
    const result = await pacs.send(folder);
    expect(result).toMatchObject({
      moved: 6,
      complete: false,
      problems: [expect.stringContaining(`transfer syntax ${BIG_ENDIAN}`)],
    });
    expect(result.warnings.join()).toContain('does not take the syntax 1.2.840.10008.1.2.4.80');
    const expected = await valuesOf(filesIn(folder)[0]);
    for (const file of filesIn((await pacs.retrieve()).folder)) {
      expect([IMPLICIT, syntax]).toContain(syntaxOf(fs.readFileSync(file)));
      expect(await valuesOf(file)).toEqual(expected);
      expect(execFileSync('dcmdump', [file], { encoding: 'utf8' })).toMatch(/\(0099,1001\) .. 01\\02\\03\\ff/);
    }

    await server.reset();
    writeSeries(pet, { modality: 'PT', tags: PRIVATE_PET });
    expect(await pacs.send(pet)).toMatchObject({ complete: true });
    const { folder: back } = await pacs.retrieve();
    expect(await valuesOf(back, true)).toEqual(await valuesOf(pet, true));
    expect(fs.readFileSync(filesIn(back)[0]).includes(encodeDataset(PRIVATE_PET['00991002'].value, syntax))).toBe(true);
  },
);
