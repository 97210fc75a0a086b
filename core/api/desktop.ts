import type { Sheet } from '../print/sheet';

export type PrintRequest = Pick<Sheet, 'paper' | 'landscape'>;

/** With `pdf`, printing has failed and the user wants a PDF instead. */
export type PrintOutcome = 'done' | 'pdf';

/** The places of the page's commands that the native menu holds. */
export const MENU_PLACES = ['open', 'recent', 'file', 'edit', 'workspaces', 'view', 'help'] as const;

export type Menus = {
  place: (typeof MENU_PLACES)[number];
  id: string;
  label: string;
  key: string | null;
  enabled: boolean;
}[];

/** The preload's `window.halftone`. The browser shell has none. `Dropped` is the DOM's File. */
export interface DesktopBridge<Dropped> {
  /** The system's dialog. Gives no paths when it is cancelled. */
  choose(kind: 'folder' | 'file'): Promise<string[]>;
  pathsOf(files: Dropped[]): string[];
  /** Prints the page through the system's dialog, and answers once that has closed. */
  print(request: PrintRequest): Promise<PrintOutcome>;
  /** Opens a second window, or raises the other one. */
  showOtherWindow(): Promise<void>;
  /** Paths from the operating system. Those that came before the page listened are delivered now. */
  onOpen(listener: (paths: string[]) => void): void;
  setMenus(menus: Menus): void;
  /** Gives the id of the command that was chosen. */
  onMenu(listener: (id: string) => void): void;
}

export const CHANNELS = {
  choose: 'halftone:choose',
  open: 'halftone:open',
  menus: 'halftone:menus',
  command: 'halftone:command',
  ready: 'halftone:ready',
  print: 'halftone:print',
  otherWindow: 'halftone:other-window',
} as const;
