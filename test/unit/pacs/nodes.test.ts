import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { decode, decodeFrames, encode } from '@core/api/wire';
import { createApi } from '@main/api/app';
import pacsRoutes from '@main/api/routes/pacs';
import { createHost } from '@main/host/host';
import { NodesFile } from '@main/pacs/nodes-file';
import { userFolders } from '@main/store/folders';
import { bin } from '../../support/cli';
import { uidOf, writeSeries } from '../../support/dicom';
import { tasks } from '../../support/inline-tasks';
import { mockWeb, sendRows } from '../../support/mock-nodes';
import { NO_ORTHANC, PASSWORD, startOrthanc, USER } from '../../support/orthanc.mjs';
import { contentsOf, filesIn, nodeAt, scratch, webAddress } from '../../support/pacs';

const FIXTURE = fs.readFileSync('test/fixtures/pacs-nodes-v1.json', 'utf8');

function stored(content) {
  const file = path.join(scratch(), 'pacs-nodes.json');
  fs.writeFileSync(file, content);
  return { file, nodes: new NodesFile(path.dirname(file)) };
}

test('a file of version 1 is read, and written back for its owner alone', async () => {
  const { file, nodes } = stored(FIXTURE);
  expect((await nodes.list()).nodes.map(({ address }) => address.port ?? address.url)).toEqual([
    2762,
    'https://research.example.org/dicom-web',
  ]);
  await nodes.save((await nodes.get('Research')).node, '', 'Research');
  expect(JSON.parse(fs.readFileSync(file, 'utf8'))).toEqual(JSON.parse(FIXTURE));
  await nodes.remove('Research');
  expect(fs.readFileSync(file, 'utf8')).not.toContain('an-example-password');
  expect(fs.statSync(file).mode & 0o077).toBe(0);
});

test.each([
  [FIXTURE.replace('"an-example-password"', 'an-example-password'), 'is damaged'],
  [FIXTURE.replace('"version": 1', '"version": 2'), 'newer Halftone'],
])('a file that cannot be used is reported without being quoted, and is left alone', async (content, cause) => {
  const { file, nodes } = stored(content);
  const { problem } = await nodes.list();
  expect(problem).toContain(cause);
  expect(problem).not.toContain('an-example');
  await expect(nodes.save(nodeAt(webAddress(1), { name: 'New' }), '')).rejects.toThrow(cause);
  expect(fs.readFileSync(file, 'utf8')).toBe(content);
});

test('a password does not follow its node to another address, and a name is taken once', async () => {
  const { nodes } = stored(FIXTURE);
  const { node } = await nodes.get('Research');
  for (const url of ['https://other.example.org/dicom-web', 'http://research.example.org/dicom-web'])
    await expect(nodes.save({ ...node, address: { protocol: 'web', url } }, '', 'Research')).rejects.toThrow(
      'Enter the password',
    );
  await expect(nodes.save({ ...node, name: 'Archive' }, '', 'Research')).rejects.toThrow('already');
  await nodes.save({ ...node, name: 'Renamed' }, '', 'Research');
  expect((await nodes.get('Renamed')).secret).toBe('an-example-password');
});

test('the page gets no secret, and reaches only a node that has been entered', async () => {
  const seen = [];
  const port = await mockWeb((_, response, { headers }) => seen.push(headers.authorization) && sendRows(response, []));
  const api = createApi(pacsRoutes(createHost(tasks, userFolders(scratch()))), tasks);
  async function post(name, input) {
    const response = await api.request(`/api/pacs/${name}`, { method: 'POST', body: encode(input) });
    const bytes = Buffer.from(await response.arrayBuffer());
    expect(bytes.includes('s3cret')).toBe(false);
    let last = response.headers.has('Content-Length') && decode(bytes);
    if (!last) for await (const frame of decodeFrames([bytes])) last = frame;
    return last;
  }
  const node = nodeAt(webAddress(port), { login: 'token' });
  expect((await post('echo', { node })).error).toContain('no node named');
  const inUrl = { ...node, address: { protocol: 'web', url: `http://ann:s3cret@127.0.0.1:${port}` } };
  expect((await post('save-node', { node: inUrl, secret: '' })).error).toContain('may hold no user name');
  expect(await post('save-node', { node, secret: 's3cret' })).toEqual({ output: { nodes: [node] } });
  expect(await post('nodes', null)).toEqual({ output: { nodes: [node] } });
  const elsewhere = { ...node, address: { protocol: 'web', url: `http://127.0.0.1:${port}/other` } };
  expect((await post('echo', { node: elsewhere })).error).toContain('changed elsewhere');
  expect(seen).toEqual([]);
  expect(await post('echo', { node })).toEqual({ output: null });
  expect(seen).toEqual(['Bearer s3cret']);
});

test('the command line enters nodes, sends, finds and retrieves', async ({ skip, onTestFinished }) => {
  if (NO_ORTHANC) skip(NO_ORTHANC);
  const orthanc = await startOrthanc();
  onTestFinished(() => orthanc.stop());
  const [home, source, out] = [scratch(), scratch(), scratch()];
  async function pacs(...args) {
    const child = spawn(process.execPath, [bin, 'pacs', ...args.map(String)], {
      env: { ...process.env, HALFTONE_HOME: home },
    });
    child.stdin.on('error', () => {}).end(`${PASSWORD}\n`);
    const [out, err, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
    expect(out + err).not.toContain(PASSWORD);
    return { out, err, code };
  }
  const files = writeSeries(source, { dimensions: [128, 128, 4] });
  writeSeries(source, { name: 'other', tags: { StudyInstanceUID: uidOf('other'), PatientID: 'T-2' } });
  const { url } = webAddress(orthanc.web.port);

  expect(await pacs('add', 'web', '--url', url.replace('//', `//ann:${PASSWORD}@`))).toMatchObject({ code: 2 });
  expect(await pacs('add', 'web', '--url', url, '--user', USER)).toMatchObject({
    code: 0,
    err: expect.stringContaining('your password and patients’ data travel unencrypted'),
  });
  await pacs('add', 'classic', '--host', '127.0.0.1', '--port', orthanc.dimse.port, '--ae-title', 'ORTHANC');
  expect(JSON.parse((await pacs('list', '--json')).out).nodes).toHaveLength(2);
  expect(await pacs('send', 'classic', source)).toMatchObject({
    code: 2,
    err: expect.stringContaining('holds 2 studies'),
  });
  expect(orthanc.web.connections + orthanc.dimse.connections).toBe(0);

  const sent = await pacs('send', 'classic', source, '--study', uidOf('study'), '--json');
  expect([sent.code, JSON.parse(sent.out).moved]).toEqual([0, 4]);
  expect(JSON.parse((await pacs('find', 'web', '--name', 'Test', '--json')).out).studies).toMatchObject([
    { studyUid: uidOf('study'), files: 4 },
  ]);
  orthanc.web.fault = { down: 90_000 };
  expect(await pacs('retrieve', 'web', uidOf('study'), '--out', out)).toMatchObject({
    code: 1,
    err: expect.stringContaining('The study is partial: 2 of 4 files are missing'),
  });
  const resumed = await pacs('retrieve', 'classic', uidOf('study'), '--out', out);
  expect(resumed).toMatchObject({
    code: 0,
    err: expect.stringContaining('Retrieved 2 files from classic. 2 more were here already.'),
  });
  expect(contentsOf(filesIn(resumed.out.trim()))).toEqual(contentsOf(files));
});
