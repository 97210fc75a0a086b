import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CHANNELS, type DesktopBridge, type PrintOutcome } from '@core/api/desktop';

const bridge: DesktopBridge<File> = {
  choose: (kind) => ipcRenderer.invoke(CHANNELS.choose, kind) as Promise<string[]>,
  pathsOf: (files) => files.map((file) => webUtils.getPathForFile(file)).filter(Boolean),
  print: (request) => ipcRenderer.invoke(CHANNELS.print, request) as Promise<PrintOutcome>,
  showOtherWindow: () => ipcRenderer.invoke(CHANNELS.otherWindow) as Promise<void>,
  onOpen(listener) {
    ipcRenderer.on(CHANNELS.open, (_, paths: string[]) => listener(paths));
    void ipcRenderer.invoke(CHANNELS.ready);
  },
  setMenus: (menus) => void ipcRenderer.invoke(CHANNELS.menus, menus),
  onMenu: (listener) => void ipcRenderer.on(CHANNELS.command, (_, id: string) => listener(id)),
};

contextBridge.exposeInMainWorld('halftone', bridge);
