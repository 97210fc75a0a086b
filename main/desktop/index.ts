import fs from 'node:fs';
import path from 'node:path';
import { app, net, protocol, session } from 'electron';
import { allRoutes } from '@main/api/all-routes';
import { createApi } from '@main/api/app';
import { builtFolder, createSite } from '@main/api/site';
import { createHost, type Host } from '@main/host/host';
import { scanEarly } from '@main/host/open';
import { userFolders } from '@main/store/folders';
import { createPool } from '@main/workers/create-pool';
import { pathArguments } from './arguments';
import { answerPages } from './channels';
import { Downloads } from './downloads';
import { Gatherer } from './gatherer';
import { APP_URL, confineContents, confineSession, isSameSite, SCHEME, schemePrivileges } from './security';
import { Windows } from './windows';

/** Set by `npm run dev`. The page then comes from Vite, through the same origin as the API. */
const devServer = app.isPackaged ? undefined : process.env.ELECTRON_RENDERER_URL;

function servePages(host: Host): void {
  const api = createApi(allRoutes(host), host.tasks);
  const site = devServer ? api : createSite(api, builtFolder('renderer'));
  protocol.handle(SCHEME, (request) => {
    if (!isSameSite(request.url, APP_URL)) return new Response(null, { status: 404 });
    const { pathname, search } = new URL(request.url);
    if (devServer && !pathname.startsWith('/api/')) return net.fetch(new URL(pathname + search, devServer).href);
    return site.fetch(request);
  });
}

function start(): void {
  const given = pathArguments(process.argv, app.isPackaged, process.cwd());
  const host = createHost(createPool(), userFolders(), [...given]);
  scanEarly(host);
  const [windows, downloads] = [new Windows(devServer !== undefined), new Downloads()];
  const gatherer = new Gatherer((paths) => windows.open(paths));
  let started = false;
  const open = (paths: string[]): void => {
    gatherer.add(paths);
    if (started) windows.show();
  };

  answerPages(windows, host.settings);
  app.on('second-instance', (_, argv, folder) => open(pathArguments(argv, app.isPackaged, folder)));
  app.on('open-file', (event, file) => {
    event.preventDefault();
    open([file]);
  });
  app.on('web-contents-created', (_, contents) => confineContents(contents));
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    // A file that is being saved is finished, and unpacked zips, which hold patient data, are removed.
    event.preventDefault();
    started = false;
    void Promise.allSettled([downloads.settled(), host.studies.close()]).then(() => app.exit());
  });

  // No top-level await here: it would keep the app from ever becoming ready.
  void app.whenReady().then(() => {
    confineSession(session.defaultSession);
    session.defaultSession.on('will-download', (_, item) => downloads.take(item));
    servePages(host);
    if (given.length > 0) gatherer.note(given);
    started = true;
    windows.show();
  });
}

/** The lock on a single instance lies in Electron's own folder, so each home must have its own. */
function moveUserData(home: string): void {
  const folder = path.resolve(home, 'electron');
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  app.setPath('userData', folder);
}

protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: schemePrivileges(devServer !== undefined) }]);
// Without these, a PC with no GPU gets no WebGL, and one lost context blocks it for the rest of the run.
app.commandLine.appendSwitch('enable-unsafe-swiftshader');
app.disableDomainBlockingFor3DAPIs();

if (process.env.HALFTONE_HOME) moveUserData(process.env.HALFTONE_HOME);
if (app.requestSingleInstanceLock()) start();
else app.quit();
