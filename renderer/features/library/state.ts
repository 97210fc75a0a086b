import { create } from 'zustand';
import {
  addToLibrary,
  getLibrary,
  openFromLibrary,
  rescanLibrary,
  type LibrarySearch,
  type LibraryState,
} from '@core/api/library';
import { isAbort, messageOf } from '@core/errors';
import { counted } from '@core/text';
import { call } from '@renderer/api';
import { openBy } from '@renderer/case/opening';
import { closeDialog } from '@renderer/state/app';
import { runJob } from '@renderer/state/jobs';
import { report } from '@renderer/state/messages';

export const NO_SEARCH: LibrarySearch = { text: '', from: '', to: '', modality: '' };

interface State extends LibraryState {
  search: LibrarySearch;
  /** Counts the library's changes, after each of which what is listed is asked for again. */
  revision: number;
  problem: string;
}

export const useLibrary = create<State>(() => ({
  folders: [],
  modalities: [],
  search: NO_SEARCH,
  revision: 0,
  problem: '',
}));

export function noteProblem(error: unknown): void {
  if (!isAbort(error)) useLibrary.setState({ problem: messageOf(error) });
}

export const refresh = (): Promise<void> =>
  call(getLibrary, null).then(
    (state) => useLibrary.setState(({ revision }) => ({ ...state, revision: revision + 1, problem: '' })),
    noteProblem,
  );

const REFRESH_MILLISECONDS = 3000;

/** Studies show in the list while a long change is still going on. */
async function whileRefreshing<Result>(change: Promise<Result>): Promise<Result> {
  const timer = setInterval(() => void refresh(), REFRESH_MILLISECONDS);
  try {
    return await change;
  } finally {
    clearInterval(timer);
    await refresh();
  }
}

export async function add(path: string, copy: boolean): Promise<void> {
  const label = copy ? 'Copying into the library' : 'Adding to the library';
  const change = await whileRefreshing(runJob(label, (options) => call(addToLibrary, { path, copy }, options)));
  if (!change) return;
  const studies = counted(change.studies, 'study', 'studies');
  report(copy ? `Copied ${studies} into the library.` : `The folder holds ${studies}.`, 'success');
  if (change.warnings.length > 0) report(change.warnings.join('\n'), 'warning');
}

export async function rescan(anew: boolean): Promise<void> {
  const change = await whileRefreshing(
    runJob('Reading the library’s folders', (options) => call(rescanLibrary, { anew }, options)),
  );
  if (!change) return;
  report(`Read ${counted(change.read, 'new or changed file')}; ${change.gone} had gone.`, 'success');
  if (change.warnings.length > 0) report(change.warnings.join('\n'), 'warning');
}

/** With no progress bar, and for only as long as the library is on the screen. */
export async function rescanQuietly(signal: AbortSignal): Promise<void> {
  await refresh();
  await whileRefreshing(call(rescanLibrary, { anew: false }, { signal })).catch(noteProblem);
}

export async function openStudy(studyId: string): Promise<void> {
  closeDialog();
  await openBy('Opening the study', (options) => call(openFromLibrary, { studyId }, options));
}
