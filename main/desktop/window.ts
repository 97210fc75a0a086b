import path from 'node:path';
import { BrowserWindow, dialog, ipcMain, Menu, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron';
import { CHANNELS, type Menus } from '@core/api/desktop';
import { builtFolder } from '@main/api/site';
import { menusSchema, menuTemplate } from './menu';
import { printPage } from './print';
import { isSameSite, webPreferences } from './security';

/** The one window, and its line to the page. Paths wait until the page listens. */
export class MainWindow {
  private window: BrowserWindow | null = null;
  private listening = false;
  private readonly waiting: string[][] = [];

  constructor(private readonly home: string) {
    ipcMain.handle(CHANNELS.choose, (event, kind: unknown) =>
      this.isOurPage(event) ? this.choose(kind === 'folder' ? 'folder' : 'file') : [],
    );
    ipcMain.handle(CHANNELS.print, (event, request: unknown) =>
      this.isOurPage(event) ? printPage(event.sender, request) : undefined,
    );
    ipcMain.on(CHANNELS.ready, (event) => {
      if (!this.isOurPage(event)) return;
      this.listening = true;
      for (const paths of this.waiting.splice(0)) this.open(paths);
    });
    ipcMain.on(CHANNELS.menus, (event, given: unknown) => {
      const { data } = menusSchema.safeParse(given);
      if (data && this.isOurPage(event)) this.showMenus(data);
    });
  }

  show(): void {
    if (!this.window) return this.create();
    if (this.window.isMinimized()) this.window.restore();
    this.window.focus();
  }

  open(paths: string[]): void {
    if (this.listening) this.window?.webContents.send(CHANNELS.open, paths);
    else this.waiting.push(paths);
  }

  private showMenus(menus: Menus): void {
    const run = (id: string): void => this.window?.webContents.send(CHANNELS.command, id);
    Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(menus, process.platform === 'darwin', run)));
  }

  private async choose(kind: 'folder' | 'file'): Promise<string[]> {
    if (!this.window) return [];
    const { filePaths } = await dialog.showOpenDialog(this.window, {
      title: kind === 'folder' ? 'Open Folder' : 'Open File',
      properties: [kind === 'folder' ? 'openDirectory' : 'openFile', 'multiSelections', 'dontAddToRecent'],
    });
    return filePaths;
  }

  private isOurPage({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean {
    return (
      sender === this.window?.webContents && senderFrame === sender.mainFrame && isSameSite(senderFrame.url, this.home)
    );
  }

  private create(): void {
    this.showMenus([]);
    const window = new BrowserWindow({
      title: 'Halftone',
      width: 1500,
      height: 940,
      minWidth: 1000,
      minHeight: 620,
      backgroundColor: '#101214',
      webPreferences: webPreferences(path.join(builtFolder('preload'), 'index.js')),
    });
    window.webContents.on('did-navigate', () => (this.listening = false));
    // The host still holds the studies, so a new page carries on.
    window.webContents.on('render-process-gone', (_, { reason }) => {
      if (reason === 'crashed' || reason === 'oom') window.webContents.reload();
    });
    // The page objects while it has unsaved work. Electron would then keep the window open without a word.
    window.webContents.on('will-prevent-unload', (event) => {
      const buttons = ['Stay', 'Close Anyway'];
      const message = 'Your latest changes are not saved yet.';
      if (dialog.showMessageBoxSync(window, { type: 'warning', message, buttons, cancelId: 0 }) === 1)
        event.preventDefault();
    });
    window.on('closed', () => {
      this.window = null;
      this.listening = false;
    });
    this.window = window;
    window.loadURL(this.home).catch((error: Error) => dialog.showErrorBox('Halftone could not start', error.message));
  }
}
