// Electron's runtime, which its package fetches on demand.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { Scratch } from '@main/study/scratch';

/** A slow link may take as long as it needs, but not stand still for longer than this. */
const STALL_MILLISECONDS = 60_000;

/** The installer prints only "fetch failed", and drops the cause. */
const INSTALLER = `const plainFetch = fetch;
globalThis.fetch = (...given) => plainFetch(...given).catch((error) => {
  console.error('Error: ' + (error.cause?.message || error.cause?.code || error.message));
  throw error;
});
require(process.argv[1]);`;

/** Importing `electron` would start the download, so its files are read here. */
function installedRuntime(folder: string): string | null {
  const pointer = path.join(folder, 'path.txt');
  const runtime = fs.existsSync(pointer) && path.join(folder, 'dist', fs.readFileSync(pointer, 'utf8'));
  return runtime && fs.existsSync(runtime) ? runtime : null;
}

function bytesUnder(folder: string): number {
  try {
    const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
    return names.reduce((sum, name) => sum + fs.lstatSync(path.join(folder, name)).size, 0);
  } catch {
    return 0;
  }
}

/** Gives the installer's own first complaint, if it has one. Its progress is read off its temporary folder. */
async function download(
  folder: string,
  say: (text: string) => void,
  stallMilliseconds: number,
): Promise<string | undefined> {
  const scratch = new Scratch();
  const temporary = scratch.newPath();
  fs.mkdirSync(temporary);
  const { env } = process;
  // The installer passes over a proxy unless it is told to look for one.
  const proxy = (env.HTTPS_PROXY ?? env.https_proxy) && { ELECTRON_GET_USE_PROXY: '1' };
  const child = spawn(process.execPath, ['-e', INSTALLER, path.join(folder, 'install.js')], {
    stdio: ['ignore', 'ignore', 'pipe'],
    env: { ...proxy, ...env, TMPDIR: temporary, TEMP: temporary, TMP: temporary },
  });
  let complaints = '';
  child.stderr.on('data', (text: Buffer) => (complaints += text.toString()));
  let last = { state: '', at: Date.now(), megabytes: 0 };
  const timer = setInterval(
    () => {
      const [fetched, unpacked] = [temporary, path.join(folder, 'dist')].map(bytesUnder);
      const megabytes = Math.floor(fetched / 1e6);
      if (megabytes > last.megabytes) say(`${megabytes} MB`);
      if (`${fetched} ${unpacked}` !== last.state)
        last = { state: `${fetched} ${unpacked}`, at: Date.now(), megabytes };
      if (Date.now() - last.at < stallMilliseconds) return;
      complaints = `Error: nothing has arrived for ${stallMilliseconds / 1000} s`;
      child.kill();
    },
    Math.min(2000, stallMilliseconds / 5),
  );
  await once(child, 'close').finally(() => clearInterval(timer));
  await scratch.dispose();
  return /^\w*Error(?: \[\w+\])?: (.*)/m.exec(complaints)?.[1] ?? (complaints.trim().split('\n')[0] || undefined);
}

function isWritable(folder: string): boolean {
  try {
    fs.accessSync(folder, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

const isTooOld = (node: string): boolean => node.localeCompare('22.13', 'en', { numeric: true }) < 0;

/** The runtime in the folder of Electron's package, fetched if need be; or why there is none, and what to do. */
export async function findRuntime(
  folder: string,
  { say = console.error, node = process.versions.node, stallMilliseconds = STALL_MILLISECONDS } = {},
): Promise<{ runtime: string } | { obstacle: string }> {
  const present = installedRuntime(folder);
  if (present) return { runtime: present };
  // With whole paths, it works from any folder and under sudo, whose PATH may have no node.
  const command = `"${process.execPath}" "${path.join(folder, 'install.js')}"`;
  if (isTooOld(node)) return { obstacle: `fetching Electron’s runtime needs Node 22.13 or later, and this is ${node}` };
  if (!isWritable(folder)) {
    const remedy = process.platform === 'win32' ? `As an administrator, run ${command}` : `Run sudo ${command}`;
    return { obstacle: `Electron’s runtime belongs in ${folder}, where you may not write. ${remedy} once` };
  }
  say('Downloading Electron’s runtime (about 110 MB), once…');
  const cause = await download(folder, say, stallMilliseconds);
  const runtime = installedRuntime(folder);
  if (runtime) return { runtime };
  const remedy = `Behind a proxy set HTTPS_PROXY, or ELECTRON_MIRROR for a mirror, and start Halftone again or run ${command}`;
  return {
    obstacle: `Electron’s runtime could not be downloaded (${cause ?? 'its installer gave no reason'}). ${remedy}`,
  };
}
