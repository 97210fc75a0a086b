import { scaleLinear } from 'd3-scale';
import type { Box } from './annotations/place-tags';
import type { ScreenPoint } from './geometry/camera';

/** A value of null is a gap in the curve. */
export interface PlotPoint {
  x: number;
  y: number | null;
}

/** A curve within a box, the same way on the screen and on paper. Ticks are a place and its value. */
export function layOutCurve(points: PlotPoint[], box: Box) {
  const [xs, ys] = [points.map(({ x }) => x), points.flatMap(({ y }) => y ?? [])];
  const span = (values: number[]): number[] => {
    const [low, high] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 0];
    return low < high ? [low, high] : [low - 1, high + 1];
  };
  const x = scaleLinear(span(xs), [box.x, box.x + box.width]);
  const y = scaleLinear(span(ys), [box.y + box.height, box.y]).nice(4);
  const runs: ScreenPoint[][] = [[]];
  for (const point of points) {
    if (point.y === null) runs.push([]);
    else runs.at(-1)!.push([x(point.x), y(point.y)]);
  }
  const counted = xs.every(Number.isInteger);
  return {
    x: (value: number): number => x(value),
    runs: runs.filter((run) => run.length > 0),
    xTicks: x
      .ticks(6)
      .filter((value) => !counted || Number.isInteger(value))
      .map((value): [number, number] => [x(value), value]),
    yTicks: y.ticks(4).map((value): [number, string] => [y(value), y.tickFormat(4, 'f')(value)]),
  };
}
