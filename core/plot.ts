import { scaleLinear } from 'd3-scale';
import type { Box } from './annotations/place-tags';
import type { ScreenPoint } from './geometry/camera';

/** More dots than this would hide the line. */
const MOST_DOTS = 60;

/** A value of null is a gap in the curve. */
export interface PlotPoint {
  x: number;
  y: number | null;
}

/**
 * A curve within a box, the same way on the screen and on paper. Ticks are a place and its value. One that lies between
 * `bounds` is of a size, and its axis starts at 0.
 */
export function layOutCurve(points: PlotPoint[], box: Box, bounds: PlotPoint[][] = []) {
  const xs = points.map(({ x }) => x);
  const ys = [...[points, ...bounds].flat().flatMap(({ y }) => y ?? []), ...(bounds.length > 0 ? [0] : [])];
  const span = (values: number[]): number[] => {
    const [low, high] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 0];
    return low < high ? [low, high] : [low - 1, high + 1];
  };
  const x = scaleLinear(span(xs), [box.x, box.x + box.width]);
  const y = scaleLinear(span(ys), [box.y + box.height, box.y]).nice(4);
  const runsOf = (curve: PlotPoint[]): ScreenPoint[][] => {
    const runs: ScreenPoint[][] = [[]];
    for (const point of curve) {
      if (point.y === null) runs.push([]);
      else runs.at(-1)!.push([x(point.x), y(point.y)]);
    }
    return runs.filter((run) => run.length > 0);
  };
  const runs = runsOf(points);
  const counted = xs.every(Number.isInteger);
  return {
    x: (value: number): number => x(value),
    runs,
    boundRuns: bounds.flatMap(runsOf),
    dots: runs.flatMap((run) => (points.length <= MOST_DOTS || run.length === 1 ? run : [])),
    xTicks: x
      .ticks(6)
      .filter((value) => !counted || Number.isInteger(value))
      .map((value): [number, number] => [x(value), value]),
    yTicks: y.ticks(4).map((value): [number, string] => [y(value), y.tickFormat(4, 'f')(value)]),
  };
}
