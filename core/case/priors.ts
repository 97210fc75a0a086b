import { intervalText } from '../study/dates';
import type { SeriesInfo } from '../study/series';

/** Studies of one day are in order only if both give their time. One with no date is in no order. */
function isLater(a: SeriesInfo, b: SeriesInfo): boolean {
  if (a.studyId === b.studyId || !a.studyDate || !b.studyDate) return false;
  if (a.studyDate !== b.studyDate) return a.studyDate > b.studyDate;
  return !!a.studyTime && !!b.studyTime && a.studyTime > b.studyTime;
}

/**
 * A series of the newest study that is later than this one's. `series` are those of one case, and so of one patient,
 * even where the user has joined two records.
 */
export function newestAfter(series: readonly SeriesInfo[], info: SeriesInfo): SeriesInfo | undefined {
  const later = series.filter((other) => isLater(other, info));
  return later.length > 0 ? later.reduce((newest, other) => (isLater(other, newest) ? other : newest)) : undefined;
}

/** Whether a case, given by its series, holds a later study than this series'. */
export const isPrior = (series: readonly SeriesInfo[], info: SeriesInfo): boolean =>
  series.some((other) => isLater(other, info));

/** How long before its case's newest study a series was made, as in `6 months earlier`. Null if it is no prior. */
export function priorText(series: readonly SeriesInfo[], info: SeriesInfo): string | null {
  const newest = newestAfter(series, info);
  return newest ? `${intervalText(info, newest)} earlier` : null;
}
