// What the windows and tabs of one host tell each other. It is only ever that something has changed: the host has what.
import { desktop } from '@renderer/api';

export type News =
  | { of: 'work' | 'settings' | 'arrival' }
  | { of: 'catalogue'; renewed: string[] }
  | { of: 'case'; id: string; pair: string };

const channel = new BroadcastChannel(`halftone${location.search}`);

export const tellOthers = (news: News): void => channel.postMessage(news);

export const onNews = (listener: (news: News) => void): void =>
  channel.addEventListener('message', ({ data }) => listener(data as News));

/** Windows with the same one show the same case. A browser hands its session's storage on to a window that it opens. */
export const pairName = (): string | null => (desktop ? 'desktop' : sessionStorage.getItem('pair'));

export async function showOtherWindow(): Promise<void> {
  if (desktop) return desktop.showOtherWindow();
  sessionStorage.setItem('pair', pairName() ?? crypto.randomUUID());
  if (!window.open(location.href, '_blank', 'popup,width=1400,height=900'))
    throw new Error('The browser has blocked the second window. Allow pop-ups for this address.');
}
