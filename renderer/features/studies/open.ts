import { openDemo } from '@core/api/studies';
import type { Settings } from '@core/settings';
import { call, desktop } from '@renderer/api';
import { open, openBy } from '@renderer/case/opening';
import { showDialog } from '@renderer/state/app';

/** Folders are often named after their patient. */
export const shownRecent = ({ recent, hideIdentity }: Settings): string[][] => (hideIdentity ? [] : recent);

export const openDemoStudy = (): Promise<void> =>
  openBy('Making the demo study', (options) => call(openDemo, null, options));

/** By the system's dialog on the desktop, and by the app's own in a browser. */
export async function chooseAndOpen(kind: 'folder' | 'file'): Promise<void> {
  if (desktop) await open(await desktop.choose(kind));
  else showDialog('open');
}
