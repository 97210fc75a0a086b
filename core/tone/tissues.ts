// The ranges of values that an all-in-one picture spends its greys on.
import { z } from 'zod';
import { memoize } from '../memo';
import { filterHistogram, meanOf, quantile, totalCount, type Histogram } from './histogram';
import { foregroundOf } from './statistics';

export const MOST_TISSUES = 4;

export const tissueSchema = z.object({
  name: z.string(),
  /** The window that the curve is steep in. */
  center: z.number(),
  width: z.number().positive(),
  /** Of the greys, relative to the other tissues'. */
  share: z.number().positive(),
  /** The width of the window that a reader would look at this tissue alone with. */
  ownWidth: z.number().positive(),
});
export type Tissue = z.infer<typeof tissueSchema>;

/** The values that an operator is fitted to. */
export interface ToneScene {
  histogram: Histogram;
  hounsfield: boolean;
}

export const edgesOf = ({ center, width }: Tissue): [number, number] => [center - width / 2, center + width / 2];

const CT_TISSUES: Tissue[] = [
  { name: 'Lung', center: -775, width: 550, share: 0.22, ownWidth: 1500 },
  { name: 'Soft tissue', center: 0, width: 340, share: 0.51, ownWidth: 350 },
  { name: 'Marrow, contrast', center: 385, width: 430, share: 0.16, ownWidth: 2000 },
  { name: 'Cortex', center: 1050, width: 900, share: 0.11, ownWidth: 2000 },
];

/** From the lowest value to where all but the brightest thousandth of the foreground lies. */
const usualRange = memoize((histogram: Histogram): [number, number] => {
  const top = quantile(foregroundOf(histogram), 0.999);
  return [histogram.minimum, top > histogram.minimum ? top : histogram.maximum];
});

/** The values from black to white. On CT, metal has no say in it. */
export function shownRange({ histogram, hounsfield }: ToneScene): [number, number] {
  return hounsfield ? [edgesOf(CT_TISSUES[0])[0], edgesOf(CT_TISSUES.at(-1)!)[1]] : usualRange(histogram);
}

const BINS = 96;
/** A valley parts two modes where it falls below this share of the lower one. */
const DEEP_VALLEY = 0.85;
/** A mode holds at least this share of the voxels. */
const LEAST_MODE = 0.02;

/** Air, where much of the volume lies at the bottom of its range. */
function withoutBackground(histogram: Histogram): Histogram {
  const [low, high] = usualRange(histogram);
  const hasAir = quantile(histogram, 0.15) < low + 0.05 * (high - low);
  const from = hasAir ? low + 0.5 * (meanOf(histogram) - low) : -Infinity;
  const body = filterHistogram(histogram, (value) => value > from && value <= high);
  return body.values.length > 1 ? body : histogram;
}

/** Smoothed by a Gaussian of two bins, or of the gap between distinct values, which would else each be a mode. */
function densityOf({ values, counts }: Histogram, low: number, binWidth: number): number[] {
  const bins = new Float64Array(BINS);
  values.forEach((value, n) => (bins[Math.min(BINS - 1, Math.floor((value - low) / binWidth))] += counts[n]));
  const sigma = Math.max(2, values.length > 16 ? BINS / values.length : 0);
  return Array.from(bins, (_, n) =>
    bins.reduce((sum, count, m) => sum + count * Math.exp(-(((n - m) / sigma) ** 2) / 2), 0),
  );
}

/** The bins that part the modes. The weakest valley goes until all that are left are deep, and few enough. */
function valleysOf(density: number[]): number[] {
  const valleys = [...density.keys()].filter((n) => density[n] <= density[n - 1] && density[n] < density[n + 1]);
  const total = density.reduce((sum, height) => sum + height);
  for (;;) {
    const weaknesses = valleys.map((valley, n) => {
      const sides = [density.slice(valleys[n - 1] ?? 0, valley), density.slice(valley, valleys[n + 1])];
      const isSlight = sides.some((side) => side.reduce((sum, height) => sum + height) < LEAST_MODE * total);
      return Number(isSlight) + density[valley] / Math.min(...sides.map((side) => Math.max(...side)));
    });
    const weakest = Math.max(0, ...weaknesses);
    if (weakest < DEEP_VALLEY && valleys.length < MOST_TISSUES) return valleys;
    valleys.splice(weaknesses.indexOf(weakest), 1);
  }
}

/** One tissue for each mode of the histogram. Its share grows with the root of its voxels, so that a small one shows too. */
const modesOf = memoize((histogram: Histogram): Tissue[] => {
  const body = withoutBackground(histogram);
  const [low, high] = [body.values[0], body.values[body.values.length - 1]];
  if (!(high > low)) return [{ name: 'Mode 1', center: low ?? 0, width: 1, share: 1, ownWidth: 1 }];
  const binWidth = (high - low) / BINS;
  const valleys = valleysOf(densityOf(body, low, binWidth)).map((bin) => low + (bin + 0.5) * binWidth);
  const modes = [-Infinity, ...valleys]
    .map((from, n) => filterHistogram(body, (value) => value >= from && value < (valleys[n] ?? Infinity)))
    .filter(({ values }) => values.length > 0);
  const total = modes.reduce((sum, mode) => sum + Math.sqrt(totalCount(mode)), 0);
  return modes.map((mode, n) => {
    const [from, to] = [quantile(mode, 0.01), quantile(mode, 0.99)];
    // The steepest curve still takes a twentieth of the range, or a flat phantom's rounding would fill the greys.
    const width = Math.max(to - from, (high - low) / 20);
    const share = Math.sqrt(totalCount(mode)) / total;
    return { name: `Mode ${n + 1}`, center: (from + to) / 2, width, share, ownWidth: width / Math.sqrt(share) };
  });
});

export const usualTissues = ({ histogram, hounsfield }: ToneScene): Tissue[] =>
  hounsfield ? CT_TISSUES : modesOf(histogram);
