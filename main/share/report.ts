// What the user is told of an export.
import type { Deidentification } from '@core/api/share';
import type { SeriesInfo, Skipped } from '@core/study/series';
import type { SeriesTags } from '@main/study/dicom/image';
import { groupBy } from '@main/study/grouping';
import type { Scan } from '@main/study/series';
import type { FileSet } from './file-set';
import { PIXEL_RISKS, type PixelRisk } from './pixel-risks';
import type { Pseudonyms } from './pseudonyms';

const MOST_NAMED = 6;

function seriesNames(all: SeriesTags[]): string {
  const names = groupBy(all, ({ studyId, seriesUid }) => studyId + seriesUid).map(
    ([{ modality, seriesNumber, description }]) =>
      [modality, seriesNumber !== null && `#${seriesNumber}`, description].filter(Boolean).join(' '),
  );
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more series` : '';
  return names.slice(0, MOST_NAMED).join('; ') + more;
}

/** What a scan holds besides DICOM files. */
export function notTaken({ objects, series, attachments, skipped }: Scan): Skipped[] {
  const taken = new Set(objects.map(({ path }) => path));
  const others = [
    ...series.filter(({ info }) => info.format !== 'dicom'),
    ...attachments.filter(({ info }) => info.kind === 'mesh'),
  ];
  return [
    ...skipped.filter(({ harmless, path }) => !harmless && !taken.has(path)),
    ...others.map(({ info }) => ({ path: info.path, reason: 'not DICOM' })),
  ];
}

export const leftOutLines = (leftOut: Skipped[]): string[] =>
  groupBy(leftOut, ({ reason }) => reason).map(
    ([{ path, reason }, ...others]) =>
      `Left out ${path}${others.length > 0 ? ` and ${others.length} more` : ''}: ${reason}.`,
  );

export const riskLines = ({ written }: FileSet): string[] =>
  (Object.keys(PIXEL_RISKS) as PixelRisk[]).flatMap((risk) => {
    const concerned = written.filter(({ risks }) => risks.includes(risk)).map(({ object }) => object.series);
    return concerned.length > 0 ? `${PIXEL_RISKS[risk]}: ${seriesNames(concerned)}.` : [];
  });

export function keptLines(options: Deidentification, { written }: FileSet): string[] {
  const hasPet = written.some(({ object }) => object.series.modality === 'PT');
  return [
    'Every pixel, and the contours and segments with the names of the segments.',
    'Geometry, the technique, coded terms, and the make and model of the equipment.',
    options.shiftDates && 'Times of day, the time zone, and the intervals between a patient’s dates.',
    options.keepCharacteristics && 'Sex, height, weight and age (as 90 if it is more).',
    options.shiftDates &&
      hasPet &&
      'In PET files: sex, age, height, weight and the vendor’s factors and times, for SUV.',
    options.keepDescriptions &&
      'Descriptions of studies, series and contours, except those with a name, an ID or a date.',
    options.keepSafePrivate && 'The vendors’ numbers for mosaics, diffusion and PET. No other private element.',
  ].filter((line) => typeof line === 'string');
}

const HINTS = {
  suv: 'The SUV is not that of the original, or is unavailable; shift the dates to keep it',
  shape:
    'The slices or time points are not arranged as in the original; shift the dates and keep the vendors’ numbers to mend that',
  gradients: 'The diffusion gradients are lost; keep the vendors’ numbers to have them',
};

/** What reads differently in the de-identified files than in the originals. */
export function changeLines(before: SeriesInfo[], after: SeriesInfo[], pseudonyms: Pseudonyms): string[] {
  const aspects: Record<keyof typeof HINTS, (info: SeriesInfo) => unknown> = {
    suv: ({ suv }) => suv?.available && (suv.factor?.toPrecision(9) ?? 'by slice'),
    shape: ({ layout, timepoints }) => [layout.grid, timepoints],
    gradients: ({ hasGradients }) => !!hasGradients,
  };
  return (Object.keys(HINTS) as (keyof typeof HINTS)[]).flatMap((name) => {
    const textOf = (info: SeriesInfo): string => JSON.stringify(aspects[name](info) ?? false);
    const found = new Set(after.map((info) => info.seriesUid + textOf(info)));
    const changed = before.filter((info) => !found.has(pseudonyms.uid(info.seriesUid) + textOf(info)));
    return changed.length > 0 ? `${HINTS[name]}: ${seriesNames(changed)}.` : [];
  });
}
