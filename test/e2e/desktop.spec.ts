// The desktop shell against a stand-in for Electron. electron.spec.ts runs the real thing, where there is one.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { zipSync } from 'fflate';
import { expect } from '../support/app';
import { writeSeries } from '../support/dicom';
import { test } from '../support/electron/desktop';
import { ofStudy } from '../support/studies';

const seriesRows = ({ page }) => page.locator('[data-series]');

function writePatient(folder, name) {
  const tags = ofStudy(name, '20240301', { PatientName: name, PatientID: name });
  return writeSeries(path.join(folder, name), { dimensions: [32, 32, 8], tags });
}

async function measure(app) {
  await app.click('Length');
  await app.drag(app.view('axial'), [150, 150], [250, 150]);
}
const lengths = (app) => app.view('axial').locator('[data-annotation]');

test('files from a file manager open as one series, and each home has its own window', async ({ launch, folder }) => {
  const [ana, ben, cyd] = ['Ana', 'Ben ü #1', 'Cyd'].map((name) => writePatient(folder, name));
  const desktop = launch([], { filesBeforeReady: ana.slice(0, 4) });
  const app = await desktop.window();
  await expect(seriesRows(app)).toHaveText([/Ana.*4 images/]);

  await app.page.waitForTimeout(1500);
  expect(await launch([pathToFileURL(ben[3]).href]).ended).toBe(0);
  await expect(seriesRows(app)).toHaveText([/Ana.*4 images/, /Ben.*8 images/]);

  await app.page.waitForTimeout(1500);
  for (const file of cyd.slice(0, 3))
    expect(await desktop.ask('app', { event: 'open-file', values: [file] })).toBe(true);
  await expect(seriesRows(app).last()).toHaveText(/Cyd.*3 images/);

  const other = await launch([ana[0]], { home: path.join(folder, 'other home') }).window();
  await expect(seriesRows(other)).toHaveText([/Ana.*8 images/]);
  await expect(seriesRows(app)).toHaveText([/Ana.*4 images/, /Ben/, /Cyd/]);
});

test('dialogs start where the user was, and a failed save or print is said', async ({ launch, folder }) => {
  writePatient(path.join(folder, 'disc'), 'Ana');
  const desktop = launch([], { printFailure: 'No printers available on the network' });
  const app = await desktop.window();
  await desktop.willAnswer([path.join(folder, 'disc/Ana')], []);
  await app.click('Open a folder…');
  await app.settle();
  await desktop.ask('choose', { label: 'Folder…' });
  await expect
    .poll(() => desktop.dialogs.map(({ defaultPath }) => defaultPath))
    .toEqual([folder, path.join(folder, 'disc')]);

  await app.click('Add to sheet');
  await app.click('Print', 'tab');
  await app.settle();
  const [saved, lost] = [path.join(folder, 'disc/sheet.pdf'), path.join(folder, 'stick/sheet.pdf')];
  await desktop.willAnswer(0, saved, lost);
  await app.click('Print…');
  await expect.poll(() => fs.existsSync(saved) && fs.readFileSync(saved, 'latin1').slice(0, 5)).toBe('%PDF-');
  await app.click('Save PDF');
  await expect
    .poll(() => desktop.dialogs.slice(2))
    .toMatchObject([
      { message: 'No printer is set up on this computer.', buttons: ['Save PDF', 'Cancel'] },
      { kind: 'save', title: expect.stringMatching(/^Save .*\.pdf$/), filters: [{ extensions: ['pdf'] }] },
      { kind: 'save', defaultPath: expect.stringContaining(path.join(folder, 'disc')) },
      { kind: 'error', title: `${lost} was not saved` },
    ]);

  const shown = desktop.dialogs.length;
  for (const from of ['frame', 'contents'])
    await expect(desktop.ask('invoke', { id: 1, channel: 'halftone:choose', value: 'file', from })).rejects.toThrow(
      /not Halftone/,
    );
  expect(desktop.dialogs).toHaveLength(shown);
  const isRefused = (url) => desktop.ask('contents', { id: 1, event: 'will-navigate', details: { url } });
  expect([await isRefused('halftone://app/'), await isRefused('halftone://app/other')]).toEqual([false, true]);
  expect(await desktop.ask('menu')).toContain('togglefullscreen');
  expect(await desktop.ask('menu')).not.toContain('toggleDevTools');
});

test('a second window shows the same case and its work, on the other monitor', async ({ launch, folder }) => {
  const [ana, ben] = ['Ana', 'Ben'].map((name) => path.dirname(writePatient(folder, name)[0]));
  const desktop = launch([ana]);
  const first = await desktop.window();
  await first.settle();
  await first.click('Second window');
  const second = await desktop.window(2);
  expect([1, 2].map((id) => desktop.windows.get(id).options)).toMatchObject([
    { name: 'first', windowStatePersistence: true },
    { name: 'second', windowStatePersistence: true, x: 1920 },
  ]);
  await second.settle();
  await measure(first);
  await expect(lengths(second)).toHaveCount(1);

  await desktop.ask('app', { event: 'open-file', values: [ben] });
  for (const app of [first, second]) await expect(app.view('axial')).toContainText('Ben');
  await desktop.ask('window', { id: 1, event: 'focus' });
  await desktop.willAnswer([path.join(folder, 'nothing')]);
  await desktop.ask('choose', { label: 'Folder…' });
  await expect(first.page.getByRole('alert')).toContainText('no such file');
  await first.series('Ana');
  await expect(first.page.getByRole('alert')).toHaveCount(0);
  await expect(second.view('axial')).toContainText('Ana');
  await first.click('Hide the patients’ identity');
  await expect(second.view('axial')).not.toContainText('Ana');

  await desktop.ask('choose', { label: 'Close the study' });
  await expect(seriesRows(second)).toHaveCount(1);
  await desktop.close(1);
  await second.click('Second window');
  await desktop.window(3);
  expect(desktop.windows.get(3).options.name).toBe('first');
});

test('a cancelled job stops, a crashed page comes back, and quitting asks about unsaved work', async ({
  launch,
  folder,
}) => {
  const files = writePatient(folder, 'Ana');
  const [zip, temporary, home] = ['ana.zip', 'temporary', 'home'].map((name) => path.join(folder, name));
  fs.writeFileSync(zip, zipSync(Object.fromEntries(files.map((file) => [path.basename(file), fs.readFileSync(file)]))));
  fs.mkdirSync(temporary);
  const desktop = launch([], { env: { TMPDIR: temporary } });
  let app = await desktop.window();
  await app.click('Try the demo study');
  await expect.poll(() => fs.existsSync(path.join(home, 'cache'))).toBe(true);
  await app.click('Cancel');
  await expect
    .poll(() => [desktop.cancelled, fs.readdirSync(path.join(home, 'cache'))])
    .toEqual([['/api/studies/demo'], []]);

  await desktop.ask('app', { event: 'open-file', values: [zip] });
  await app.settle();
  await measure(app);
  await expect(app.page.locator('[data-work=saved]')).toBeVisible();
  await desktop.crash();
  app = await desktop.window();
  await expect(lengths(app)).toHaveCount(1);

  // A file in the place of the folder of work is a disk that takes nothing.
  fs.renameSync(path.join(home, 'data/work'), path.join(home, 'data/aside'));
  fs.writeFileSync(path.join(home, 'data/work'), '');
  await app.click('Length');
  await app.drag(app.view('axial'), [150, 220], [250, 220]);
  await expect(app.page.locator('[data-work=failed]')).toBeVisible();
  await desktop.willAnswer(0, 1);
  await desktop.ask('quit');
  await expect.poll(() => desktop.dialogs).toMatchObject([{ message: 'Your latest changes are not saved yet.' }]);
  await expect(lengths(app)).toHaveCount(2);
  expect(fs.readdirSync(temporary)).toHaveLength(1);
  await desktop.ask('quit');
  expect([await desktop.ended, fs.readdirSync(temporary)]).toEqual([0, []]);
});

test('in development the page comes from the dev server, and has DevTools', async ({ launch }) => {
  const server = http.createServer((_, response) =>
    response.setHeader('Content-Type', 'text/html').end('<h1>From Vite</h1>'),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const desktop = launch([], { env: { ELECTRON_RENDERER_URL: `http://127.0.0.1:${server.address().port}` } });
  const { page } = await desktop.window().finally(() => server.close());
  await expect(page.getByRole('heading')).toHaveText('From Vite');
  expect(await desktop.ask('menu')).toEqual(expect.arrayContaining(['reload', 'toggleDevTools']));
});

test('the stand-in refuses what Electron would', async ({ launch, folder }) => {
  const script = path.join(folder, 'wrong.cjs');
  fs.writeFileSync(
    script,
    `const { app, session, BrowserWindow, protocol } = require('electron');
    const attempt = (...acts) => acts.forEach((act) => { try { act(); } catch {} });
    attempt(() => app.openFile(), () => app.on('opened', () => {}), () => session.defaultSession, () => new BrowserWindow({}));
    app.whenReady().then(() => attempt(() => protocol.registerSchemesAsPrivileged([]), () => new BrowserWindow({ remember: true })));`,
  );
  const { faults } = launch([], { script });
  await expect
    .poll(() => faults)
    .toEqual(
      [
        /no member openFile/,
        /no event opened/,
        /session must be called after/,
        /window cannot be made/,
        /must be called before/,
        /no option remember/,
      ].map((text) => expect.stringMatching(text)),
    );
  faults.length = 0;
});
