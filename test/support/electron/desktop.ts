// The built desktop shell on the stand-in, joined to the built preload and page in Chromium.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { App, expect, test as base } from '../app';
import { declaredApi } from './declared';

let declared;

/** Runs in the page. The preload can require nothing but these three. */
function runPreload(source) {
  const listeners = [];
  window.fromMain = (channel, value) => listeners.forEach(([own, listener]) => own === channel && listener({}, value));
  const electron = {
    contextBridge: { exposeInMainWorld: (name, api) => (window[name] = Object.freeze(api)) },
    ipcRenderer: { invoke: (channel, value) => window.toMain(channel, value), on: (...pair) => listeners.push(pair) },
    webUtils: { getPathForFile: () => '' },
  };
  source((name) => (name === 'electron' ? electron : undefined));
}

/** One run of out/main/desktop.js. */
export class Desktop {
  /** What was shown, which requests were cancelled, and what broke Electron's rules. */
  dialogs = [];
  cancelled = [];
  faults = [];
  /** By the window's number, from 1: an `App` on its page, and the options that it was made with. */
  windows = new Map();
  tickets = [];

  constructor(
    app,
    folder,
    paths,
    { home = path.join(folder, 'home'), env = {}, script = 'out/main/desktop.js', ...settings } = {},
  ) {
    this.app = app;
    const file = path.join(folder, 'declared.json');
    if (!fs.existsSync(file)) fs.writeFileSync(file, (declared ??= JSON.stringify(declaredApi())));
    // Unpackaged, Electron's first argument is the app, as the script is here.
    this.child = fork(script, paths, {
      execPath: process.env.HALFTONE_ELECTRON_NODE || process.execPath,
      execArgv: ['--require', path.resolve('test/support/electron/stand-in.cjs')],
      env: {
        ...process.env,
        ...env,
        HALFTONE_HOME: home,
        STAND_IN: JSON.stringify({ declared: file, folder, ...settings }),
      },
    });
    this.ended = once(this.child, 'exit').then(([code]) => code);
    this.child.on('message', ({ type, ...facts }) =>
      Promise.resolve(this.heard[type](facts)).catch((error) => this.stopping || this.faults.push(error.stack)),
    );
  }

  heard = {
    fault: ({ message }) => this.faults.push(message),
    dialog: (shown) => this.dialogs.push(shown),
    cancelled: ({ url }) => this.cancelled.push(url),
    reply: ({ ticket, result, error }) =>
      error ? this.tickets[ticket].reject(new Error(error)) : this.tickets[ticket].resolve(result),
    send: ({ id, channel, value }) =>
      this.windows.get(id).app.page.evaluate((given) => window.fromMain(...given), [channel, value]),
    load: (facts) => this.load(facts),
    close: ({ id }) => this.close(id),
  };

  /** Sends one of the stand-in's `MESSAGES`. */
  ask(type, facts = {}) {
    return new Promise((resolve, reject) =>
      this.child.send({ type, ticket: this.tickets.push({ resolve, reject }) - 1, ...facts }, () => {}),
    );
  }

  /** Lines up what the user will choose in the next dialogs. */
  willAnswer(...answers) {
    return this.ask('answers', { answers });
  }

  async window(id = 1) {
    await expect.poll(() => this.windows.get(id)?.loaded, { message: `window ${id} has loaded` }).toBe(true);
    return this.windows.get(id).app;
  }

  async load({ id, options, origin }) {
    const { page: first } = this.app;
    const isFree = !this.app.taken;
    this.app.taken = true;
    const app = isFree ? this.app : new App(await first.context().newPage());
    const { page } = app;
    const entry = { app, options, loaded: false };
    this.windows.set(id, entry);
    this.app.hosts.push({ url: `${origin}/`, stop() {} });
    if (!isFree) page.on('pageerror', (error) => this.faults.push(error.stack));
    await page.exposeFunction('toMain', (channel, value) => this.ask('invoke', { id, channel, value }));
    await page.addInitScript(
      `(${runPreload})((require) => {${fs.readFileSync(options.webPreferences.preload, 'utf8')}\n})`,
    );
    page.on('download', async (download) =>
      this.ask('download', { name: download.suggestedFilename(), file: await download.path() }),
    );
    page.on('dialog', async (dialog) => {
      if (await this.ask('contents', { id, event: 'will-prevent-unload' })) return dialog.accept();
      await Promise.all([this.ask('stayed'), dialog.dismiss()]);
    });
    page.on('close', () => entry.crashed || this.stopping || void this.ask('closed', { id }));
    await this.ask('contents', { id, event: 'did-navigate' });
    await page.goto(`${origin}/`);
    entry.loaded = true;
  }

  /** As by the window's own button. The page may object. */
  close(id) {
    return this.windows.get(id).app.page.close({ runBeforeUnload: true });
  }

  /** The page goes without a word, and the shell is told. */
  async crash(id = 1) {
    const entry = Object.assign(this.windows.get(id), { crashed: true, loaded: false });
    await entry.app.page.close();
    await this.ask('contents', { id, event: 'render-process-gone', values: [{ reason: 'crashed' }] });
  }

  async stop() {
    this.stopping = true;
    this.child.kill();
    await this.ended;
  }
}

/** `launch(paths, settings)` starts the shell. Its first window is `app`'s page. */
export const test = base.extend({
  async launch({ app, folder }, use) {
    const all = [];
    await use((paths = [], settings = {}) => all[all.push(new Desktop(app, folder, paths, settings)) - 1]);
    for (const desktop of all) {
      desktop.stopping = true;
      for (const window of desktop.windows.values()) await window.app.page.close();
      await desktop.stop();
    }
    expect(all.flatMap(({ faults }) => faults)).toEqual([]);
  },
});
