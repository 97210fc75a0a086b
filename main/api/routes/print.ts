import { makePdf, makeSecondaryCaptures } from '@core/api/print';
import { InputError } from '@core/errors';
import type { Host } from '@main/host/host';
import { route, type Route } from '../route';

export default ({ studies }: Host): Route[] => [
  route(makePdf, (request, { tasks, ...options }) => tasks.run('write-pdf', request, options)),

  route(makeSecondaryCaptures, async ({ seriesId, ...request }, work) => {
    const series = studies.get(seriesId);
    if (series.info.format !== 'dicom' || !series.info.studyUid)
      throw new InputError(`${series.info.path} belongs to no DICOM study that a Secondary Capture could join.`);
    const { tasks, ...options } = work;
    return tasks.run('write-secondary-captures', { ...request, source: await series.tags(0, 0, work) }, options);
  }),
];
