import path from 'node:path';
import { BrowserWindow, dialog, type Rectangle } from 'electron';
import { CHANNELS, type Menus } from '@core/api/desktop';
import { builtFolder } from '@main/api/site';
import { APP_URL, webPreferences } from './security';

/** A page that dies this often within a minute would do so for ever. */
const [MOST_CRASHES, CRASH_MILLISECONDS] = [3, 60_000];

/** One window, and its line to the page. Paths wait until the page listens. */
export class PageWindow {
  readonly window: BrowserWindow;
  menus: Menus = [];
  private listening = false;
  private readonly waiting: string[][] = [];
  private crashes: number[] = [];

  /** Electron remembers a window's place and full screen by its `name`. `bounds` are for the first time. */
  constructor(
    readonly name: string,
    bounds: Partial<Rectangle>,
  ) {
    this.window = new BrowserWindow({
      ...bounds,
      name,
      windowStatePersistence: true,
      title: 'Halftone',
      minWidth: 1000,
      minHeight: 620,
      backgroundColor: '#101214',
      webPreferences: webPreferences(path.join(builtFolder('preload'), 'index.js')),
    });
    const { webContents } = this.window;
    webContents.on('did-navigate', () => (this.listening = false));
    webContents.on('render-process-gone', (_, { reason }) => reason !== 'clean-exit' && this.recover(reason));
    // The page objects while it has unsaved work. Electron would then keep the window open without a word.
    webContents.on('will-prevent-unload', (event) => {
      const [message, buttons] = ['Your latest changes are not saved yet.', ['Stay', 'Close Anyway']];
      if (dialog.showMessageBoxSync(this.window, { type: 'warning', message, buttons, cancelId: 0 }) === 1)
        event.preventDefault();
    });
    this.window.loadURL(APP_URL).catch((error: Error) => {
      if (!this.window.isDestroyed()) dialog.showErrorBox('Halftone could not start', error.message);
    });
  }

  raise(): void {
    if (this.window.isMinimized()) this.window.restore();
    this.window.focus();
  }

  open(paths: string[]): void {
    if (this.listening) this.window.webContents.send(CHANNELS.open, paths);
    else this.waiting.push(paths);
  }

  onListening(): void {
    this.listening = true;
    for (const paths of this.waiting.splice(0)) this.open(paths);
  }

  /** The host still holds the studies, and the work is saved, so a new page carries on. */
  private recover(reason: string): void {
    this.listening = false;
    this.crashes = [...this.crashes.filter((time) => Date.now() - time < CRASH_MILLISECONDS), Date.now()];
    if (this.crashes.length < MOST_CRASHES) return this.window.webContents.reload();
    dialog.showErrorBox(
      `Halftone’s window keeps stopping (${reason})`,
      'Your saved work is safe. Start Halftone again, and open fewer or smaller studies.',
    );
    this.window.destroy();
  }
}
