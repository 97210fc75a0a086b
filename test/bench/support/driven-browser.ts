import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { launchOptions } from '../../support/chromium.mjs';

const PATIENCE = 300_000;

/** Chromium on one page, driven through its debugging pipe. Playwright would make the page keep a copy of every answer. */
export async function openInChromium(url: string, profile: string) {
  const { executablePath, args, chromiumSandbox } = launchOptions();
  const flags = [
    ...['--headless', '--remote-debugging-pipe', '--window-size=1600,950', `--user-data-dir=${profile}`],
    ...['--no-first-run', '--disable-background-networking', '--disable-component-update', '--disable-sync'],
    ...['--disable-extensions', '--disable-dev-shm-usage', ...args, ...(chromiumSandbox ? [] : ['--no-sandbox'])],
  ];
  const browser = spawn(executablePath, flags, { stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'] });
  const ended = once(browser, 'exit');
  const waiting = new Map();
  let [sent, unread] = [0, ''];
  browser.stdio[4].setEncoding('utf8').on('data', (text) => {
    const messages = (unread + text).split('\0');
    unread = messages.pop();
    for (const { id, ...answer } of messages.map((message) => JSON.parse(message))) waiting.get(id)?.(answer);
  });
  async function send(method: string, params = {}, sessionId?: string) {
    browser.stdio[3].write(`${JSON.stringify({ id: ++sent, method, params, sessionId })}\0`);
    const { result, error } = await Promise.race([
      new Promise((resolve) => waiting.set(sent, resolve)),
      ended.then(() => ({ error: { message: 'The browser stopped.' } })),
    ]);
    if (error) throw new Error(error.message);
    return result;
  }
  const { targetId } = await send('Target.createTarget', { url: 'about:blank' });
  const { sessionId } = await send('Target.attachToTarget', { targetId, flatten: true });
  await send('Page.navigate', { url }, sessionId);
  return {
    /** Runs a function in the page until it gives something true. */
    async until(test: (...input: string[]) => unknown, ...input: string[]): Promise<void> {
      const params = { expression: `(${test})(...${JSON.stringify(input)})`, awaitPromise: true, returnByValue: true };
      for (const start = Date.now(); Date.now() < start + PATIENCE; await sleep(100))
        if ((await send('Runtime.evaluate', params, sessionId)).result.value) return;
      throw new Error(`The page never came to ${test.name}(${input}).`);
    },
    async rendererIds(): Promise<number[]> {
      const { processInfo } = await send('SystemInfo.getProcessInfo');
      return processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
    },
    async close(): Promise<void> {
      browser.kill();
      await ended;
    },
  };
}
