import path from 'node:path';
import { exportSeries, exportStudies } from '@core/api/share';
import { InputError } from '@core/errors';
import type { Host } from '@main/host/host';
import { exists } from '@main/store/private-file';
import { route, type Route } from '../route';

/** No name says whose the files are. */
async function freePlace(folder: string, name: string, ending: string): Promise<string> {
  // A drive that was taken out must not be stood in for by a new folder on another.
  if (!(await exists(folder))) throw new InputError(`${folder}: there is no such folder.`);
  for (let n = 1; ; n++) {
    const place = path.resolve(folder, `${name}${n > 1 ? `-${n}` : ''}${ending}`);
    if (!(await exists(place))) return place;
  }
}

export default ({ studies }: Host): Route[] => [
  route(exportStudies, async ({ studyIds, folder, zip, deidentify }, work) => {
    const { exportDicom } = await import('@main/share/export');
    const objects = studyIds.flatMap((id) => studies.objectsOf(id));
    const series = studies.catalogue().series.filter(({ studyId }) => studyIds.includes(studyId));
    const out = await freePlace(folder, deidentify ? 'de-identified' : 'studies', zip ? '.zip' : '');
    return exportDicom({ objects, series }, out, deidentify, work);
  }),
  route(exportSeries, async ({ seriesId, folder, suv }, work) => {
    const { exportNifti } = await import('@main/share/nifti');
    return exportNifti(studies.get(seriesId), { suv }, await freePlace(folder, 'series', '.nii.gz'), work);
  }),
];
