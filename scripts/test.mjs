// Installs and builds what is missing, finds or fetches a browser, and runs the quick tests.
// `--all` adds the slow ones, and `--skip-quick` leaves out those that a plain run covers.
import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { SLOW_FILES, SLOW_PATTERN } from '../test/support/slow-tests.mjs';
import { prepare, runTool, toolPath } from './prepare.mjs';

const { values: flags } = parseArgs({ options: { all: { type: 'boolean' }, 'skip-quick': { type: 'boolean' } } });
const [quick, slow] = [!flags['skip-quick'], flags.all || flags['skip-quick']];

prepare();
const { defaultDriver, DRIVERS, findChromium, isInstalled } = await import('../test/support/chromium.mjs');
const attempt = (program, args) => spawnSync(program, args, { stdio: 'inherit', timeout: 600_000 }).status === 0;

if (!findChromium())
  attempt(process.execPath, [toolPath('@playwright/test', 'playwright'), 'install', 'chromium', '--no-shell']);
if (!findChromium() && process.getuid?.() === 0 && attempt('apt-get', ['update'])) {
  attempt('apt-get', ['install', '-y', 'chromium', 'libgl1-mesa-dri', 'libegl1', 'libgles2']);
}
if (!findChromium()) {
  console.error('The tests need Chrome or Chromium. Install one, or name it in HALFTONE_CHROME.');
  process.exit(1);
}

// A missing driver counts as quick, so that every plain run reports its tests as skipped.
const isQuick = (driver) => driver === defaultDriver() || !isInstalled(driver);
const projectsOf = (drivers) => drivers.map((driver) => `--project=gpu-${driver}`);
const [usual, others] = [DRIVERS.filter(isQuick), DRIVERS.filter((driver) => !isQuick(driver))];
const vitest = (...args) => runTool('vitest', 'vitest', ['run', ...args]);
const playwright = (...args) => runTool('@playwright/test', 'playwright', ['test', ...args]);

const files = quick && slow ? [] : quick ? SLOW_FILES.map((file) => `--exclude=${file}`) : SLOW_FILES;
vitest('--project=unit', ...projectsOf(usual), ...files);
if (slow && others.length > 0) vitest(...projectsOf(others));
playwright('--project=app', ...(quick && slow ? [] : [quick ? '--grep-invert' : '--grep', SLOW_PATTERN]));
if (slow) playwright('--project=install');
else console.log('These were the quick tests. `npm run test:all` runs the slow ones too.');
