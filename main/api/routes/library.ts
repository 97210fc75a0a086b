import * as calls from '@core/api/library';
import type { Host } from '@main/host/host';
import { Library } from '@main/library/library';
import { route, type Route } from '../route';

export default ({ folders, tasks, studies }: Host): Route[] => {
  const library = new Library(folders, tasks);
  return [
    route(calls.getLibrary, () => library.state()),
    route(calls.searchLibrary, ({ limit, ...query }) => library.search(query, limit)),
    route(calls.findPriors, ({ seriesId }) => {
      const { patientKey, patientName, patientId, birthDate, sex } = studies.get(seriesId).info;
      return library.priors({ patientKey, patientName, patientId, birthDate, sex });
    }),
    route(calls.getLibraryThumbnail, ({ studyId }, work) => library.thumbnail(studyId, work)),
    route(calls.openFromLibrary, async ({ studyId }, work) => {
      const found = await library.scan(studyId, work);
      await studies.add(found);
      return { ...studies.catalogue(), opened: found.series.map(({ info }) => info.id), databases: [] };
    }),
    route(calls.removeFromLibrary, async ({ studyId }, work) => (await library.remove(studyId, work), null)),
    route(calls.addToLibrary, ({ path, copy }, work) => (copy ? library.copy(path, work) : library.add(path, work))),
    route(calls.forgetFolder, async ({ path }) => (await library.forget(path), null)),
    route(calls.rescanLibrary, ({ anew }, work) => library.rescan(anew, work)),
  ];
};
