// What can be checked of the desktop shell without Electron's runtime. test/e2e/desktop.spec.ts runs all of it on a stand-in.
import { EventEmitter } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import vm from 'node:vm';
import { expect, test, vi } from 'vitest';
import { CHANNELS } from '@core/api/desktop';
import { runRuntime, systemObstacle } from '@main/cli/launcher';
import { pathArguments } from '@main/desktop/arguments';
import { Gatherer } from '@main/desktop/gatherer';
import { menusSchema, menuTemplate } from '@main/desktop/menu';
import {
  APP_URL,
  confineContents,
  confineSession,
  isSameSite,
  schemePrivileges,
  webPreferences,
} from '@main/desktop/security';
import { whenReleased } from '@main/store/private-file';

test('the built preload is one CommonJS file that needs nothing but electron', () => {
  expect(fs.readdirSync('out/preload')).toEqual(['index.js']);
  const exposed = {};
  const electron = {
    contextBridge: { exposeInMainWorld: (name, api) => (exposed[name] = api) },
    ipcRenderer: { invoke: vi.fn() },
    webUtils: { getPathForFile: (file) => file.path },
  };
  const require = vi.fn(() => electron);
  vm.runInNewContext(fs.readFileSync('out/preload/index.js', 'utf8'), { require });
  expect(require.mock.calls).toEqual([['electron']]);
  expect(exposed.halftone.pathsOf([{ path: '/a' }, { path: '' }])).toEqual(['/a']);
  exposed.halftone.choose('folder');
  expect(electron.ipcRenderer.invoke).toHaveBeenCalledWith(CHANNELS.choose, 'folder');
});

test('the command line never loads electron, whose import would start a download', () => {
  const loaded = new Set();
  const follow = (file) => {
    if (loaded.has(file)) return;
    loaded.add(file);
    const source = fs.readFileSync(file, 'utf8');
    expect(source, file).not.toMatch(/require\(["']electron["']\)/);
    for (const [, name] of source.matchAll(/require\("(\.[^"]+\.js)"\)/g))
      follow(path.resolve(path.dirname(file), name));
  };
  follow(path.resolve('out/main/cli.js'));
  expect(loaded.size).toBeGreaterThan(5);
  expect(fs.readFileSync('out/main/desktop.js', 'utf8')).toMatch(/require\("electron"\)/);
});

test('the security options', () => {
  expect(webPreferences('/p')).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
    spellcheck: false,
  });
  expect(schemePrivileges(false)).toEqual({
    standard: true,
    secure: true,
    supportFetchAPI: true,
    stream: true,
    corsEnabled: false,
  });
  expect(
    ['halftone://app/api/x', 'halftone://other/', 'file://app/', 'nonsense', undefined].map((url) =>
      isSameSite(url, APP_URL),
    ),
  ).toEqual([true, false, false, false, false]);
});

test('navigation, new windows and every permission but copying are denied', () => {
  const contents = Object.assign(new EventEmitter(), { setWindowOpenHandler: vi.fn() });
  confineContents(contents);
  const event = { preventDefault: vi.fn() };
  for (const name of ['will-navigate', 'will-redirect', 'will-attach-webview']) contents.emit(name, event);
  expect(event.preventDefault).toHaveBeenCalledTimes(3);
  expect(contents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });

  const session = {
    setPermissionRequestHandler: vi.fn(),
    setPermissionCheckHandler: vi.fn(),
    setSpellCheckerEnabled: vi.fn(),
  };
  confineSession(session);
  const answer = vi.fn();
  session.setPermissionRequestHandler.mock.calls[0][0](null, 'media', answer);
  expect(answer).toHaveBeenCalledWith(false);
  expect(session.setPermissionCheckHandler.mock.calls[0][0](null, 'geolocation')).toBe(false);
  const isAllowed = (permission) => session.setPermissionCheckHandler.mock.calls[0][0](null, permission);
  expect(['clipboard-sanitized-write', 'clipboard-read'].map(isAllowed)).toEqual([true, false]);
  session.setPermissionRequestHandler.mock.calls[0][0](null, 'clipboard-sanitized-write', answer);
  expect(answer).toHaveBeenLastCalledWith(true);
  expect(session.setSpellCheckerEnabled).toHaveBeenCalledWith(false);
});

test('paths on the command line, packaged or not', () => {
  const [base, study] = [path.resolve('/home'), path.resolve('/home/study')];
  expect(pathArguments(['electron', '--inspect', '/app', 'study'], false, base)).toEqual([study]);
  expect(pathArguments(['halftone', 'study', '--allow-file-access'], true, base)).toEqual([study]);
  expect(pathArguments(['halftone', `${pathToFileURL(study)}%20%231`], true, '/')).toEqual([`${study} #1`]);
});

test('the menu is made of the page’s commands, and runs them', () => {
  const run = vi.fn();
  const entry = (place, id, label, key = null, enabled = true) => ({ place, id, label, key, enabled });
  const menus = menusSchema.parse([
    entry('open', 'open.folder', 'Folder…', 'Ctrl+O'),
    entry('open', 'open.file', 'File or zip…'),
    entry('recent', 'open.recent./R&D', '/R&D'),
    entry('edit', 'undo', 'Undo brush stroke in Tumour', 'Ctrl+Z'),
    entry('help', 'keys', 'Keys and mouse', '?', false),
  ]);
  const [{ submenu: file }, { submenu: edit }, , { submenu: help }] = menuTemplate(
    menus,
    { mac: false, developing: false },
    run,
  );
  const [opening, recent] = file.map(({ submenu }) => submenu);
  for (const item of [...opening, ...recent]) item.click();
  expect(run.mock.calls).toEqual([['open.folder'], ['open.file'], ['open.recent./R&D']]);
  expect(JSON.stringify(menuTemplate([], { mac: false, developing: true }, run))).toMatch(/reload.*toggleDevTools/);
  expect(recent[0].label).toBe('/R&&D');
  expect(edit[0]).toMatchObject({ label: 'Undo brush stroke in Tumour', accelerator: 'CmdOrCtrl+Z' });
  expect(help).toMatchObject([{ enabled: false, accelerator: undefined }]);
});

test('the launcher says why Electron cannot start', async () => {
  expect(systemObstacle('linux', 0, { DISPLAY: ':0' })).toMatch(/root/);
  expect(systemObstacle('linux', 1000, {})).toMatch(/no display/);
  expect([systemObstacle('linux', 1000, { WAYLAND_DISPLAY: 'w' }), systemObstacle('darwin', 501, {})]).toEqual([
    null,
    null,
  ]);
  const standIn = (code) => runRuntime(process.execPath, ['-e', code]);
  expect(await standIn('console.error("The SUID sandbox helper binary was found"); process.exit(133)')).toMatch(
    /sandbox/,
  );
  expect(await standIn('console.error("libgtk is missing"); process.exit(127)')).toBe('libgtk is missing');
  expect(await standIn('')).toBeNull();
});

test('opens that come close together are one, and a straggler brings its companions again', () => {
  vi.useFakeTimers();
  const open = vi.fn();
  const gatherer = new Gatherer(open);
  gatherer.note(['a']);
  for (const [file, pause] of [
    ['b', 100],
    ['c', 800],
    ['d', 5000],
    ['e', 400],
  ]) {
    gatherer.add([file]);
    vi.advanceTimersByTime(pause);
  }
  vi.useRealTimers();
  expect(open.mock.calls.map(([paths]) => paths.join(''))).toEqual(['abc', 'abcd', 'e']);
});

test('on Windows a rename of a file that is held open is tried again, and no other failure is', async () => {
  const failing = (code) => vi.fn().mockRejectedValueOnce({ code }).mockRejectedValueOnce({ code });
  const held = failing('EPERM');
  await whenReleased(held, 'win32');
  expect(held).toHaveBeenCalledTimes(3);
  await expect(whenReleased(failing('ENOSPC'), 'win32')).rejects.toEqual({ code: 'ENOSPC' });
  await expect(whenReleased(failing('EPERM'), 'linux')).rejects.toEqual({ code: 'EPERM' });
});
