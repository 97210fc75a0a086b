import { app, net, protocol, session } from 'electron';
import { allRoutes } from '@main/api/all-routes';
import { createApi } from '@main/api/app';
import { builtFolder, createSite } from '@main/api/site';
import { createHost, type Host } from '@main/host/host';
import { scanEarly } from '@main/host/open';
import { userFolders } from '@main/store/folders';
import { createPool } from '@main/workers/create-pool';
import { pathArguments } from './arguments';
import { APP_URL, confineContents, confineSession, isSameSite, SCHEME, schemePrivileges } from './security';
import { MainWindow } from './window';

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
  const host = createHost(createPool(), userFolders(), pathArguments(process.argv, app.isPackaged, process.cwd()));
  scanEarly(host);
  const window = new MainWindow(APP_URL);
  const open = (paths: string[]): void => {
    if (paths.length > 0) window.open(paths);
    if (app.isReady()) window.show();
  };

  app.on('second-instance', (_, argv, folder) => open(pathArguments(argv, app.isPackaged, folder)));
  app.on('open-file', (event, file) => {
    event.preventDefault();
    open([file]);
  });
  app.on('web-contents-created', (_, contents) => confineContents(contents));
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    // Unpacked zips hold patient data.
    event.preventDefault();
    void host.studies.close().finally(() => app.exit());
  });

  // No top-level await here: it would keep the app from ever becoming ready.
  void app.whenReady().then(() => {
    confineSession(session.defaultSession);
    servePages(host);
    window.show();
  });
}

protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: schemePrivileges(devServer !== undefined) }]);
// Without these, a PC with no GPU gets no WebGL, and one lost context blocks it for the rest of the run.
app.commandLine.appendSwitch('enable-unsafe-swiftshader');
app.disableDomainBlockingFor3DAPIs();

if (app.requestSingleInstanceLock()) start();
else app.quit();
