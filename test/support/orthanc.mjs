import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { relay } from './relay.mjs';
import { temporaryFolder } from './serve.mjs';

const ROOT = path.resolve('out/cache/orthanc');

/** Why the tests that need Orthanc are skipped; empty where they run. In CI they run, and so fail without it. */
export const NO_ORTHANC =
  fs.existsSync(ROOT) || process.env.HALFTONE_CI ? '' : 'Orthanc is not there; .ci/fetch-orthanc fetches it on Debian';

export const [USER, PASSWORD] = ['reader', 'correct-horse-battery'];

/** An empty Orthanc behind two relays on 127.0.0.1, `dimse` and `web`. `settings` go into its configuration. */
export async function startOrthanc(settings = {}) {
  const folder = temporaryFolder();
  const configuration = {
    StorageDirectory: path.join(folder, 'store'),
    SyncStorageArea: false,
    Plugins: [path.join(ROOT, 'usr/share/orthanc/plugins/libOrthancDicomWeb.so')],
    HttpPort: 8042,
    HttpThreadsCount: 8,
    DicomPort: 4242,
    DicomAet: 'ORTHANC',
    DicomCheckCalledAet: true,
    DicomModalities: { halftone: ['HALFTONE', '127.0.0.1', 104] },
    DefaultEncoding: 'Utf8',
    Locale: 'C.UTF-8',
    AuthenticationEnabled: true,
    RegisteredUsers: { [USER]: PASSWORD },
    ...settings,
  };
  fs.writeFileSync(path.join(folder, 'orthanc.json'), JSON.stringify(configuration));
  const inside = [process.execPath, path.resolve('test/support/orthanc-inside.mjs'), ROOT, folder];
  const child = spawn('unshare', [process.getuid() === 0 ? '-n' : '-rn', ...inside]);
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  const ended = once(child, 'close');
  await Promise.race([
    once(child.stdout, 'data'),
    ended.then(() => Promise.reject(new Error(`Orthanc did not start: ${log}`))),
  ]);
  const [dimse, web] = await Promise.all(['dimse', 'web'].map((name) => relay({ path: path.join(folder, name) })));
  const side = await relay({ path: path.join(folder, 'web') });

  /** Orthanc's own REST API, which no count or fault touches. */
  async function rest(resource, options) {
    const headers = { Authorization: `Basic ${btoa(`${USER}:${PASSWORD}`)}` };
    const response = await fetch(`http://127.0.0.1:${side.port}/${resource}`, { headers, ...options });
    if (!response.ok) throw new Error(`Orthanc answers ${response.status} to ${resource}.`);
    return response;
  }
  const list = async (resource) => (await rest(resource)).json();

  return {
    dimse,
    web,
    log: () => log,
    async put(files) {
      for (const file of files) await rest('instances', { method: 'POST', body: fs.readFileSync(file) });
    },
    /** The bytes of all that it holds. */
    async files() {
      const read = async (id) => Buffer.from(await (await rest(`instances/${id}/file`)).arrayBuffer());
      const all = [];
      for (const id of await list('instances')) all.push(await read(id));
      return all;
    },
    async reset() {
      for (const id of await list('patients')) await rest(`patients/${id}`, { method: 'DELETE' });
      for (const one of [dimse, web]) Object.assign(one, { connections: 0, up: 0, down: 0, fault: {} });
    },
    async stop() {
      for (const one of [dimse, web, side]) one.close();
      child.stdin.end();
      await ended;
      fs.rmSync(folder, { recursive: true, force: true });
    },
  };
}
