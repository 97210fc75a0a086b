import { valueFigures } from '../annotations/figures';
import type { RegionStatistics } from '../annotations/region-statistics';
import { toCsv } from '../csv';
import type { Table } from '../print/table';
import type { SeriesInfo } from '../study/series';
import { seriesName, timeName } from '../view/labels';
import type { Units } from '../view/units';

/** A region over a series' time points. */
export interface Curve {
  label: string;
  info: SeriesInfo;
  units: Units;
  statistics: (RegionStatistics | null)[];
}

/** Its means over the seconds where the files give them, and else over the time points' numbers. */
export function plotOf({ info: { timeSeconds }, units, statistics }: Curve): NonNullable<Table['plot']> {
  return {
    xLabel: timeSeconds ? 'Seconds' : 'Time point',
    yLabel: units.name ? `Mean (${units.name})` : 'Mean',
    points: statistics.map((some, n) => ({
      x: timeSeconds?.[n] ?? n + 1,
      y: some?.count ? some.mean * units.factor : null,
    })),
  };
}

const VALUES = ['Mean', 'SD', 'Min', 'Max'];

/** Rounded as on the picture. */
function valuesAt({ units, statistics }: Curve, time: number): (string | undefined)[] {
  const figures = valueFigures({ units, statistics: statistics[time] });
  return VALUES.map((_, n) => figures.at(n)?.value);
}

/** With more digits than the picture has, since curves are fitted. It names the series but not the patient. */
export function curveAsCsv({ label, info, units, statistics }: Curve): string {
  return toCsv([
    ['Name', 'Series', 'Time point', 'Label', 'Seconds', ...VALUES, 'Value unit', 'Voxels'],
    ...statistics.map((some, n) => [
      ...[label, seriesName(info), n + 1, info.timeLabels[n], info.timeSeconds?.[n] ?? null],
      ...(['mean', 'deviation', 'minimum', 'maximum'] as const).map((name) =>
        some?.count ? Number((some[name] * units.factor).toPrecision(7)) : null,
      ),
      ...[units.name, some?.count ?? null],
    ]),
  ]);
}

export function curveTable(curve: Curve): Omit<Table, 'id'> {
  const { label, info, units, statistics } = curve;
  const head = ['Time point', ...VALUES.map((name) => (units.name ? `${name} (${units.name})` : name))];
  const subtracted = info.subtraction ? [`Subtraction: minus ${timeName(info, info.subtraction.time)}.`] : [];
  const title = `${label} over time`;
  const source = [seriesName(info), info.studyDate && `study of ${info.studyDate}`].filter(Boolean).join(', ');
  return {
    wording: { title: `${title}: ${source}`, head, notes: subtracted },
    anonymousWording: { title, head, notes: subtracted },
    rows: statistics.map((_, n) => [
      timeName(info, n).replace('time point ', ''),
      ...valuesAt(curve, n).map((value) => value?.replace(/^-/, '−') ?? 'No value'),
    ]),
    summed: false,
    plot: plotOf(curve),
  };
}
