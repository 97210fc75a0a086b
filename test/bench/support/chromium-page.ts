import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { launchOptions } from '../../support/chromium.mjs';

/** The fastest WebGL driver that is installed, or whatever Chromium chooses by itself. */
export type Graphics = 'fastest' | 'default';

const QUIET = [
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-extensions',
  '--disable-dev-shm-usage',
];

const PATIENCE_MILLISECONDS = 300_000;

/** Not through Playwright, whose debugger records every answer from the host, and so slows it. */
export function startChromium(profile: string, more: string[], graphics: Graphics = 'fastest') {
  const { executablePath, args, chromiumSandbox } = launchOptions();
  const flags = [
    ...['--headless', `--user-data-dir=${profile}`, ...QUIET, ...(chromiumSandbox ? [] : ['--no-sandbox'])],
    // The desktop app sets this one switch, without which a PC with no GPU has no WebGL.
    ...(graphics === 'fastest' ? args : ['--enable-unsafe-swiftshader']),
  ];
  const stdio = ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'] as const;
  return spawn(executablePath, [...flags, ...more], { stdio: [...stdio], timeout: 900_000 });
}

/** An empty page of 1600 × 950, driven through the browser's debugging pipe. */
export async function openPage(profile: string, graphics?: Graphics) {
  const browser = startChromium(
    profile,
    ['--remote-debugging-pipe', '--window-size=1600,1100', 'about:blank'],
    graphics,
  );
  const ended = once(browser, 'exit');
  const stopped = ended.then(() => ({ error: { message: 'The browser stopped.' } }));
  const waiting = new Map();
  let [sent, unread] = [0, ''];
  // A pipe that breaks is reported as the browser's end.
  for (const pipe of browser.stdio.slice(3)) pipe.on('error', () => {});
  browser.stdio[4].setEncoding('utf8').on('data', (text) => {
    const messages = (unread + text).split('\0');
    unread = messages.pop();
    for (const { id, ...answer } of messages.map((message) => JSON.parse(message))) waiting.get(id)?.(answer);
  });
  async function toBrowser(method: string, params = {}, sessionId?: string) {
    const id = ++sent;
    browser.stdio[3].write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    const { result, error } = await Promise.race([new Promise((resolve) => waiting.set(id, resolve)), stopped]);
    waiting.delete(id);
    if (error) throw new Error(error.message);
    return result;
  }
  const { targetId } = await toBrowser('Target.createTarget', { url: 'about:blank' });
  const { sessionId } = await toBrowser('Target.attachToTarget', { targetId, flatten: true });
  const send = (method: string, params = {}) => toBrowser(method, params, sessionId);
  await send('Page.enable');
  await send('Emulation.setDeviceMetricsOverride', { width: 1600, height: 950, deviceScaleFactor: 1, mobile: false });

  /** Runs a function in the page. It can use nothing from around it. */
  async function evaluate(run: (...input: never[]) => unknown, ...input: unknown[]) {
    const expression = `(${run})(...${JSON.stringify(input)})`;
    const answer = await send('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true });
    if (answer.exceptionDetails) throw new Error(answer.exceptionDetails.exception?.description ?? 'The page failed.');
    return answer.result.value;
  }
  return {
    send,
    evaluate,
    /** Runs a function in the page until it gives something true, and gives that. */
    async until(test: (...input: never[]) => unknown, ...input: unknown[]) {
      for (const start = Date.now(); Date.now() < start + PATIENCE_MILLISECONDS; await sleep(100)) {
        const value = await evaluate(test, ...input);
        if (value) return value;
      }
      throw new Error(`The page never came to ${test.name}(${input}).`);
    },
    async rendererIds(): Promise<number[]> {
      const { processInfo } = await toBrowser('SystemInfo.getProcessInfo');
      return processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
    },
    async close(): Promise<void> {
      browser.kill();
      await ended;
    },
  };
}

export type Page = Awaited<ReturnType<typeof openPage>>;
