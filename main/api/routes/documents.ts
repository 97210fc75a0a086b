import { getCover, readDocument } from '@core/api/documents';
import { InputError } from '@core/errors';
import { documentContent } from '@main/documents/content';
import type { Host } from '@main/host/host';
import { route, type Route } from '../route';

export default ({ studies }: Host): Route[] => [
  route(readDocument, ({ id }, work) => documentContent(studies, id, work)),

  route(getCover, ({ seriesId, image, presentationId }, work) => {
    const series = studies.get(seriesId);
    const state = presentationId === null ? undefined : studies.attachment(presentationId);
    if (!series.cover || (state && state.info.patientKey !== series.info.patientKey))
      throw new InputError(`${series.info.path}: nothing lies over this series’ images.`);
    return series.cover(image, work, state && { file: state.file, path: state.info.path });
  }),
];
