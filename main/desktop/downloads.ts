import path from 'node:path';
import { app, dialog, type DownloadItem } from 'electron';

/** What the page saves, such as a PDF or a film. Chromium writes it, and by itself says nothing when that fails. */
export class Downloads {
  private folder?: string;
  private readonly running = new Map<DownloadItem, Promise<void>>();

  take(item: DownloadItem): void {
    const name = item.getFilename();
    const extension = path.extname(name).slice(1);
    item.setSaveDialogOptions({
      title: `Save ${name}`,
      defaultPath: path.join(this.folder ?? app.getPath('documents'), name),
      filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [],
      properties: ['createDirectory', 'showOverwriteConfirmation', 'dontAddToRecent'],
    });
    this.running.set(item, this.follow(item, name));
  }

  /** Waits for the files that are being written. One whose dialog is still open has no place yet. */
  async settled(): Promise<void> {
    await Promise.all([...this.running].flatMap(([item, end]) => (item.getSavePath() ? end : [])));
  }

  private async follow(item: DownloadItem, name: string): Promise<void> {
    // An interrupted download may wait to be resumed, and then never ends.
    const { state, file } = await new Promise<{ state: string; file: string }>((resolve) => {
      item.once('done', (_, state) => resolve({ state, file: item.getSavePath() }));
      item.on('updated', (_, state) => {
        if (state !== 'interrupted') return;
        resolve({ state, file: item.getSavePath() });
        item.cancel();
      });
    });
    this.running.delete(item);
    if (state === 'completed') this.folder = path.dirname(file);
    if (state === 'interrupted')
      dialog.showErrorBox(
        `${file || name} was not saved`,
        'The drive may be full, read-only or taken out. Choose another place, and save it again.',
      );
  }
}
