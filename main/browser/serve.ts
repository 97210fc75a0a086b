import type { Hono } from 'hono';
import { allRoutes } from '@main/api/all-routes';
import { createApi } from '@main/api/app';
import { builtFolder, createSite } from '@main/api/site';
import { createHost } from '@main/host/host';
import { scanEarly } from '@main/host/open';
import { databaseRoutes } from '@main/layers/database-routes';
import { userFolders } from '@main/store/folders';
import { createPool } from '@main/workers/create-pool';
import { startServer } from './server';

export interface ServeOptions {
  port: number;
  open: boolean;
}

async function run(
  site: Hono,
  { port, open }: ServeOptions,
  doing: string,
  cleanUp?: () => Promise<void>,
): Promise<void> {
  const server = await startServer(site, port);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.once(signal, () => {
      server.close();
      void Promise.resolve(cleanUp?.()).finally(() => process.exit(0));
    });
  }
  console.log(server.url);
  console.error(`Halftone is ${doing} at this address. Press Ctrl+C to stop it.`);
  if (!open) return;
  const { default: openInBrowser } = await import('open');
  await openInBrowser(server.url).catch(() => console.error('No browser could be started: open the address yourself.'));
}

/** The browser shell. It runs until the process is told to stop. */
export function serve(paths: string[], options: ServeOptions): Promise<void> {
  const host = createHost(createPool(), userFolders(), paths);
  scanEarly(host);
  const site = createSite(createApi(allRoutes(host), host.tasks), builtFolder('renderer'));
  // Unpacked zips hold patient data.
  return run(site, options, 'running', () => host.studies.close());
}

/** Serves one image-layer database. There is no host behind it, so its token reaches no study, file or setting. */
export async function serveDatabase(folder: string, options: ServeOptions): Promise<void> {
  const site = createSite(
    createApi(await databaseRoutes(folder), createPool()),
    builtFolder('renderer'),
    '/layers.html',
  );
  await run(site, options, 'serving these image layers, read-only,');
}
