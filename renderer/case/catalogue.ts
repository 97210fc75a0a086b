// The one place where series enter and leave the cases.
import { closeLayerDatabase, type OpenDatabase } from '@core/api/layers';
import { closeStudy, type Catalogue } from '@core/api/studies';
import { changeScreen } from '@core/case/screen';
import { SerialQueue } from '@core/serial-queue';
import type { SeriesInfo } from '@core/study/series';
import { call } from '@renderer/api';
import { databaseOf, databases, withInfo } from '@renderer/data/databases';
import { forgetVolumes } from '@renderer/data/volumes';
import { tellOthers } from '@renderer/state/other-windows';
import { saveNow } from './saving';
import { casebook, edit, useCases } from './store';

/** The host's list, as it was last taken. */
let listed: Catalogue = { series: [], attachments: [], skipped: [] };
const queue = new SerialQueue();

/**
 * Takes the host's list, without a word to other windows. A series keeps its object, and so its voxels, unless it is among those `renewed`. `show` runs
 * as soon as the cases have changed, so that no other case gets a moment on the screen.
 */
export function takeCatalogue(
  catalogue: Catalogue | null,
  renewed: string[] = [],
  show?: () => unknown,
): Promise<void> {
  return queue.run(async () => {
    listed = catalogue ?? listed;
    const before = casebook.cases.flatMap((doc) => doc.series);
    const kept = (info: SeriesInfo): SeriesInfo =>
      before.find(({ id }) => id === info.id && !renewed.includes(id)) ?? { ...info };
    const series = [...listed.series, ...[...databases.values()].map(({ info }) => info)].map(kept);
    const gone = before.filter((info) => !series.includes(info)).map(({ id }) => id);
    const hooks = { before: () => forgetVolumes(gone), after: show };
    const opened = casebook.setOpen({ series, attachments: listed.attachments }, hooks);
    void saveNow(() => opened);
    await opened.catch(() => {});
    useCases.setState({ skipped: listed.skipped });
  });
}

/** The same after this window has changed the list. */
export function setCatalogue(catalogue: Catalogue, renewed: string[] = [], show?: () => unknown): Promise<void> {
  tellOthers({ of: 'catalogue', renewed });
  return takeCatalogue(catalogue, renewed, show);
}

/** Reads a series' voxels anew, as after a failure. */
export const renewSeries = (id: string): Promise<void> => takeCatalogue(null, [id]);

/** Gives the id of its series. One that is open already keeps its view, and is read anew, since it may have grown. */
export async function addDatabase(opened: OpenDatabase): Promise<string> {
  const database = withInfo(opened);
  const seriesId = database.info.id;
  databases.set(seriesId, database);
  await takeCatalogue(null, [seriesId], () => edit(seriesId, (doc) => changeScreen(doc, { workspace: 'layers' })));
  return seriesId;
}

/** Closes a study, a mesh or a layer database. Its work is saved, and its share of the history goes. */
export async function close(studyId: string): Promise<void> {
  const database = databaseOf(studyId);
  if (!database) return setCatalogue(await call(closeStudy, { studyId }));
  databases.delete(studyId);
  await takeCatalogue(null);
  await call(closeLayerDatabase, { id: database.id });
}
