import { create } from 'zustand';
import { listLayerDatabases, openLayerDatabase } from '@core/api/layers';
import { getCatalogue, openPaths, type Catalogue, type Opening } from '@core/api/studies';
import { showOpened } from '@core/case/hanging';
import { hasMovedWork } from '@core/case/placement';
import { screenOf } from '@core/case/screen';
import { isDocument, type RawFormat } from '@core/study/series';
import { call, type CallOptions } from '@renderer/api';
import { runJob } from '@renderer/state/jobs';
import { report, reportError } from '@renderer/state/messages';
import { loadSettings, useSettings } from '@renderer/state/settings';
import { addDatabase, setCatalogue, takeCatalogue } from './catalogue';
import { caseOf, edit, showCase, useCases } from './store';

/** Shows the case among these series that was left last, as it was left; else the first series. */
function show(opened: string[]): void {
  const [first] = opened.toSorted((a, b) => screenOf(caseOf(b)).at - screenOf(caseOf(a)).at);
  edit(first, (doc) => showOpened(doc, opened, useSettings.getState().hangingProtocols));
  showCase(first);
  if (opened.map(caseOf).some(hasMovedWork))
    report('A series has other files than when you worked on it. Your work stands at the same places in the patient.');
}

async function adopt(result: (Catalogue & Opening) | undefined): Promise<void> {
  if (!result) return;
  const { opened, databases } = result;
  const before = useCases.getState().cases.flatMap((doc) => doc.attachments.map(({ id }) => id));
  const document = result.attachments.find((info) => isDocument(info) && !before.includes(info.id));
  await setCatalogue(result, opened, () => (opened.length > 0 ? show(opened) : document && showCase(document.id)));
  for (const path of databases) showCase(await addDatabase(await call(openLayerDatabase, { path })));
  if (opened.length + databases.length === 0 && !document)
    report('This holds no images. Contours and meshes can be added in Illustrate.');
  await loadSettings();
}

/** Runs a call that opens something, as a job, and shows what it has opened. */
export async function openBy(
  label: string,
  opening: (options: CallOptions) => Promise<Catalogue & Opening>,
): Promise<void> {
  await adopt(await runJob(label, opening)).catch(reportError);
}

export async function open(paths: string[], raw?: RawFormat): Promise<void> {
  if (paths.length > 0)
    await openBy('Reading headers', (options) => call(openPaths, { paths, raw, withSeries: true }, options));
}

async function takeOver(): Promise<void> {
  const [{ pending, ...catalogue }, databases] = await Promise.all([
    call(getCatalogue, null),
    call(listLayerDatabases, null),
    loadSettings(),
  ]);
  const held = catalogue.series.map(({ id }) => id);
  await takeCatalogue(catalogue, [], () => held.length > 0 && show(held));
  for (const database of databases) await addDatabase(database);
  await open(pending);
}

/** Whether `resume` has ended. */
export const useResumed = create(() => false);

/** Shows what the host already holds, as after a reload, or opens what it was started with. */
export const resume = (): Promise<void> => takeOver().finally(() => useResumed.setState(true));
