import { toCsv } from '@core/csv';
import { formatValue } from '@core/numbers';
import { REPORT_COLUMNS, reportCells } from '@core/tone/report';
import { seenCells } from '@core/tone/seen';
import { printable } from './input';
import type { ToneReport } from './tone-report';

export function reportsAsCsv(reports: ToneReport[], values: number[]): string {
  const head = [
    'path',
    'operator',
    'controls',
    'units',
    ...REPORT_COLUMNS,
    ...values.map((value) => `grey_at_${value}`),
  ];
  const [moreHead, ...more] = seenCells(reports);
  return toCsv([
    [...head, ...moreHead],
    ...reports.map((report, n) => [
      report.path,
      report.operator,
      report.controls,
      report.units,
      ...reportCells(report),
      ...report.values,
      ...more[n],
    ]),
  ]);
}

export function reportAsText(
  {
    path,
    operator,
    units,
    statistics,
    window,
    figures,
    values,
    lesion,
    contrastKept,
    structuralFidelity,
    frame,
  }: ToneReport,
  inputs: number[],
): string {
  const amount = (value: number): string => printable(`${formatValue(value)} ${units}`.trim());
  const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;
  return [
    `${printable(path)}, ${operator}`,
    `Values from ${amount(statistics.minimum)} to ${amount(statistics.maximum)}, mean ${amount(statistics.mean)}`,
    `Luminance range ${formatValue(statistics.range)}, log average ${formatValue(statistics.logAverage)}, key ${formatValue(statistics.key)}`,
    `Window: centre ${amount(window.center)}, width ${amount(window.width)}, off by ${(255 * window.error).toFixed(1)} greys (RMS)`,
    `Black ${percent(figures.black)}, white ${percent(figures.white)}, ${figures.levels} greys, entropy ${figures.entropy.toFixed(2)} bits`,
    ...(figures.contrastToNoise === null ? [] : [`Contrast to noise ${figures.contrastToNoise.toFixed(2)}`]),
    `Contrast kept of a lesion of ${lesion.diameter} mm: ${contrastKept.map(({ tissue, share }) => `${tissue.toLowerCase()} ${share?.toFixed(2) ?? 'no room'}`).join(', ')}`,
    ...(structuralFidelity === null ? [] : [`Structural fidelity of frame ${frame}: ${structuralFidelity.toFixed(3)}`]),
    ...inputs.map((input, n) => `${amount(input)} → ${values[n].toFixed(4)}`),
  ].join('\n  ');
}
