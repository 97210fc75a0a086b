import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { _electron, chromium } from '@playwright/test';
import { App, centroid, expect, test } from '../support/app';
import { writeSeries } from '../support/dicom';

/** Read from its files, because importing `electron` would start its download. */
function installedRuntime() {
  const pointer = 'node_modules/electron/path.txt';
  return fs.existsSync(pointer) && path.resolve('node_modules/electron/dist', fs.readFileSync(pointer, 'utf8'));
}

test('the desktop app opens a study from its command line, sandboxed', async ({ folder }) => {
  const executablePath = installedRuntime();
  const optional = !process.env.HALFTONE_REQUIRE_ELECTRON;
  test.skip(optional && !executablePath, 'Electron’s runtime is not installed: run npx install-electron');
  test.skip(
    optional && process.platform === 'linux' && (process.getuid() === 0 || !process.env.DISPLAY),
    'Electron needs a display, and a user other than root',
  );
  const study = path.join(folder, 'study');
  writeSeries(study, { dimensions: [16, 16, 16], value: (i) => (i > 11 ? 2000 : -1000) });
  const desktop = await _electron.launch({
    executablePath,
    args: ['.', study],
    chromiumSandbox: true,
    env: { ...process.env, HALFTONE_HOME: path.join(folder, 'home') },
  });
  try {
    const app = new App(await desktop.firstWindow());
    await app.settle();
    expect(app.page.url()).toBe('halftone://app/');
    for (const plane of ['axial', '3d']) {
      const picture = await app.pixels(app.view(plane));
      expect(centroid(picture, (red) => red > 200).x).toBeGreaterThan(picture.width / 2);
    }
    expect(
      await app.page.evaluate(() => [typeof window.require, typeof window.process, typeof window.halftone.choose]),
    ).toEqual(['undefined', 'undefined', 'function']);
    await desktop.evaluate(({ Menu }) => Menu.getApplicationMenu().items.at(-1).submenu.items[0].click());
    await expect(app.page.getByRole('dialog')).toContainText('Keys and mouse');
  } finally {
    await desktop.close();
  }
});

// Its fuses shut out Playwright's way into Electron, so the page is reached as any Chromium's is.
test('an installed app starts, draws a study and keeps a library', async ({ folder }) => {
  test.skip(!process.env.HALFTONE_INSTALLED, 'HALFTONE_INSTALLED does not name an installed program');
  const [study, home] = ['study', 'home'].map((name) => path.join(folder, name));
  writeSeries(study, { dimensions: [16, 16, 16], value: (i) => (i > 11 ? 2000 : -1000) });
  fs.mkdirSync(path.join(home, 'data/library'), { recursive: true });
  fs.writeFileSync(
    path.join(home, 'data/library/library.json'),
    JSON.stringify({ version: 1, folders: [study], removed: [] }),
  );
  const child = spawn(process.env.HALFTONE_INSTALLED, ['--remote-debugging-port=0'], {
    env: { ...process.env, HALFTONE_HOME: home },
    stdio: 'ignore',
  });
  const ended = once(child, 'exit');
  try {
    const portFile = path.join(home, 'electron/DevToolsActivePort');
    const port = () => fs.existsSync(portFile) && parseInt(fs.readFileSync(portFile, 'utf8'));
    await expect.poll(port).toBeTruthy();
    const [context] = (await chromium.connectOverCDP(`http://127.0.0.1:${port()}`)).contexts();
    const app = new App(context.pages().at(0) ?? (await context.waitForEvent('page')));
    await app.page.locator('[data-study]').click();
    await app.settle();
    const picture = await app.pixels(app.view('3d'));
    expect(centroid(picture, (red) => red > 200).x).toBeGreaterThan(picture.width / 2);
  } finally {
    child.kill();
    await ended;
  }
});
