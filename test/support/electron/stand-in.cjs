// Loaded ahead of out/main/desktop.js, this takes the place of `electron`. It follows Electron's documentation, and is
// not Electron. Windows are pages of the test's Chromium, which desktop.ts drives by messages.
const fs = require('node:fs');
const Module = require('node:module');
const path = require('node:path');
const { isMainThread } = require('node:worker_threads');
const { strictness } = require('./strict.cjs');
const { serveScheme } = require('./scheme.cjs');

function install({ declared, folder, filesBeforeReady = [], printFailure }) {
  const tell = (type, facts = {}) => process.send({ ...facts, type });
  const fail = (message) => {
    tell('fault', { message });
    throw new Error(message);
  };
  const { strict, options } = strictness(JSON.parse(fs.readFileSync(declared, 'utf8')), fail);
  const state = {
    ready: false,
    locked: false,
    answers: [],
    menu: [],
    windows: new Map(),
    handlers: new Map(),
    made: 0,
  };
  const when =
    (ready, name, act) =>
    (...given) =>
      state.ready === ready
        ? act(...given)
        : fail(`${name} must be called ${ready ? 'after' : 'before'} the app is ready.`);
  const places = {
    userData: path.join(folder, 'default user data'),
    home: folder,
    documents: path.join(folder, 'Documents'),
  };
  fs.mkdirSync(places.userData, { recursive: true });

  /** The next answer that the test has lined up. */
  const answer = (kind, shown) => {
    tell('dialog', { kind, ...shown });
    return state.answers.length > 0 ? state.answers.shift() : fail(`No answer to the dialog ${JSON.stringify(shown)}.`);
  };

  /** As Electron's, the lock lies in the user data. A later instance leaves its command line beside it. */
  function requestSingleInstanceLock() {
    state.locked = true;
    const lock = path.join(places.userData, 'lock');
    if (fs.existsSync(lock)) {
      fs.appendFileSync(lock, `${JSON.stringify([process.argv, process.cwd()])}\n`);
      return false;
    }
    fs.writeFileSync(lock, '');
    process.on('exit', () => fs.rmSync(lock, { force: true }));
    let heard = 0;
    setInterval(() => {
      const lines = state.ready ? fs.readFileSync(lock, 'utf8').split('\n').slice(heard, -1) : [];
      heard += lines.length;
      for (const line of lines) emitApp('second-instance', JSON.parse(line));
    }, 20);
    return true;
  }

  let quitting = false;
  const end = () => emitApp('will-quit') || process.exit(0);
  const ready = new Promise((resolve) =>
    setImmediate(() => {
      for (const file of filesBeforeReady) emitApp('open-file', [file]);
      resolve();
    }),
  ).then(() => void (state.ready = true));
  const [commandLine] = strict('CommandLine', { appendSwitch: when(false, 'appendSwitch', () => {}) });
  const [app, emitApp] = strict('App', {
    isPackaged: false,
    commandLine,
    disableDomainBlockingFor3DAPIs: when(false, 'disableDomainBlockingFor3DAPIs', () => {}),
    requestSingleInstanceLock,
    whenReady: () => ready,
    getPath: (name) => places[name],
    setPath: when(false, 'setPath', (name, place) => {
      if (state.locked || !fs.existsSync(place)) fail('setPath needs a folder that exists, and comes before the lock.');
      places[name] = place;
    }),
    exit: () => process.exit(0),
    quit() {
      quitting = true;
      if (state.windows.size === 0) end();
      for (const id of state.windows.keys()) tell('close', { id });
    },
  });

  const DISPLAYS = [0, 1].map((id) => ({ id, workArea: { x: 1920 * id, y: 0, width: 1920, height: 1080 } }));

  function BrowserWindow(given) {
    if (!state.ready) fail('A window cannot be made before the app is ready.');
    options('BrowserWindowConstructorOptions', given);
    options('WebPreferences', given.webPreferences);
    if ([...state.windows.values()].some(({ name }) => name === given.name)) fail(`The name ${given.name} is in use.`);
    const id = ++state.made;
    const isDestroyed = () => !state.windows.has(id);
    const [mainFrame] = strict('WebFrameMain', { url: 'halftone://app/' });
    const [webContents, emitContents] = strict(
      'WebContents',
      {
        mainFrame,
        setWindowOpenHandler() {},
        send: (channel, value) => tell('send', { id, channel, value }),
        reload: () => tell('load', { id, options: given, origin: state.origin }),
        print: (settings, done) => (
          options('WebContentsPrintOptions', settings),
          done(!printFailure, printFailure ?? '')
        ),
      },
      isDestroyed,
    );
    const [window, emit] = strict(
      'BrowserWindow',
      {
        webContents,
        isDestroyed,
        isMinimized: () => false,
        getBounds: () => ({ x: given.x ?? 0, y: 0, width: given.width, height: given.height }),
        focus: () => void emit('focus'),
        destroy: () => MESSAGES.closed({ id }),
        async loadURL(url) {
          if (url !== mainFrame.url || !state.serving) fail(`Nothing serves ${url}.`);
          state.origin = await state.serving;
          tell('load', { id, options: given, origin: state.origin });
        },
      },
      isDestroyed,
    );
    state.windows.set(id, { name: given.name, webContents, mainFrame, emit, emitContents });
    emitApp('web-contents-created', [webContents]);
    return window;
  }

  const nothing = () => {};
  const [defaultSession, emitSession] = strict('Session', {
    setPermissionRequestHandler: nothing,
    setPermissionCheckHandler: nothing,
    setSpellCheckerEnabled: nothing,
  });
  const checkMenu = (items) =>
    items.flatMap((item) => [options('MenuItemConstructorOptions', item), ...checkMenu(item.submenu ?? [])]);
  const box = (_, given) => answer('message', options('MessageBoxOptions', given));

  const MODULES = {
    protocol: [
      'Protocol',
      {
        registerSchemesAsPrivileged: when(false, 'registerSchemesAsPrivileged', ([{ privileges }]) =>
          options('Privileges', privileges),
        ),
        handle: when(
          true,
          'protocol.handle',
          (scheme, handler) => void (state.serving = serveScheme(scheme, handler, tell)),
        ),
      },
    ],
    net: ['Net', { fetch: when(true, 'net.fetch', (url) => fetch(url)) }],
    ipcMain: ['IpcMain', { handle: (channel, handler) => void state.handlers.set(channel, handler) }],
    dialog: [
      'Dialog',
      {
        showOpenDialog: when(true, 'showOpenDialog', async (_, given) => ({
          filePaths: answer('open', options('OpenDialogOptions', given)),
        })),
        showMessageBox: when(true, 'showMessageBox', async (...given) => ({ response: box(...given) })),
        showMessageBoxSync: when(true, 'showMessageBoxSync', box),
        showErrorBox: (title, message) => tell('dialog', { kind: 'error', title, message }),
      },
    ],
    screen: [
      'Screen',
      {
        getAllDisplays: when(true, 'screen', () => DISPLAYS),
        getDisplayMatching: when(true, 'screen', ({ x }) => DISPLAYS[Math.floor(x / 1920)]),
      },
    ],
    Menu: ['Menu', { buildFromTemplate: checkMenu, setApplicationMenu: (items) => void (state.menu = items) }],
  };
  const electron = {
    ...Object.fromEntries(Object.entries(MODULES).map(([name, module]) => [name, strict(...module)[0]])),
    app,
    BrowserWindow,
    session: strict(
      'Session',
      Object.defineProperty({}, 'defaultSession', { get: when(true, 'session', () => defaultSession) }),
    )[0],
  };

  const MESSAGES = {
    answers: ({ answers }) => void state.answers.push(...answers),
    app: ({ event, values }) => emitApp(event, values),
    window: ({ id, event }) => state.windows.get(id).emit(event),
    contents: ({ id, event, values, details }) => state.windows.get(id).emitContents(event, values, details),
    menu: () => state.menu.map(({ label, role }) => label ?? role),
    choose: ({ label }) => void state.menu.find((item) => (item.label ?? item.role) === label).click(),
    quit: () => app.quit(),
    stayed: () => void (quitting = false),
    closed({ id }) {
      const { emit } = state.windows.get(id);
      state.windows.delete(id);
      emit('closed');
      if (state.windows.size === 0) setImmediate(() => (quitting ? end() : emitApp('window-all-closed')));
    },
    invoke({ id, channel, value, from }) {
      const { webContents, mainFrame } = state.windows.get(id);
      const senderFrame = from === 'frame' ? { url: mainFrame.url } : mainFrame;
      return state.handlers.get(channel)(
        { sender: from === 'contents' ? { mainFrame } : webContents, senderFrame },
        value,
      );
    },
    download({ name, file }) {
      let [place, shown] = ['', {}];
      const [item, emit] = strict('DownloadItem', {
        getFilename: () => name,
        getSavePath: () => place,
        setSaveDialogOptions: (given) => void (shown = options('SaveDialogOptions', given)),
      });
      emitSession('will-download', [item]);
      place = answer('save', shown);
      try {
        if (place) fs.writeFileSync(place, fs.readFileSync(file));
      } catch {
        return emit('done', ['interrupted']);
      }
      return emit('done', [place ? 'completed' : 'cancelled']);
    },
  };
  process.on('message', async ({ type, ticket, ...facts }) => {
    try {
      tell('reply', { ticket, result: await MESSAGES[type](facts) });
    } catch (error) {
      tell('reply', { ticket, error: error.message });
    }
  });

  const load = Module._load;
  const module = new Proxy(electron, {
    get: (_, name) => (name === '__esModule' ? undefined : (electron[name] ?? fail(`The stand-in lacks ${name}.`))),
  });
  Module._load = (name, ...rest) => (name === 'electron' ? module : load(name, ...rest));
}

if (isMainThread) install(JSON.parse(process.env.STAND_IN));
