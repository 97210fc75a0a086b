import { create } from 'zustand';
import { messageOf } from '@core/errors';
import { dismiss, report } from '@renderer/state/messages';
import { tellOthers } from '@renderer/state/other-windows';
import { casebook, useCases } from './store';

/** Work is saved once the user pauses and, while they go on, every so often. */
const [PAUSE_MILLISECONDS, LONGEST_MILLISECONDS, RETRY_MILLISECONDS] = [300, 2000, 3000];

/** `failure` says why the last attempt to read or write failed. */
export const useSaving = create<{ busy: boolean; failure: string | null }>(() => ({ busy: false, failure: null }));

let timer: { id: number; since: number } | undefined;
let [running, unread] = [0, false];

function setFailure(failure: string | null): void {
  const before = useSaving.getState().failure;
  if (before !== null && failure === null) dismiss(before);
  // A retry that fails again does not bring back a message that the user has dismissed.
  if (before === null && failure !== null) report(failure, 'error');
  if ((before === null) !== (failure === null)) useSaving.setState({ failure });
}

function saveIn(milliseconds: number): void {
  const since = timer?.since ?? performance.now();
  if (timer && performance.now() - since > LONGEST_MILLISECONDS) return;
  clearTimeout(timer?.id);
  timer = { id: window.setTimeout(() => void saveNow(), milliseconds), since };
  if (!useSaving.getState().busy) useSaving.setState({ busy: true });
}

/** Writes what has changed, after `read` where that is given. A failure is reported and tried again. */
export async function saveNow(read = unread ? () => casebook.refresh() : undefined): Promise<void> {
  running++;
  try {
    if (read) {
      useSaving.setState({ busy: true });
      unread = false;
      await read().catch((error: unknown) => ((unread = true), Promise.reject(error)));
    }
    clearTimeout(timer?.id);
    timer = undefined;
    const hasWork = casebook.unsaved === 'work';
    await casebook.save();
    if (hasWork) tellOthers({ of: 'work' });
    setFailure(null);
  } catch (error) {
    if (unread || casebook.unsaved === 'work')
      setFailure(`Your work is not saved. ${messageOf(error)} Halftone keeps trying.`);
    clearTimeout(timer?.id);
    timer = undefined;
    saveIn(RETRY_MILLISECONDS);
  }
  useSaving.setState({ busy: --running > 0 || timer !== undefined });
}

export function startSaving(): void {
  useCases.subscribe(() => casebook.unsaved && saveIn(PAUSE_MILLISECONDS));
  addEventListener('focus', () => void saveNow(() => casebook.refresh()));
  addEventListener('blur', () => void saveNow());
  addEventListener('beforeunload', (event) => {
    if (casebook.unsaved === 'work') event.preventDefault();
    void saveNow();
  });
}
