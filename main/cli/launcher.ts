import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { builtFolder } from '@main/api/site';
import { findRuntime } from './runtime';

/** An exit later than this is the app's own end, and no failure to start. */
const START_MILLISECONDS = 10_000;

/** What is known to stop Electron before any of our code runs. The sandbox is never dropped to get past it. */
export function systemObstacle(platform: string, userId: number | undefined, env: NodeJS.ProcessEnv): string | null {
  if (platform !== 'linux') return null;
  if (userId === 0) return 'Electron’s sandbox does not run as root';
  return env.DISPLAY || env.WAYLAND_DISPLAY ? null : 'there is no display';
}

function electronFolder(root: string): string | null {
  try {
    return path.dirname(createRequire(path.join(root, 'package.json')).resolve('electron/package.json'));
  } catch {
    return null;
  }
}

/** Runs a desktop runtime to its end. Gives null, or why it did not start. */
export function runRuntime(runtime: string, args: string[]): Promise<string | null> {
  const started = Date.now();
  const child = spawn(runtime, args, {
    stdio: ['ignore', 'inherit', 'pipe'],
    // Editors' terminals set this, and it would turn Electron into plain Node.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  });
  let complaints = '';
  child.stderr.on('data', (text: Buffer) => (complaints = (complaints + text.toString()).slice(-4000)));
  return new Promise((resolve) => {
    child.on('error', (error) => resolve(error.message));
    child.on('close', (code, signal) => {
      const last = complaints.trim().split('\n').at(-1) || `it ended with ${signal ?? code}`;
      if (code === 0) return resolve(null);
      if (Date.now() - started < START_MILLISECONDS) {
        const helper = path.join(path.dirname(runtime), 'chrome-sandbox');
        const sandbox = `this system does not let Electron set up its sandbox. Make ${helper} owned by root, with mode 4755`;
        return resolve(/sandbox/i.test(complaints) ? sandbox : last);
      }
      console.error(`halftone: the desktop app stopped: ${last}`);
      process.exitCode = 1;
      resolve(null);
    });
  });
}

/** Runs the desktop app to its end. Gives null, or why it cannot start. */
export async function runDesktop(paths: string[]): Promise<string | null> {
  const obstacle = systemObstacle(process.platform, process.getuid?.(), process.env);
  if (obstacle) return obstacle;
  const root = path.join(builtFolder('renderer'), '../..');
  const folder = electronFolder(root);
  if (!folder) return 'the electron package is not installed';
  const found = await findRuntime(folder);
  return 'obstacle' in found ? found.obstacle : runRuntime(found.runtime, [root, ...paths]);
}
