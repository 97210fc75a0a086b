import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { Hono } from 'hono';
import { decode } from '@core/api/wire';
import { allRoutes } from '@main/api/all-routes';
import { createApi } from '@main/api/app';
import { createSite } from '@main/api/site';
import { startServer } from '@main/browser/server';
import { alias, glsl } from '../../../scripts/vite-plugins.mjs';
import { findChromium } from '../../support/chromium.mjs';
import type { Bench } from './bench';
import { startChromium } from './chromium-page';
import { camerasFor } from './work';

/** The page runs `entry`: start-page.ts, which calls a function of the module, or the module itself. */
export async function buildPage(module: string, folder: string, entry: 'start' | 'page' = 'start'): Promise<void> {
  const { build } = await import('vite');
  await build({
    configFile: false,
    logLevel: 'error',
    base: './',
    // Cornerstone3D's vtk.js imports a package whose main file is for Node.
    resolve: { alias: { ...alias, xmlbuilder2: 'xmlbuilder2/lib/xmlbuilder2.min.js' } },
    worker: { format: 'es' },
    plugins: [glsl()],
    build: {
      outDir: folder,
      rolldownOptions: {
        input: { page: `test/bench/pages/${module}.ts`, start: 'test/bench/support/start-page.ts' },
        preserveEntrySignatures: 'strict',
        output: { entryFileNames: '[name].js' },
      },
    },
  });
  fs.writeFileSync(
    path.join(folder, 'index.html'),
    `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body style="margin: 0"><script type="module" src="${entry}.js"></script>`,
  );
}

/**
 * Calls an export of pages/MODULE.ts in Chromium, with a `PageInput` and `extra`. The page has the host's own origin,
 * token and content security policy, so `call` of renderer/api.ts works. Gives its `PageResult`, and keeps
 * the picture and the notes. Without a browser it gives null.
 */
export async function runInPage(bench: Bench, module: string, name: string, extra = {}) {
  if (!findChromium()) return null;
  const folder = path.join(bench.folder, 'page');
  await buildPage(module, folder);
  const input = { key: await bench.key(), cameras: camerasFor((await bench.volume()).grid), ...extra };
  fs.writeFileSync(path.join(folder, 'job.json'), JSON.stringify({ name, input }));
  let deliver;
  const delivered = new Promise((resolve) => (deliver = resolve));
  const site = new Hono()
    .post(
      '/result',
      async (context) => (deliver(decode(new Uint8Array(await context.req.arrayBuffer()))), context.body(null)),
    )
    .route('/', createSite(createApi(allRoutes(bench.host), bench.tasks), folder));
  const server = await startServer(site, 0);
  const browser = startChromium(fs.mkdtempSync(path.join(bench.folder, 'profile-')), [server.url]);
  const ended = once(browser, 'exit');
  try {
    const { picture, notes, error, ...result } = await Promise.race([
      delivered,
      ended.then(() => ({ error: 'The browser stopped.' })),
    ]);
    if (error) throw new Error(error);
    if (picture) bench.savePicture(picture);
    Object.assign(bench.notes, notes);
    return result;
  } finally {
    browser.kill();
    await ended;
    server.close();
  }
}

export const timeInPage = async (...job: Parameters<typeof runInPage>): Promise<number | null> =>
  (await runInPage(...job))?.time ?? null;
