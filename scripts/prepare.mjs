// What the npm scripts share: installing, building and running tools. It needs nothing but Node.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export const root = path.resolve(import.meta.dirname, '..');

export const SOURCE_FOLDERS = ['core', 'main', 'preload', 'renderer', 'shaders', 'resources', 'scripts'];

/** Runs a program in the project's root, and ends this process if it fails. */
export function run(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: 'inherit', ...options });
  if (error) console.error(error.message);
  if (status !== 0) process.exit(status ?? 1);
}

/** The script behind a command that an installed package offers. */
export function toolPath(packageName, command) {
  const folder = path.join(root, 'node_modules', packageName);
  const { bin } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  return path.join(folder, typeof bin === 'string' ? bin : bin[command]);
}

export function runTool(packageName, command, args, options) {
  run(process.execPath, [toolPath(packageName, command), ...args], options);
}

const modified = (file) => fs.statSync(path.join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

// Both steps report on standard error, so that standard output holds only a command's own result.
const quiet = { stdio: ['ignore', 2, 2] };

export function install() {
  // `npm ci` would follow the link, and empty another checkout's packages.
  if (fs.lstatSync(path.join(root, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) return;
  const installed = 'node_modules/.package-lock.json';
  if (modified(installed) > 0) {
    const read = (file) => JSON.parse(fs.readFileSync(path.join(root, file), 'utf8')).packages;
    const have = read(installed);
    const wanted = Object.entries(read('package-lock.json')).filter(([name, { optional }]) => name && !optional);
    if (wanted.every(([name, { version }]) => have[name]?.version === version)) return;
  }
  run('npm', ['ci', '--ignore-scripts', '--include=dev', '--no-audit', '--no-fund'], {
    ...quiet,
    shell: process.platform === 'win32',
  });
}

export function build() {
  runTool('electron-vite', 'electron-vite', ['build', '--logLevel', 'warn'], quiet);
}

/** Installs and builds, each only where it is out of date. */
export function prepare() {
  install();
  const sources = SOURCE_FOLDERS.flatMap((folder) =>
    fs.readdirSync(path.join(root, folder), { recursive: true }).map((file) => path.join(folder, file)),
  );
  const built = Math.min(modified('out/main/cli.js'), modified('out/renderer/index.html'));
  if ([...sources, 'package-lock.json', 'electron.vite.config.ts'].some((file) => modified(file) > built)) build();
}
