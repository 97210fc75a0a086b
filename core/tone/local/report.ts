import { finished, visitInside } from '../../annotations/region-statistics';
import type { Region } from '../../annotations/shapes';
import { voxelCount } from '../../geometry/grid';
import { spreadIndex } from '../../numbers';
import type { SliceSource } from '../../volume/plane';
import { placeOfSlice } from '../../volume/sample';
import { rampCurve } from '../curve';
import { contrastToNoise, mappingFigures } from '../figures';
import { histogramOfValues, meanOf, type Histogram } from '../histogram';
import type { MappingReport } from '../report';
import { fitPairs } from '../window-fit';
import { isPadding } from '../../volume/volume';
import type { ToneField } from './field';
import { pointToner } from './tone-voxels';

const [SAMPLES, FITTED, MEANS] = [100_000, 1024, 128];
const AS_GREYS = rampCurve(0, 1);

/** A value and its grey for voxels that are spread evenly, the same in every run. */
function samplesOf(source: SliceSource, field: ToneField): [value: number, grey: number][] {
  const { layout } = source;
  const [total, [columns, rows], toner] = [voxelCount(layout.grid), layout.grid.dimensions, pointToner(field, layout)];
  const samples: [number, number][] = [];
  for (let n = 0; n < Math.min(SAMPLES, total); n++) {
    const at = total <= SAMPLES ? n : spreadIndex(n, total);
    const [inSlice, k] = [at % (columns * rows), Math.floor(at / (columns * rows))];
    const stored = source.slice(k)![inSlice];
    const value = stored * layout.slope + layout.intercept;
    if (isPadding(layout, stored) || value < field.tone.range[0]) continue;
    samples.push([value, toner(inSlice % columns, Math.floor(inSlice / columns), placeOfSlice(layout, k), value)]);
  }
  return samples;
}

function meanGreys(samples: [number, number][], { tone: { curve } }: ToneField): [number, number][] {
  const sums = Array.from({ length: MEANS + 1 }, () => [0, 0, 0]);
  for (const [value, grey] of samples) {
    const sum = sums.at(Math.min(MEANS, Math.max(0, Math.floor((MEANS * (value - curve.low)) / curve.span))))!;
    [sum[0], sum[1], sum[2]] = [sum[0] + value, sum[1] + grey, sum[2] + 1];
  }
  return sums.filter(([, , count]) => count > 0).map(([values, greys, count]) => [values / count, greys / count]);
}

/** As `reportOn`, for a local operator. The foreground is a sample of the voxels, and a region is all of its own. */
export function localReportOn(
  source: SliceSource,
  field: ToneField,
  histogram: Histogram,
  regions: { region?: Region; against?: Region },
): MappingReport & { meanGreys: [value: number, grey: number][] } {
  const toner = pointToner(field, source.layout);
  const [region, against] = [regions.region, regions.against].map((some) => {
    if (!some) return undefined;
    const greys: number[] = [];
    finished(
      visitInside(some, source, (value, [i, j, k]) => greys.push(toner(i, j, placeOfSlice(source.layout, k), value))),
    );
    return histogramOfValues(greys);
  });
  const [samples, mean] = [samplesOf(source, field), meanOf(histogram)];
  const foreground = samples.filter(([value]) => value > mean);
  const stride = Math.ceil(foreground.length / FITTED);
  const fitted = foreground.filter((_, n) => n % stride === 0).sort(([a], [b]) => a - b);
  const { low, span } = field.tone.curve;
  return {
    window: fitPairs(
      fitted.map(([value]) => value),
      fitted.map(([, grey]) => grey),
      { center: low + span / 2, width: span },
    ),
    figures: {
      ...mappingFigures(AS_GREYS, region ?? histogramOfValues(foreground.map(([, grey]) => grey))),
      contrastToNoise: region && against ? contrastToNoise(AS_GREYS, region, against) : null,
    },
    meanGreys: meanGreys(samples, field),
  };
}
