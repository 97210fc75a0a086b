import type { Range } from '../process/steps';
import type { SeriesInfo } from '../study/series';
import { quantile, type Histogram } from '../tone/histogram';

/** HU. Above the first lie bone and filled vessels; below the second, lung and air. */
const [DENSE, AIRY] = [180, -500];
/** The usual share of a lesion's uptake at which its edge is drawn. */
export const UPTAKE_SHARE = 0.4;

/** A first guess at the range for a seed, from its value and those around it. It always holds the seed. */
export function rangeAround(value: number, around: number[], info: SeriesInfo, histogram: Histogram): Range {
  const mean = around.reduce((a, b) => a + b, 0) / around.length;
  const deviation = Math.sqrt(around.reduce((sum, each) => sum + (each - mean) ** 2, 0) / around.length);
  const isHu = info.units === 'HU';
  const tidy = (number: number): number => (histogram.whole ? Math.round(number) : Number(number.toPrecision(4)));
  if (isHu && value >= DENSE) return { low: Math.min(tidy(Math.max(DENSE, mean / 2)), value, 300), high: null };
  if (isHu && value <= AIRY) return { low: null, high: AIRY };
  if (info.modality === 'PT' && value > 0)
    return { low: Math.min(value, tidy(UPTAKE_SHARE * Math.max(...around))), high: null };
  if (!isHu && value > Math.max(0, quantile(histogram, 0.99))) return { low: tidy(value / 2), high: null };
  const reach = Math.max(2 * deviation, 1.1 * Math.abs(value - mean), isHu ? 20 : Math.abs(mean) / 20);
  return { low: Math.min(value, tidy(mean - reach)), high: Math.max(value, tidy(mean + reach)) };
}
