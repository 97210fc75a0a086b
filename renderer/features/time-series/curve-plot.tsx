import type { MouseEvent } from 'react';
import { layOutCurve } from '@core/plot';
import { pathData } from '@core/print/page';
import { plotOf, type Curve } from '@core/time/curve';
import { PlotAxes } from '@renderer/ui/plot';
import { Hint } from '@renderer/ui/section';

const SIZE = { width: 270, height: 146 };
const BOX = { x: 44, y: 8, width: 220, height: 106 };

/** A region's mean over time. A line marks the time point that is shown, and a click goes to another. */
export function CurvePlot({ curve, time, onChoose }: { curve: Curve; time: number; onChoose(time: number): void }) {
  const { points, xLabel, yLabel } = plotOf(curve);
  const plot = layOutCurve(points, BOX);
  const { x, runs, dots } = plot;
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
        cursor="pointer"
        onClick={choose}
      >
        <PlotAxes plot={plot} box={BOX} width={SIZE.width} xLabel={xLabel} />
        <path d={`M${x(points[time].x)} ${BOX.y}v${BOX.height}`} stroke="#8fc7e8" />
        <path d={pathData({ lines: runs })} fill="none" stroke="#f2d96b" strokeWidth={1.5} />
        {dots.map(([cx, cy]) => (
          <circle key={cx} {...{ cx, cy }} r={2} fill="#f2d96b" />
        ))}
      </svg>
    </>
  );
}
