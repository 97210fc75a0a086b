import { Menu, screen, type IpcMainEvent, type IpcMainInvokeEvent, type Rectangle } from 'electron';
import { CHANNELS } from '@core/api/desktop';
import { menuTemplate } from './menu';
import { APP_URL, isSameSite } from './security';
import { PageWindow } from './window';

const NAMES = ['first', 'second'];
const SIZE = { width: 1500, height: 940 };

/** The whole of a monitor other than a window's, where there is one. */
function besides({ window }: PageWindow): Partial<Rectangle> {
  const own = screen.getDisplayMatching(window.getBounds());
  return screen.getAllDisplays().find(({ id }) => id !== own.id)?.workArea ?? SIZE;
}

/** The one or two windows. The menu is that of the one that last had the focus, and paths go to it. */
export class Windows {
  /** That one is the first. */
  private all: PageWindow[] = [];
  private readonly early: string[][] = [];

  constructor(private readonly developing: boolean) {}

  show(): void {
    if (this.all.length > 0) this.all[0].raise();
    else this.create(SIZE);
    for (const paths of this.early.splice(0)) this.open(paths);
  }

  /** Shows the window other than this one. */
  showOther(page: PageWindow): void {
    const other = this.all.find((one) => one !== page);
    if (other) other.raise();
    else this.create(besides(page));
  }

  open(paths: string[]): void {
    if (this.all.length > 0) this.all[0].open(paths);
    else this.early.push(paths);
  }

  /** Undefined for a message from anywhere but the top frame of one of our pages. */
  senderOf({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): PageWindow | undefined {
    const page = this.all.find(({ window }) => window.webContents === sender);
    return page && senderFrame === sender.mainFrame && isSameSite(senderFrame.url, APP_URL) ? page : undefined;
  }

  showMenus(): void {
    const run = (id: string): void => this.all.at(0)?.window.webContents.send(CHANNELS.command, id);
    const system = { mac: process.platform === 'darwin', developing: this.developing };
    Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(this.all.at(0)?.menus ?? [], system, run)));
  }

  private create(bounds: Partial<Rectangle>): void {
    const page = new PageWindow(
      NAMES.find((name) => this.all.every((other) => other.name !== name))!,
      bounds,
    );
    const reorder = (first: PageWindow[]): void => {
      this.all = [...first, ...this.all.filter((other) => other !== page)];
      this.showMenus();
    };
    page.window.on('focus', () => reorder([page]));
    page.window.on('closed', () => reorder([]));
    reorder([page]);
  }
}
