import { clamp } from '../numbers';
import { greyOf, valueOfGrey, type Curve } from './curve';
import { totalCount, type Histogram } from './histogram';

export interface WindowFit {
  center: number;
  width: number;
  /** The root mean square difference between ramp and curve, as a share of white. */
  error: number;
}

/** The foreground is summarised by this many values of equal weight. */
const POINTS = 1024;

function equalWeights(histogram: Histogram): number[] {
  const each = totalCount(histogram) / POINTS;
  let [bin, passed] = [0, 0];
  return Array.from({ length: POINTS }, (_, n) => {
    while (bin < histogram.values.length - 1 && passed + histogram.counts[bin] < (n + 0.5) * each) {
      passed += histogram.counts[bin++];
    }
    return histogram.values[bin] ?? histogram.minimum;
  });
}

/** The least-squares line through the points, as a window; null where it does not rise. */
function lineThrough(values: number[], greys: number[]): Omit<WindowFit, 'error'> | null {
  const mean = (list: number[]): number => list.reduce((sum, item) => sum + item, 0) / list.length;
  const [value, grey] = [mean(values), mean(greys)];
  const slope = mean(values.map((v, n) => (v - value) * (greys[n] - grey))) / mean(values.map((v) => (v - value) ** 2));
  return slope > 0 && Number.isFinite(slope) ? { center: value + (0.5 - grey) / slope, width: 1 / slope } : null;
}

type Window = Omit<WindowFit, 'error'>;

function scored({ center, width }: Window, values: number[], greys: number[]): WindowFit {
  const squares = values.reduce((sum, v, n) => sum + (clamp((v - center) / width + 0.5) - greys[n]) ** 2, 0);
  return { center, width, error: Math.sqrt(squares / (values.length || 1)) };
}

/** The window whose clamped ramp is nearest to the curve, weighted by the foreground. */
export function fitWindow(curve: Curve, foreground: Histogram): WindowFit {
  const values = equalWeights(foreground);
  const greys = values.map((value) => greyOf(curve, value));
  if (curve.shape === 'ramp') return scored({ center: curve.low + curve.span / 2, width: curve.span }, values, greys);
  const [black, white] = [valueOfGrey(curve, 0.01), valueOfGrey(curve, 0.99)];
  return fitPairs(values, greys, { center: (black + white) / 2, width: white - black || curve.span });
}

/** The same for rising values and their greys. It is never worse than `guess`. */
export function fitPairs(values: number[], greys: number[], guess: Window): WindowFit {
  // The clamp gives the error several minima. From each start, refit the line to the points that it leaves unclamped.
  let best = scored(guess, values, greys);
  for (const from of [0, 0.1, 0.3]) {
    for (const to of [0.5, 0.8, 0.95, 1]) {
      let [first, end] = [Math.floor(from * values.length), Math.ceil(to * values.length)];
      for (let round = 0; round < 12; round++) {
        const line = lineThrough(values.slice(first, end), greys.slice(first, end));
        if (!line) break;
        const fit = scored(line, values, greys);
        if (fit.error < best.error) best = fit;
        const below = (limit: number): number => values.findLastIndex((value) => value < limit) + 1;
        const next = [below(line.center - line.width / 2), below(line.center + line.width / 2)];
        if (next[0] === first && next[1] === end) break;
        [first, end] = next;
      }
    }
  }
  return best;
}
