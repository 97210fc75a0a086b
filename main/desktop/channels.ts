import path from 'node:path';
import { app, dialog, ipcMain } from 'electron';
import { CHANNELS } from '@core/api/desktop';
import { exists } from '@main/store/private-file';
import type { SettingsFile } from '@main/store/settings-file';
import { menusSchema } from './menu';
import { printPage } from './print';
import type { PageWindow } from './window';
import type { Windows } from './windows';

/** Where the last choice lay, or else the last study, as long as that place is there. Electron would take Downloads. */
async function startingFolder(chosen: string | undefined, settings: SettingsFile): Promise<string> {
  const { recent } = (await settings.read()).settings;
  for (const place of [...(chosen ? [chosen] : []), ...recent.map(([first]) => first)])
    if (await exists(path.dirname(place))) return path.dirname(place);
  return app.getPath('home');
}

/** Answers the preload. Whatever does not come from one of our pages is ignored. */
export function answerPages(windows: Windows, settings: SettingsFile): void {
  const handle = (channel: string, answer: (page: PageWindow, given: unknown) => unknown): void =>
    ipcMain.handle(channel, (event, given: unknown) => {
      const page = windows.senderOf(event);
      if (!page) throw new Error('This page is not Halftone’s.');
      return answer(page, given);
    });

  let chosen: string | undefined;
  handle(CHANNELS.choose, async ({ window }, kind) => {
    const { filePaths } = await dialog.showOpenDialog(window, {
      title: kind === 'folder' ? 'Choose a Folder' : 'Choose Files',
      defaultPath: await startingFolder(chosen, settings),
      properties: [
        kind === 'folder' ? 'openDirectory' : 'openFile',
        'multiSelections',
        'createDirectory',
        'dontAddToRecent',
      ],
    });
    chosen = filePaths.at(0) ?? chosen;
    return filePaths;
  });
  handle(CHANNELS.print, ({ window }, request) => printPage(window, request));
  handle(CHANNELS.otherWindow, (page) => windows.showOther(page));
  handle(CHANNELS.ready, (page) => page.onListening());
  handle(CHANNELS.menus, (page, menus) => {
    page.menus = menusSchema.parse(menus);
    windows.showMenus();
  });
}
