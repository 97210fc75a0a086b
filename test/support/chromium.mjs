import fs from 'node:fs';
import path from 'node:path';
import { chromium } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** The browser named by HALFTONE_CHROME, else one on PATH or in its usual place, else Playwright's own. */
export function findChromium() {
  if (process.env.HALFTONE_CHROME) return process.env.HALFTONE_CHROME;
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return [...onPath, ...USUAL_PLACES, chromium.executablePath()].find((file) => fs.existsSync(file));
}

export const hasMesa = () =>
  process.platform === 'linux' &&
  fs.readdirSync('/usr/lib').some((folder) => fs.existsSync(`/usr/lib/${folder}/libEGL_mesa.so.0`));

const DRIVER_FLAGS = {
  swiftshader: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'],
  // Mesa takes the GPU where there is one, and llvmpipe elsewhere. Unlike SwiftShader it has 16-bit textures.
  mesa: ['--use-angle=gl-egl', '--ignore-gpu-blocklist', '--enable-gpu'],
};

export const DRIVERS = Object.keys(DRIVER_FLAGS);

export const isInstalled = (driver) => driver !== 'mesa' || hasMesa();

/** The faster one that is installed. */
export const defaultDriver = () => (hasMesa() ? 'mesa' : 'swiftshader');

/** Playwright's launch options for a WebGL driver. */
export function launchOptions(driver = defaultDriver()) {
  return {
    executablePath: findChromium(),
    chromiumSandbox: process.getuid?.() !== 0,
    args: [...DRIVER_FLAGS[driver], '--disable-quic', '--disable-gpu-watchdog'],
  };
}

/** Chromium heeds only its last --disable-features, so ours has to repeat Playwright's own. */
const PLAYWRIGHT_DISABLES = [
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'HttpsFirstBalancedModeAutoEnable',
  'LensOverlay',
  'MediaRouter',
  'PaintHolding',
  'SuppressFullscreenFromUnfocusedView',
  'ThirdPartyStoragePartitioning',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'TcpPortRandomizationWin',
  'OptimizationHints',
  'NetworkTimeServiceQuerying',
  'AimEnabled',
  'PreconnectToSearch',
  'msForceBrowserSignIn',
  'msEdgeUpdateLaunchServicesPreferredVersion',
];

/** Each test has a new window. For it Chromium would load its address bar's pop-ups, and start a spare renderer. */
const UNUSED_FEATURES = ['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'SpareRendererForSitePerProcess'];

/**
 * `launchOptions` without the work that no test looks at. Only WebGL goes through the driver: drawing the page's text
 * and panels through a software one costs several times as much as drawing them directly.
 */
export function testLaunchOptions(driver) {
  const options = launchOptions(driver);
  const savings = [
    '--disable-gpu-compositing',
    '--disable-gpu-rasterization',
    `--disable-features=${[...PLAYWRIGHT_DISABLES, ...UNUSED_FEATURES]}`,
  ];
  return { ...options, args: [...options.args, ...savings] };
}
