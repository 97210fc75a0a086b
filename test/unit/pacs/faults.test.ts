import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { MOST_STUDIES } from '@core/pacs/query';
import { uidOf, writeSeries } from '../../support/dicom';
import { listen, mockDimse, mockWeb, sendFiles, sendRows } from '../../support/mock-nodes';
import {
  bodyOf,
  client,
  contentsOf,
  dimseAddress,
  filesIn,
  isMarked,
  nodeAt,
  scratch,
  webAddress,
} from '../../support/pacs';

const CT = '1.2.840.10008.5.1.4.1.1.2';
const SECRET = 'sésame-ouvre-toi';
const STUDY = { StudyInstanceUID: uidOf('study'), PatientID: 'T-1', PatientName: 'Test^Phantom' };
const SERIES = { SeriesInstanceUID: uidOf('a/CT'), Modality: 'CT' };

const bytesOf = (tags = {}) => writeSeries(scratch(), { name: 'a', tags }).map((file) => fs.readFileSync(file));
const manyStudies = (count) => Array.from({ length: count }, (_, n) => ({ ...STUDY, StudyInstanceUID: uidOf(n) }));
const viaWeb = async (answer, more) => client(nodeAt(webAddress(await mockWeb(answer)), more), SECRET);
const viaDimse = async (...mock) => client(nodeAt(dimseAddress((await mockDimse(...mock)).port)));

describe.each([dimseAddress, webAddress])('%o', (addressAt) => {
  test('silence ends in a time-out', async () => {
    const port = await listen(net.createServer());
    await expect(client(nodeAt(addressAt(port), { timeout: 0.2 })).echo()).rejects.toThrow('no answer came for 0.2 s');
  });

  test('a closed port is a refused connection', async () => {
    const server = net.createServer();
    const port = await listen(server);
    server.close();
    await expect(client(nodeAt(addressAt(port))).echo()).rejects.toThrow(/^Archive \(.*\): the connection was refused/);
  });

  test('another protocol’s answer is named as such', async () => {
    const port = await listen(net.createServer((socket) => socket.write('SSH-2.0-Server\r\n')));
    await expect(client(nodeAt(addressAt(port))).echo()).rejects.toThrow(/is not DICOM|does not answer in HTTP/);
  });
});

describe('DICOMweb', () => {
  /** It lists a series of four files, and answers every request for files with `give`. */
  const holding = (give, study = STUDY) =>
    viaWeb(({ pathname, searchParams }, response) => {
      if (!searchParams.has('limit')) return give(response);
      const instances = [0, 1, 2, 3].map((k) => ({ SOPInstanceUID: uidOf(`a/CT/${k}`) }));
      const rows = { studies: [study], series: [SERIES], instances }[path.basename(pathname)];
      sendRows(response, rows.slice(Number(searchParams.get('offset'))));
    });

  test.each([
    [230, { length: 230 }, false],
    [MOST_STUDIES + 50, { length: MOST_STUDIES }, true],
  ])('%i matches come in pages that are shorter than asked for', async (count, studies, more) => {
    const pacs = await viaWeb(({ searchParams }, response) =>
      sendRows(
        response,
        manyStudies(count)
          .slice(Number(searchParams.get('offset')))
          .slice(0, 100),
      ),
    );
    expect(await pacs.search()).toMatchObject({ studies, more });
  });

  test('a query is escaped as the standard says, also where it finds nothing', async () => {
    const names = [];
    const pacs = await viaWeb(
      ({ searchParams }, response) => names.push(searchParams.get('PatientName')) && sendRows(response, []),
    );
    expect(await pacs.search({ name: 'Ó & Hara+, #' })).toEqual({ studies: [], more: false });
    expect(names.filter(Boolean)).toEqual(['Ó & Hara+*^#*']);
  });

  test('a node that has more but cannot page is said to have more', async () => {
    const Warning = '299 mock: There are 7 additional results that can be requested';
    const pacs = await viaWeb((_, response) => sendRows(response, manyStudies(3), { Warning }));
    expect(await pacs.search()).toMatchObject({ studies: { length: 3 }, more: true });
  });

  test('the login reaches no other origin, by a redirect or a Retrieve URL', async () => {
    const strays = [];
    const other = await mockWeb((url, response) => strays.push(url) && response.end());
    const login = { login: 'password', user: 'ann' };
    const Location = `http://127.0.0.1:${other}/dicom-web/studies`;
    const moved = await viaWeb((_, response) => response.writeHead(307, { Location }).end(), login);
    await expect(moved.search()).rejects.toThrow('redirects to another server');
    const pacs = await holding((response) => sendFiles(response, bytesOf()), { ...STUDY, RetrieveURL: Location });
    expect(await pacs.retrieve()).toMatchObject({ complete: true });
    expect(strays).toEqual([]);
  });

  test('a redirect within the origin keeps the login, and an endless one ends', async () => {
    const pacs = await viaWeb(
      ({ pathname, search }, response, { headers }) => {
        if (!pathname.startsWith('/new')) response.writeHead(301, { Location: `/new${search}` }).end();
        else
          sendRows(response, [
            { ...STUDY, PatientID: Buffer.from(headers.authorization.slice(6), 'base64').toString() },
          ]);
      },
      { login: 'password', user: 'ann' },
    );
    expect((await pacs.search()).studies[0].patientId).toBe(`ann:${SECRET}`);
    const circle = await viaWeb((_, response) => response.writeHead(302, { Location: '/again' }).end());
    await expect(circle.echo()).rejects.toThrow('redirects without end');
  });

  test('an error page that quotes the token is not shown', async () => {
    const seen = [];
    const port = await mockWeb((_, response, { headers: { authorization } }) => {
      seen.push(authorization);
      response.writeHead(500, authorization).end(authorization);
    });
    const error = await client(nodeAt(webAddress(port), { login: 'token' }), 'abc.def')
      .search()
      .catch((cause) => cause);
    expect([seen, error.message]).toEqual([
      ['Bearer abc.def'],
      'Archive refused the search (HTTP 500 Internal Server Error).',
    ]);
  });

  test('a login page is neither an empty answer nor a stored file', async () => {
    const pacs = await viaWeb((_, response, request) =>
      request.resume().on('end', () => response.end('<html>Log in</html>')),
    );
    await expect(pacs.search()).rejects.toThrow('is not DICOMweb');
    await expect(pacs.send(path.dirname(writeSeries(scratch())[0]))).rejects.toThrow('did not confirm');
  });

  test('a file that the node refuses is named, and the others go', async () => {
    const files = writeSeries(scratch(), { name: 'a' });
    let posts = 0;
    const pacs = await viaWeb((_, response, request) => {
      if (request.method === 'GET') return sendRows(response, []);
      const item = { '00081155': { Value: [uidOf(`a/CT/${posts}`)] }, '00081197': { Value: [0xa700] } };
      const [status, sequence] = posts++ === 1 ? [409, '00081198'] : [200, '00081199'];
      request
        .resume()
        .on('end', () => response.writeHead(status).end(JSON.stringify({ [sequence]: { Value: [item] } })));
    });
    expect(await pacs.send(path.dirname(files[0]))).toMatchObject({
      moved: 3,
      complete: false,
      problems: [`${files[1]}: Archive refused it: it is out of space or other resources (status A700).`],
    });
  });

  test.each([
    ['another patient', (files) => files.with(2, bytesOf({ PatientID: 'T-2' })[2]), 'of another patient'],
    ['another study', (files) => files.with(2, bytesOf({ StudyInstanceUID: '1.2.3' })[2]), 'of another study'],
    ['a cut file', (files) => files.with(2, files[2].subarray(0, -10)), 'cut short'],
    ['no DICOM', (files) => files.with(2, Buffer.from('Not found')), 'not a DICOM file'],
    [
      'a path for a UID',
      (files) => files.with(2, bytesOf({ SOPInstanceUID: '../../x' })[2]),
      'no valid SOP class or instance UID',
    ],
    ['nothing', (files) => files.toSpliced(2, 1), 'fewer files than it lists'],
  ])('%s in a file’s place is not kept, and the study stays partial', async (_, spoil, message) => {
    const files = bytesOf();
    const pacs = await holding((response) => sendFiles(response, spoil(files)));
    const result = await pacs.retrieve();
    expect(result).toMatchObject({ total: 4, moved: 3, complete: false, problems: [expect.stringContaining(message)] });
    expect(contentsOf(filesIn(pacs.home))).toEqual(contentsOf(files.toSpliced(2, 1)));
    expect(fs.readdirSync(result.folder).filter((name) => !/^[\da-f]{16}\.dcm$/.test(name))).toEqual([
      'HALFTONE-PARTIAL.txt',
    ]);
  });

  test('an answer that ends early loses its last file, which may be cut', async () => {
    const pacs = await holding((response) => sendFiles(response, bytesOf(), { ending: '' }));
    expect(await pacs.retrieve()).toMatchObject({
      moved: 3,
      complete: false,
      problems: [expect.stringContaining('connection was lost')],
    });
  });

  test('another name under the same ID is a warning, and with another date of birth another patient', async () => {
    const study = { ...STUDY, PatientBirthDate: '19600101' };
    const retrieve = async (tags) =>
      (await holding((response) => sendFiles(response, bytesOf(tags)), study)).retrieve();
    expect(await retrieve({ PatientName: 'TEST^PHANTÖM^^' })).toMatchObject({ complete: true, warnings: [] });
    expect(await retrieve({ PatientName: 'Wed^Phantom' })).toMatchObject({
      complete: true,
      warnings: [expect.stringContaining('the name is not as')],
    });
    expect(await retrieve({ PatientName: 'Wed^Phantom', PatientBirthDate: '19700101' })).toMatchObject({
      folder: null,
      moved: 0,
      complete: false,
    });
  });
});

describe('DIMSE', () => {
  test('the status FF01 is not the last, and an answer’s character set is followed', async () => {
    const japanese = Buffer.from('Yamada^Tarou=\x1b$B;3ED\x1b(B^\x1b$BB@O:\x1b(B', 'latin1');
    const pacs = await viaDimse(({ reply }) => {
      reply(0xff01, { ...STUDY, SpecificCharacterSet: ['', 'ISO 2022 IR 87'], PatientName: japanese });
      reply(0xff01, { ...STUDY, SpecificCharacterSet: 'ISO_IR 144', PatientName: Buffer.of(0xb8, 0xd2, 0xd0, 0xdd) });
      reply(0);
    });
    expect(await pacs.search()).toMatchObject({
      studies: [{ patientName: 'Yamada^Tarou=山田^太郎' }, { patientName: 'Иван' }],
      more: false,
    });
  });

  test('a long answer is cut off, and a failure is no empty answer', async () => {
    const long = await viaDimse(({ reply }) => manyStudies(MOST_STUDIES + 1).forEach((row) => reply(0xff00, row)));
    expect(await long.search()).toMatchObject({ studies: { length: MOST_STUDIES }, more: true });
    await expect((await viaDimse(({ reply }) => reply(0x0124))).search()).rejects.toThrow(
      'not authorised (status 0124)',
    );
  });

  test('the login goes with the association, in UTF-8', async () => {
    const { port, associations } = await mockDimse(({ reply }) => reply(0));
    await client(nodeAt(dimseAddress(port), { login: 'password', user: 'ann' }), SECRET).echo();
    const { userIdentityType, userIdentityPrimaryField, userIdentitySecondaryField } = associations[0];
    expect([
      userIdentityType,
      userIdentityPrimaryField,
      Buffer.from(userIdentitySecondaryField, 'latin1').toString(),
    ]).toEqual([2, 'ann', SECRET]);
  });

  /** It lists no instances, and gives these files for any C-GET. */
  const giving =
    (files, lastStatus = 0) =>
    ({ service, level, reply, give }) => {
      if (service === 'get') {
        for (const file of files) give(CT, '1.2.3', bodyOf(file));
        return reply(lastStatus);
      }
      if (level !== 'IMAGE') reply(0xff00, { ...STUDY, ...(level === 'SERIES' && SERIES) });
      reply(level === 'IMAGE' ? 0xc000 : 0);
    };

  test('without a list of instances, only a clean end makes a study whole', async () => {
    const files = bytesOf();
    const whole = await (await viaDimse(giving(files))).retrieve();
    expect([whole.complete, contentsOf(filesIn(whole.folder))]).toEqual([true, contentsOf(files)]);
    const failed = await (await viaDimse(giving(files, 0xb000))).retrieve();
    expect([failed.complete, failed.total, isMarked(failed.folder)]).toEqual([false, null, true]);
    const mixed = await (await viaDimse(giving(files.with(0, bytesOf({ PatientID: 'T-2' })[0])))).retrieve();
    expect(mixed).toMatchObject({
      moved: 3,
      complete: false,
      problems: [expect.stringContaining('of another patient')],
    });
  });

  test('a node without C-GET is said to be one', async () => {
    const pacs = await viaDimse(giving([]), (sopClass) => !sopClass.endsWith('.2.2.3'));
    expect(await pacs.retrieve()).toMatchObject({
      folder: null,
      complete: false,
      problems: [expect.stringContaining('does not offer C-GET')],
    });
  });

  test('a node that only stores is not sent again what it has confirmed', async () => {
    const folder = scratch();
    const files = writeSeries(folder);
    const [stored, statuses] = [[], [0, 0xb000, 0xa700, 0]];
    const pacs = await viaDimse(
      ({ body, reply }) => stored.push(body) && reply(statuses.shift() ?? 0),
      (sopClass) => sopClass === CT,
    );
    expect(await pacs.send(folder)).toMatchObject({
      moved: 3,
      complete: false,
      problems: [expect.stringContaining('out of space')],
      warnings: [`${files[1]}: Archive stored it, but it changed some elements (status B000).`],
    });
    expect(await pacs.send(folder)).toMatchObject({ moved: 1, present: 3, complete: true });
    expect(stored).toEqual([0, 1, 2, 3, 2].map((k) => bodyOf(fs.readFileSync(files[k]))));
    expect(await pacs.send(folder)).toMatchObject({ moved: 4, present: 0 });
  });

  test('a report follows only a whole study, and alone where it has failed', async () => {
    const files = writeSeries(scratch());
    const report = bytesOf()[0];
    const [stored, statuses] = [[], [0, 0, 0, 0xa700, 0, 0xa700]];
    const pacs = await viaDimse(
      ({ body, reply }) => stored.push(body) && reply(statuses.shift() ?? 0),
      (sopClass) => sopClass === CT,
    );
    const send = () => pacs.send(path.dirname(files[0]), report);
    expect(await send()).toMatchObject({ complete: false, reportSent: false });
    expect(await send()).toMatchObject({ complete: true, reportSent: false, problems: { length: 1 } });
    expect(await send()).toMatchObject({ moved: 0, reportSent: true });
    expect(stored.map((body) => body.equals(bodyOf(report)))).toEqual([...Array(5).fill(false), true, true]);
  });

  test('a file over which the node breaks off does not hold up the others', async () => {
    const files = writeSeries(scratch());
    const unreadable = bodyOf(fs.readFileSync(files[1]));
    const pacs = await viaDimse(({ body, reply, abort }) => (body.equals(unreadable) ? abort() : reply(0)));
    expect(await pacs.send(path.dirname(files[0]))).toMatchObject({
      moved: 3,
      problems: [expect.stringContaining(`${files[1]}: Archive broke off`)],
    });
  });

  test('copies go once; a cut file, a clash of UIDs and an unwanted class are named', async () => {
    const folder = scratch();
    const files = writeSeries(folder, { name: 'a' });
    fs.copyFileSync(files[0], path.join(folder, 'copy.dcm'));
    fs.truncateSync(files[1], fs.statSync(files[1]).size - 10);
    writeSeries(folder, { name: 'b', dimensions: [2, 2, 1], tags: { SOPInstanceUID: uidOf('a/CT/2') } });
    writeSeries(folder, { name: 'c', dimensions: [2, 2, 1], modality: 'MR' });
    const { problems, ...counts } = await (
      await viaDimse(
        ({ reply }) => reply(0),
        (sopClass) => sopClass === CT,
      )
    ).send(folder);
    expect(counts).toMatchObject({ total: 6, moved: 3, complete: false });
    expect(problems).toEqual(
      [/b-CT.*the same UID/, /a-CT-00001.*cut short/, /c-MR.*does not take the SOP class/].map((text) =>
        expect.stringMatching(text),
      ),
    );
  });
});
