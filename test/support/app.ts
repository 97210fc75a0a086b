import fs from 'node:fs';
import path from 'node:path';
import { test as base, expect } from '@playwright/test';
import { halftone } from './cli';
import { serve, temporaryFolder } from './serve.mjs';

export { expect };

/** A folder of the corpus, where HALFTONE_CORPUS names it. Without it the test is skipped. */
export function corpus(name) {
  base.skip(!process.env.HALFTONE_CORPUS, 'HALFTONE_CORPUS is not set');
  return path.join(process.env.HALFTONE_CORPUS, name);
}

/** The running app, as a user drives it. */
export class App {
  hosts = [];

  constructor(page) {
    this.page = page;
  }

  get host() {
    return this.hosts.at(-1);
  }

  /** Hides that the driver is a software one, so that the page draws as it does with a graphics card. */
  async asIfOnGpu() {
    await this.page.addInitScript(() => {
      const { getParameter } = WebGL2RenderingContext.prototype;
      const UNMASKED_RENDERER = 0x9246;
      WebGL2RenderingContext.prototype.getParameter = function (name) {
        return name === UNMASKED_RENDERER ? 'A graphics card' : getParameter.call(this, name);
      };
    });
  }

  /** Starts a host on these paths, and waits for the first series. */
  async start(paths = [], options = {}) {
    this.hosts.push(await serve([paths].flat(), options));
    await this.page.goto(this.host.url);
    if ([paths].flat().length > 0) await this.settle();
  }

  /** Waits until every picture is the exact one. */
  async settle() {
    const atRest = async () => {
      for (let frame = 0; frame < 4; frame++) {
        await new Promise(requestAnimationFrame);
        const views = [...document.querySelectorAll('[data-state]')];
        const rests = ({ dataset: { state } }, spins) => state === 'exact' || (spins && state === 'moving');
        if (views.length === 0 || !views.every((view) => rests(view, view.closest('[data-spins]')))) return false;
      }
      return true;
    };
    await expect
      .poll(() => this.page.evaluate(atRest), { message: 'every view is at rest', timeout: 120_000, intervals: [50] })
      .toBe(true);
  }

  /** By its plane, or by its name. */
  view(name) {
    const isPlane = ['axial', 'coronal', 'sagittal', '3d'].includes(name);
    return isPlane
      ? this.page.locator(`[data-plane="${name}"]`).first()
      : this.page.getByRole('group', { name, exact: true });
  }

  /** One section of the inspector. */
  section(title) {
    return this.page
      .getByRole('region', { name: 'Inspector' })
      .getByRole('group', { name: title, exact: true })
      .first();
  }

  /** Opens a section of the inspector that is folded away. */
  async unfold(title) {
    const heading = this.section(title).getByRole('button', { name: title, exact: true });
    if ((await heading.getAttribute('aria-expanded')) === 'false') await heading.click();
  }

  click(name, role = 'button', within = this.page) {
    return within.getByRole(role, { name, exact: true }).first().click();
  }

  choose(name, label, within = this.page) {
    return within.getByRole('combobox', { name, exact: true }).first().selectOption({ label });
  }

  async type(name, value, within = this.page) {
    const field = within.getByRole('textbox', { name, exact: true }).first();
    await field.fill(String(value));
    await field.press('Enter');
  }

  /** Chooses an entry of the Layout menu. */
  async hang(name) {
    await this.click('Layout');
    await this.click(name, 'menuitem');
    await this.settle();
  }

  async series(name) {
    await this.page.locator('[data-series]', { hasText: name }).first().click();
    await this.settle();
  }

  /** Points are CSS pixels in the view. */
  async drag(view, from, to, options = {}) {
    const { x, y } = await view.boundingBox();
    await this.page.mouse.move(x + from[0], y + from[1]);
    await this.page.mouse.down(options);
    await this.page.mouse.move(x + to[0], y + to[1], { steps: 4 });
    await this.page.mouse.up(options);
  }

  /** The picture without its overlays: RGBA bytes, top row first. */
  async pixels(view) {
    const { width, height, bytes } = await view
      .locator('canvas')
      .first()
      .evaluate((canvas) => {
        const { width, height } = canvas;
        return { width, height, bytes: new Uint8Array(canvas.getContext('2d').getImageData(0, 0, width, height).data) };
      });
    const at = (x, y) => [...bytes.subarray(4 * (Math.floor(y) * width + Math.floor(x))).subarray(0, 3)];
    return { width, height, bytes, at };
  }

  /** Does something that saves a file, and gives the file's name and bytes. */
  async download(act) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), act()]);
    return { name: download.suggestedFilename(), bytes: fs.readFileSync(await download.path()) };
  }
}

/** The middle and the number of the pixels whose red, green and blue pass a test. */
export function centroid({ width, bytes }, passes) {
  let [x, y, count] = [0, 0, 0];
  for (let n = 0; n < bytes.length / 4; n++) {
    if (passes(bytes[4 * n], bytes[4 * n + 1], bytes[4 * n + 2]))
      [x, y, count] = [x + (n % width) + 0.5, y + Math.floor(n / width) + 0.5, count + 1];
  }
  return { x: x / count, y: y / count, count };
}

/** Every test that uses `app` also fails on an error in the page, and on a request that leaves the app's origin. */
export const test = base.extend({
  // It takes the folder, so that the hosts have stopped before that is removed.
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  async app({ page, folder }, use) {
    const app = new App(page);
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.stack));
    page.on(
      'console',
      (message) =>
        message.type() === 'error' &&
        !message.text().startsWith('Failed to load resource') &&
        faults.push(message.text()),
    );
    page.context().on('request', (request) => {
      const { origin, protocol } = new URL(request.url());
      if (!['data:', 'blob:'].includes(protocol) && !app.hosts.some(({ url }) => url.startsWith(`${origin}/`)))
        faults.push(`Request to ${request.url()}`);
    });
    await use(app);
    await page.close();
    for (const host of app.hosts) await host.stop();
    expect(faults).toEqual([]);
  },

  // Playwright reads a fixture's needs from this pattern.
  // eslint-disable-next-line no-empty-pattern
  async folder({}, use) {
    const folder = temporaryFolder();
    await use(folder);
    fs.rmSync(folder, { recursive: true, force: true });
  },

  /** The demo study's folder, written once. */
  demo: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const folder = temporaryFolder();
      expect((await halftone('demo', folder)).code).toBe(0);
      await use(folder);
      fs.rmSync(folder, { recursive: true, force: true });
    },
    { scope: 'worker' },
  ],
});
