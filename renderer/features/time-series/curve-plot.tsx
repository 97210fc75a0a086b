import type { MouseEvent } from 'react';
import { layOutCurve } from '@core/plot';
import { pathData } from '@core/print/page';
import { plotOf, type Curve } from '@core/time/curve';
import { AxisTicks } from '@renderer/ui/plot';
import { Hint } from '@renderer/ui/section';

const SIZE = { width: 270, height: 146 };
const BOX = { x: 44, y: 8, width: 220, height: 106 };
/** More dots than this would hide the line. */
const MOST_DOTS = 60;

/** A region's mean over time. A line marks the time point that is shown, and a click goes to another. */
export function CurvePlot({ curve, time, onChoose }: { curve: Curve; time: number; onChoose(time: number): void }) {
  const { points, xLabel, yLabel } = plotOf(curve);
  const { x, runs, xTicks, yTicks } = layOutCurve(points, BOX);
  const choose = ({ clientX, currentTarget }: MouseEvent): void => {
    const { left, width } = currentTarget.getBoundingClientRect();
    const away = points.map((point) => Math.abs(x(point.x) - ((clientX - left) * SIZE.width) / width));
    onChoose(away.indexOf(Math.min(...away)));
  };
  return (
    <>
      <Hint>
        <bdi>{curve.label}</bdi>: {yLabel}
      </Hint>
      <svg
        role="img"
        aria-label={`${curve.label} over time`}
        viewBox={`0 0 ${SIZE.width} ${SIZE.height}`}
        fontSize={10}
        fill="#9ba3ab"
        cursor="pointer"
        onClick={choose}
      >
        {yTicks.map(([y, text]) => (
          <g key={text}>
            <path d={`M${BOX.x} ${y}h${BOX.width}`} stroke="#2f363c" />
            <text x={BOX.x - 5} y={y + 3} textAnchor="end">
              {text}
            </text>
          </g>
        ))}
        <AxisTicks ticks={xTicks} width={SIZE.width} top={BOX.y + BOX.height} />
        <text x={BOX.x + BOX.width / 2} y={SIZE.height - 4} textAnchor="middle">
          {xLabel}
        </text>
        <path d={`M${x(points[time].x)} ${BOX.y}v${BOX.height}`} stroke="#8fc7e8" />
        <path d={pathData({ lines: runs })} fill="none" stroke="#f2d96b" strokeWidth={1.5} />
        {runs
          .flatMap((run) => (points.length <= MOST_DOTS || run.length === 1 ? run : []))
          .map(([cx, cy]) => (
            <circle key={cx} {...{ cx, cy }} r={2} fill="#f2d96b" />
          ))}
      </svg>
    </>
  );
}
