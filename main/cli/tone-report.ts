import { averageOver, valuesInside } from '@core/annotations/region-statistics';
import { sphereRegion } from '@core/annotations/shapes';
import { toCsv } from '@core/csv';
import { InputError } from '@core/errors';
import type { Vec3 } from '@core/geometry/vector';
import { formatValue } from '@core/numbers';
import { basisOf, curveOf, levelOf } from '@core/tone/curve';
import { defaultMapping, magnitudeWindow } from '@core/tone/defaults';
import { controlsText } from '@core/tone/describe';
import { histogramOfValues, type Histogram } from '@core/tone/histogram';
import type { Mapping, Operator } from '@core/tone/mapping';
import { REPORT_COLUMNS, reportCells, reportOn, type MappingReport } from '@core/tone/report';
import type { Statistics } from '@core/tone/statistics';
import { withWindow } from '@core/tone/windowing';
import { slabVoxels, type Volume } from '@core/volume/volume';
import { computeHistogram, loadVolume } from '@main/study/load';
import { withCurve, type CurveOptions } from './curve-options';
import { printable, printWarnings, withSeries, type InputOptions } from './input';

export interface Sphere {
  center: Vec3;
  radius: number;
}

export interface ToneOptions extends InputOptions, CurveOptions {
  operator: Operator;
  values?: number[];
  window?: { center: number; width: number };
  region?: Sphere;
  against?: Sphere;
}

export interface ToneReport extends MappingReport {
  path: string;
  operator: Operator;
  controls: string;
  units: string;
  statistics: Statistics;
  values: number[];
}

function histogramInside(path: string, volume: Volume, sphere: Sphere | undefined): Histogram | undefined {
  if (!sphere) return undefined;
  const values = valuesInside(sphereRegion(sphere.center, sphere.radius), {
    layout: volume,
    slice: (k) => slabVoxels(volume, k, 1),
  });
  if (!values?.length) throw new InputError(`${path}: the sphere at ${sphere.center.join(',')} holds no voxel.`);
  return histogramOfValues(values);
}

export function toneReport(path: string, options: ToneOptions): Promise<ToneReport> {
  return withSeries(path, options, async ({ series, selection, work }) => {
    const { info } = series;
    if (info.layout.type === 'rgba') throw new InputError(`${path}: it holds colour, which has no values to tone map.`);
    const { volume, warnings } = await loadVolume(series, selection, work);
    printWarnings(warnings);
    const histogram = await computeHistogram(volume, work);
    const [region, against] = [options.region, options.against].map((sphere) => histogramInside(path, volume, sphere));

    let mapping: Mapping = withCurve({ ...defaultMapping(info, histogram), operator: options.operator }, options);
    if (options.signed)
      mapping = {
        ...mapping,
        voiTable: null,
        window: magnitudeWindow(histogram),
      };
    if (options.window) mapping = withWindow(mapping, options.window);
    if (region) mapping.regionAverage = averageOver(region, basisOf(histogram, mapping).statistics, mapping.signed);
    const curve = curveOf(mapping, histogram, info);
    return {
      path,
      operator: options.operator,
      controls: controlsText(mapping),
      units: selection.suv ? 'SUV' : info.units,
      statistics: basisOf(histogram, mapping).statistics,
      values: (options.values ?? []).map((value) => levelOf(curve, value)),
      ...reportOn(mapping, histogram, info, { region, against }),
    };
  });
}

export function reportsAsCsv(reports: ToneReport[], values: number[]): string {
  const head = [
    'path',
    'operator',
    'controls',
    'units',
    ...REPORT_COLUMNS,
    ...values.map((value) => `grey_at_${value}`),
  ];
  return toCsv([
    head,
    ...reports.map((report) => [
      report.path,
      report.operator,
      report.controls,
      report.units,
      ...reportCells(report),
      ...report.values,
    ]),
  ]);
}

export function reportAsText(
  { path, operator, units, statistics, window, figures, values }: ToneReport,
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
    ...inputs.map((input, n) => `${amount(input)} → ${values[n].toFixed(4)}`),
  ].join('\n  ');
}
