// The desktop app with hot reload. Where Electron cannot run, the browser shell, rebuilt whenever a source changes.
import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { install, prepare, root, runTool, SOURCE_FOLDERS, toolPath } from './prepare.mjs';

install();
const paths = process.argv.slice(2).map((item) => path.resolve(process.env.INIT_CWD ?? '.', item));
const mayRun =
  process.platform !== 'linux' || (process.getuid() !== 0 && (process.env.DISPLAY || process.env.WAYLAND_DISPLAY));
// electron-vite does not fetch the runtime by itself.
const fetched = () =>
  spawnSync(process.execPath, [toolPath('electron', 'install-electron')], { stdio: 'inherit' }).status === 0;

if (mayRun && fetched()) {
  runTool('electron-vite', 'electron-vite', ['dev', '--watch', '--', ...paths]);
} else {
  console.error('Electron cannot run here. Serving the browser shell; each change prints a new address.');
  prepare();
  const serve = () =>
    spawn(process.execPath, ['bin/halftone.js', 'serve', '--no-open', ...paths], { cwd: root, stdio: 'inherit' });
  let server = serve();
  let timer;
  const rebuild = () => {
    if (spawnSync(process.execPath, ['scripts/build.mjs'], { cwd: root, stdio: 'inherit' }).status !== 0) return;
    server.kill();
    server = serve();
  };
  for (const folder of SOURCE_FOLDERS) {
    fs.watch(path.join(root, folder), { recursive: true }, () => {
      clearTimeout(timer);
      timer = setTimeout(rebuild, 200);
    });
  }
}
