import { listLayerDatabases, openLayerDatabase } from '@core/api/layers';
import { getCatalogue, openDemo, openPaths, type Catalogue, type Opening } from '@core/api/studies';
import { showOpened } from '@core/case/hanging';
import { hasMovedWork } from '@core/case/placement';
import { screenOf } from '@core/case/screen';
import type { Settings } from '@core/settings';
import { isDocument, type RawFormat } from '@core/study/series';
import { call, desktop } from '@renderer/api';
import { addDatabase, setCatalogue } from '@renderer/case/catalogue';
import { caseOf, edit, showCase, useCases } from '@renderer/case/store';
import { showDialog } from '@renderer/state/app';
import { runJob } from '@renderer/state/jobs';
import { report, reportError } from '@renderer/state/messages';
import { loadSettings, useSettings } from '@renderer/state/settings';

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

export async function open(paths: string[], raw?: RawFormat): Promise<void> {
  if (paths.length === 0) return;
  await adopt(await runJob('Reading headers', (options) => call(openPaths, { paths, raw }, options))).catch(
    reportError,
  );
}

/** Folders are often named after their patient. */
export const shownRecent = ({ recent, hideIdentity }: Settings): string[][] => (hideIdentity ? [] : recent);

export const openDemoStudy = async (): Promise<void> =>
  adopt(await runJob('Making the demo study', (options) => call(openDemo, null, options)));

/** By the system's dialog on the desktop, and by the app's own in a browser. */
export async function chooseAndOpen(kind: 'folder' | 'file'): Promise<void> {
  if (desktop) await open(await desktop.choose(kind));
  else showDialog('open');
}

/** Shows what the host already holds, as after a reload, or opens what it was started with. */
export async function resume(): Promise<void> {
  const [{ pending, ...catalogue }, databases] = await Promise.all([
    call(getCatalogue, null),
    call(listLayerDatabases, null),
    loadSettings(),
  ]);
  const held = catalogue.series.map(({ id }) => id);
  await setCatalogue(catalogue, [], () => held.length > 0 && show(held));
  for (const database of databases) await addDatabase(database);
  await open(pending);
}
