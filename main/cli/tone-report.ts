import { averageOver, valuesInside } from '@core/annotations/region-statistics';
import { sphereRegion } from '@core/annotations/shapes';
import { InputError } from '@core/errors';
import type { Vec3 } from '@core/geometry/vector';
import type { SeriesInfo } from '@core/study/series';
import { basisOf, levelOf } from '@core/tone/curve';
import { defaultMapping, magnitudeWindow } from '@core/tone/defaults';
import { controlsText } from '@core/tone/describe';
import type { Fidelity } from '@core/tone/fidelity';
import { histogramOfValues, meanOf, totalCount, type Histogram } from '@core/tone/histogram';
import { lesionSchema, type Lesion } from '@core/tone/lesions';
import { fieldOf } from '@core/tone/local/field';
import { localReportOn } from '@core/tone/local/report';
import { localPartOf, type Mapping, type Operator } from '@core/tone/mapping';
import { reportOn, type MappingReport } from '@core/tone/report';
import type { RegionFacts, Seen } from '@core/tone/seen';
import type { Statistics } from '@core/tone/statistics';
import { withWindow } from '@core/tone/windowing';
import { slicesOf } from '@core/volume/plane';
import { placeOfSlice } from '@core/volume/sample';
import type { Volume } from '@core/volume/volume';
import { encodePng } from '@main/projection/picture-file';
import { computeHistogram, loadVolume } from '@main/study/load';
import { mappedVolume } from '@main/tone/mapped-volume';
import { withCurve, type CurveOptions } from './curve-options';
import { printWarnings, withSeries, wrongUsage, type InputOptions } from './input';
import { savedMapping, type MappingOption } from './mapping-option';
import { writeOutput } from './output';

export interface Sphere {
  center: Vec3;
  radius: number;
}

export interface ToneOptions extends InputOptions, CurveOptions, MappingOption {
  operator?: Operator;
  values?: number[];
  window?: { center: number; width: number };
  region?: Sphere;
  against?: Sphere;
  lesion?: Lesion;
  frame?: number;
  fidelityMap?: string;
}

export interface ToneReport extends MappingReport, Seen {
  path: string;
  operator: Operator;
  controls: string;
  units: string;
  statistics: Statistics;
  values: number[];
  /** The slice of the structural fidelity. */
  frame: number;
}

function insideOf(path: string, volume: Volume, sphere: Sphere | undefined) {
  if (!sphere) return undefined;
  const region = sphereRegion(sphere.center, sphere.radius);
  const values = valuesInside(region, slicesOf(volume));
  if (!values?.length) throw new InputError(`${path}: the sphere at ${sphere.center.join(',')} holds no voxel.`);
  const histogram = histogramOfValues(values);
  const size = ((4 / 3) * Math.PI * sphere.radius ** 3) / 1000;
  const facts: RegionFacts = { voxels: totalCount(histogram), size, sizeUnit: 'ml', mean: meanOf(histogram) };
  return { region, histogram, facts };
}

function mappingOf(
  info: SeriesInfo,
  histogram: Histogram,
  region: Histogram | undefined,
  options: ToneOptions,
): Mapping {
  let mapping = withCurve({ ...defaultMapping(info, histogram), operator: options.operator! }, options);
  if (options.signed) mapping = { ...mapping, voiTable: null, window: magnitudeWindow(histogram) };
  if (options.window) mapping = withWindow(mapping, options.window);
  if (region) mapping.regionAverage = averageOver(region, basisOf(histogram, mapping).statistics, mapping.signed);
  return mapping;
}

function writeMap(path: string, out: string, fidelity: Fidelity | null): Promise<void> {
  if (!fidelity) throw new InputError(`${path}: its slices are too small for a structural fidelity.`);
  const { map } = fidelity;
  const pixels = Uint8Array.from({ length: 4 * map.data.length }, (_, n) => (n % 4 === 3 ? 255 : map.data[n >> 2]));
  return writeOutput(out, encodePng(pixels, map));
}

export function toneReport(path: string, options: ToneOptions): Promise<ToneReport> {
  return withSeries(path, { ...options, out: options.fidelityMap }, async ({ series, selection, work }) => {
    const info = selection.suv ? { ...series.info, units: 'SUV' } : series.info;
    if (info.layout.type === 'rgba') throw new InputError(`${path}: it holds colour, which has no values to tone map.`);
    const frames = info.layout.grid.dimensions[2];
    const { frame = frames >> 1, lesion = lesionSchema.parse({}) } = options;
    if (frame >= frames) throw new InputError(`${path} has the frames 0 to ${frames - 1}.`);
    const { volume, warnings } = await loadVolume(series, selection, work);
    printWarnings(warnings);
    const histogram = await computeHistogram(volume, work);
    const [region, against] = [options.region, options.against].map((sphere) => insideOf(path, volume, sphere));
    const mapping = savedMapping(options, info.units) ?? mappingOf(info, histogram, region?.histogram, options);
    if (options.values && localPartOf(mapping))
      throw wrongUsage(`--values needs a global operator: under ${mapping.operator}, a value has no one grey.`);

    const mapped = await mappedVolume(volume, histogram, info, mapping, work.tasks);
    const [contrastKept, fidelity] = await Promise.all([
      work.tasks.run('contrast-kept', { mapped, lesion }),
      work.tasks.run('fidelity', { mapped, plane: { axis: 2, place: placeOfSlice(volume, frame) } }),
    ]);
    if (options.fidelityMap) await writeMap(path, options.fidelityMap, fidelity);
    const { local, curve } = mapped;
    const { window, figures } = local
      ? localReportOn(slicesOf(volume), fieldOf(local.tone, local.bases), histogram, {
          region: region?.region,
          against: against?.region,
        })
      : reportOn(mapping, histogram, info, { region: region?.histogram, against: against?.histogram });
    return {
      path,
      operator: mapping.operator,
      controls: controlsText(mapping),
      units: info.units,
      statistics: basisOf(histogram, mapping).statistics,
      values: (options.values ?? []).map((value) => levelOf(curve, value)),
      ...{ window, figures, lesion, contrastKept, frame },
      structuralFidelity: fidelity?.score ?? null,
      regions: { region: region?.facts, against: against?.facts },
    };
  });
}
