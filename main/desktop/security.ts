import type { Session, WebContents, WebPreferences } from 'electron';

export const SCHEME = 'halftone';
export const APP_URL = `${SCHEME}://app/`;

export const schemePrivileges = (devServer: boolean) => ({
  standard: true,
  secure: true,
  supportFetchAPI: true,
  stream: true,
  corsEnabled: devServer,
});

/** The spellchecker is off because it downloads dictionaries. */
export const webPreferences = (preload: string): WebPreferences => ({
  preload,
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webSecurity: true,
  webviewTag: false,
  spellcheck: false,
});

/** Node gives "null" as the origin of a custom scheme, so protocol and host are compared. */
export function isSameSite(url: string | undefined, home: string): boolean {
  if (!url || !URL.canParse(url)) return false;
  const [a, b] = [new URL(url), new URL(home)];
  return a.protocol === b.protocol && a.host === b.host;
}

/** The page may load itself again, as Vite asks it to, and go nowhere else. */
export function confineContents(contents: Pick<WebContents, 'on' | 'setWindowOpenHandler'>): void {
  contents.on('will-navigate', (event) => event.url === APP_URL || event.preventDefault());
  contents.on('will-redirect', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
}

/** Copying a picture is the one permission that the page has. */
const isGranted = (permission: string): boolean => permission === 'clipboard-sanitized-write';

export function confineSession(
  session: Pick<Session, 'setPermissionRequestHandler' | 'setPermissionCheckHandler' | 'setSpellCheckerEnabled'>,
): void {
  session.setPermissionRequestHandler((_, permission, answer) => answer(isGranted(permission)));
  session.setPermissionCheckHandler((_, permission) => isGranted(permission));
  session.setSpellCheckerEnabled(false);
}
