import { useMemo } from 'react';
import type { Box } from '@core/annotations/place-tags';
import { formatValue } from '@core/numbers';
import type { layOutCurve } from '@core/plot';
import { barHeights } from '@core/tone/bins';
import type { Histogram } from '@core/tone/histogram';

/** A histogram behind a plot. `x` gives a value's pixel, and must keep its identity while it stays the same. */
export function HistogramArea({
  histogram,
  x,
  width,
  height,
}: {
  histogram: Histogram;
  x(value: number): number;
  width: number;
  height: number;
}) {
  const path = useMemo(() => {
    const bars = barHeights(histogram, Math.round(width / 2), (value) => x(value) / width);
    return `M0 ${height}${bars.map((bar, n) => `V${(height * (1 - bar)).toFixed(1)}H${((n + 1) * width) / bars.length}`).join('')}V${height}Z`;
  }, [histogram, x, width, height]);
  return <path d={path} fill="#2f363c" />;
}

/** Ticks under a plot, as pixel and value. Those that would run into the one before are left out. */
export function AxisTicks({
  ticks,
  width,
  top,
}: {
  ticks: [pixel: number, value: number][];
  width: number;
  top: number;
}) {
  let taken = -Infinity;
  return (
    <g fill="#9ba3ab" fontSize={10} transform={`translate(0 ${top})`}>
      {ticks.map(([pixel, value]) => {
        const text = formatValue(value);
        const half = 3.2 * text.length;
        const middle = Math.min(width - half, Math.max(half, pixel));
        if (middle - half < taken + 4) return null;
        taken = middle + half;
        return (
          <g key={value}>
            <path d={`M${pixel} 0v3`} stroke="#9ba3ab" />
            <text x={middle} y={13} textAnchor="middle">
              {text}
            </text>
          </g>
        );
      })}
    </g>
  );
}

interface AxesProps {
  plot: ReturnType<typeof layOutCurve>;
  box: Box;
  /** Of the whole drawing. */
  width: number;
  xLabel: string;
}

/** What lies behind a curve. It takes 30 pixels under the box. */
export function PlotAxes({ plot: { xTicks, yTicks }, box, width, xLabel }: AxesProps) {
  return (
    <g fill="#9ba3ab" fontSize={10}>
      {yTicks.map(([y, text]) => (
        <g key={text}>
          <path d={`M${box.x} ${y}h${box.width}`} stroke="#2f363c" />
          <text x={box.x - 5} y={y + 3} textAnchor="end">
            {text}
          </text>
        </g>
      ))}
      <AxisTicks ticks={xTicks} width={width} top={box.y + box.height} />
      <text x={box.x + box.width / 2} y={box.y + box.height + 27} textAnchor="middle">
        {xLabel}
      </text>
    </g>
  );
}
