import fs from 'node:fs';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { querySchema } from '@core/pacs/query';
import { PARTIAL_MARK } from '@main/study/partial-mark';
import { scan } from '@main/study/scan';
import { uidOf } from './dicom';
import { tasks } from './inline-tasks';
import { temporaryFolder } from './serve.mjs';

export function scratch() {
  const folder = temporaryFolder();
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const dimseAddress = (port, more) => ({
  ...{ protocol: 'dimse', host: '127.0.0.1', port, title: 'ORTHANC', ownTitle: 'HALFTONE', tls: false },
  ...more,
});

export const webAddress = (port, scheme = 'http') => ({
  protocol: 'web',
  url: `${scheme}://127.0.0.1:${port}/dicom-web`,
});

export const nodeAt = (address, more) => ({
  ...{ name: 'Archive', address, login: 'none', user: '', authorityFile: '', certificateFile: '', timeout: 30 },
  ...more,
});

/** The four things that can be asked of a node, with a folder of their own. */
export function client(node, secret = '') {
  const [entry, home] = [{ node, secret }, scratch()];
  return {
    home,
    echo: (options) => tasks.run('pacs-echo', entry, options),
    search: (query = {}) => tasks.run('pacs-search', { entry, query: querySchema.parse(query) }),
    retrieve: (study = {}, options) =>
      tasks.run('pacs-retrieve', { entry, study: { studyUid: uidOf('study'), ...study }, parent: home }, options),
    async send(folder, report) {
      const { objects } = await scan([folder], { tasks });
      return tasks.run('pacs-send', { entry, objects, cacheFolder: home, report });
    },
  };
}

export const isMarked = (folder) => fs.existsSync(path.join(folder, PARTIAL_MARK));

export const filesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.dcm'))
    .map((name) => path.join(folder, name));

/** What follows the meta group, by that group's stated length. */
export const bodyOf = (file) => file.subarray(144 + file.readUInt32LE(140));

export const syntaxOf = (file) => /\x02\0\x10\0UI..([\d.]+)/s.exec(file.toString('latin1', 0, 600))[1]; // eslint-disable-line no-control-regex

/** Each file's transfer syntax and data set, in an order that does not depend on names. Files are paths or bytes. */
export const contentsOf = (files) =>
  files
    .map((file) => (typeof file === 'string' ? fs.readFileSync(file) : file))
    .map((file) => `${syntaxOf(file)} ${bodyOf(file).toString('base64')}`)
    .sort();
