import { getTimeCurve, setSubtraction } from '@core/api/time-series';
import { canSubtract } from '@core/case/subtractions';
import { InputError } from '@core/errors';
import type { Host } from '@main/host/host';
import type { Series } from '@main/study/series';
import { timeCurve } from '@main/time/curve';
import { subtractionSeries } from '@main/time/subtraction';
import { route, type Route } from '../route';

export default ({ studies }: Host): Route[] => [
  route(getTimeCurve, (annotation, work) => timeCurve(studies.get(annotation.seriesId), annotation, work)),

  route(setSubtraction, async ({ seriesId, time }, work) => {
    const source = studies.get(seriesId);
    if (time !== null && (!canSubtract(source.info) || time >= source.info.timepoints))
      throw new InputError('The series has no such time point to subtract.');
    // A series that is opened again keeps its id, but what was unpacked for the old one goes.
    const current: Series = { ...source, read: (...request) => studies.get(seriesId).read(...request) };
    const made = time === null ? null : await subtractionSeries(current, time, work);
    // The study may have been closed meanwhile.
    studies.get(seriesId);
    studies.remove(({ id, subtraction }) => subtraction?.seriesId === seriesId && id !== made?.info.id);
    if (made) studies.addDerived(made);
    return studies.catalogue();
  }),
];
