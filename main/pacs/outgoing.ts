import type { SeriesInfo } from '@core/study/series';
import { PARTIAL_WARNING } from '@main/study/partial-mark';

/** What whoever sends a study with these series should know first. */
export const sendingWarnings = (series: SeriesInfo[]): string[] =>
  series.some(({ warnings }) => warnings.includes(PARTIAL_WARNING)) ? [PARTIAL_WARNING] : [];
