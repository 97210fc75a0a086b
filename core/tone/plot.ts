// The curves of a comparison over their values, for the screen and for a figure.
import { scaleLinear, scaleSymlog } from 'd3-scale';
import type { ScreenPoint } from '../geometry/camera';
import type { SeriesInfo } from '../study/series';
import { curveOf, levelOf } from './curve';
import type { Histogram } from './histogram';
import type { Mapping } from './mapping';

export interface ValueAxis {
  x: { (value: number): number; invert(x: number): number };
  /** Each one's place, and its value in the units that are shown. */
  ticks: [x: number, value: number][];
}

/** Round values for an axis that spans several powers of ten. */
function decadeTicks(low: number, high: number): number[] {
  const top = Math.ceil(Math.log10(Math.max(-low, high)));
  const positive = [-3, -2, -1, 0].flatMap((power) =>
    [1, 3].map((digit) => Number((digit * 10 ** (top + power - 1)).toPrecision(1))),
  );
  return [...positive.map((value) => -value).reverse(), 0, ...positive].filter(
    (value) => value >= low && value <= high,
  );
}

/** A `logarithmic` one spreads out the values near zero. `factor` turns values into the units that are shown. */
export function valueAxis(
  { minimum, maximum }: Histogram,
  factor: number,
  width: number,
  logarithmic: boolean,
): ValueAxis {
  const domain = [minimum, maximum > minimum ? maximum : minimum + 1];
  const x = logarithmic
    ? scaleSymlog(domain, [0, width]).constant((domain[1] - minimum) / 500)
    : scaleLinear(domain, [0, width]);
  const [low, high] = [minimum * factor, maximum * factor];
  const ticks = logarithmic && high > low ? decadeTicks(low, high) : scaleLinear([low, high], [0, 1]).ticks(7);
  return { x, ticks: ticks.map((value) => [x(value / factor), value]) };
}

const STEPS = 400;

/** As places on the axis, and levels from 0 to 1. A local operator has no curve, and gives its `meanGreys`. */
export function curvePoints(
  mapping: Mapping,
  histogram: Histogram,
  info: SeriesInfo,
  { x }: ValueAxis,
  meanGreys?: [value: number, grey: number][],
): ScreenPoint[] {
  if (meanGreys) return meanGreys.map(([value, grey]) => [x(value), grey]);
  const [curve, width] = [curveOf(mapping, histogram, info), x(histogram.maximum)];
  return Array.from({ length: STEPS + 1 }, (_, n) => [
    (n * width) / STEPS,
    levelOf(curve, x.invert((n * width) / STEPS)),
  ]);
}
