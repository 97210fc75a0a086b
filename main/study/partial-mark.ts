import path from 'node:path';
import type { SeriesInfo } from '@core/study/series';

/** A file of this name lies in a folder for as long as a study is still arriving in it. */
export const PARTIAL_MARK = 'HALFTONE-PARTIAL.txt';

export const PARTIAL_WARNING = 'Only a part of this study has arrived. Images or whole series may be missing.';

export const isPartialMark = (file: string): boolean => path.basename(file) === PARTIAL_MARK;

export const isPartial = ({ warnings }: SeriesInfo): boolean => warnings.includes(PARTIAL_WARNING);

/** What whoever passes these series on should know first. */
export const partialWarnings = (series: SeriesInfo[]): string[] => (series.some(isPartial) ? [PARTIAL_WARNING] : []);
