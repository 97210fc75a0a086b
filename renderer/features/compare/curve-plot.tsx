import { Box } from '@mui/material';
import { useMemo, useRef } from 'react';
import type { SeriesInfo } from '@core/study/series';
import type { Histogram } from '@core/tone/histogram';
import type { Mapping } from '@core/tone/mapping';
import { curvePoints, valueAxis } from '@core/tone/plot';
import type { WindowFit } from '@core/tone/window-fit';
import { withWindow } from '@core/tone/windowing';
import { withUnits, type Units } from '@core/view/units';
import { peekVolume } from '@renderer/data/volumes';
import { useCursor } from '@renderer/state/app';
import { AxisTicks, HistogramArea } from '@renderer/ui/plot';
import { useSize } from '@renderer/ui/use-size';
import type { Row } from './numbers';

export const CURVE_COLOURS = [
  '#c3c9cf',
  '#f0b95c',
  '#7fc98a',
  '#e8837a',
  '#b59af0',
  '#5fd0d8',
  '#f29ad0',
  '#d9e36b',
  '#7fa8f5',
];

const AXIS_HEIGHT = 16;
const TOP = 4;

interface Props {
  info: SeriesInfo;
  time: number;
  histogram: Histogram;
  units: Units;
  rows: Row[];
  /** The mapping whose nearest window is drawn, and that window. */
  fitted: { index: number; window: WindowFit } | null;
  /** Spreads out the values near zero. */
  logarithmic: boolean;
}

function CursorMark({
  info,
  time,
  units,
  x,
  height,
  width,
}: Pick<Props, 'info' | 'time' | 'units'> & { x(value: number): number; width: number; height: number }) {
  const point = useCursor(({ cursor }) => (cursor?.seriesId === info.id ? cursor.point : null));
  const value = point && peekVolume(info, time)?.valueAt(point);
  if (typeof value !== 'number' || !Number.isFinite(value)) return null;
  const left = x(value) > width - 80;
  return (
    <g data-cursor-mark transform={`translate(${x(value)} 0)`}>
      <path d={`M0 0V${height}`} stroke="#8fc7e8" />
      <text
        x={left ? -4 : 4}
        y={height - 5}
        textAnchor={left ? 'end' : 'start'}
        fill="#8fc7e8"
        fontSize={11}
        stroke="#101214"
        strokeWidth={3}
        paintOrder="stroke"
      >
        {withUnits(value, units)}
      </text>
    </g>
  );
}

/** The curves over the histogram, in the series' units. */
export function CurvePlot({ info, time, histogram, units, rows, fitted, logarithmic }: Props) {
  const element = useRef<HTMLDivElement>(null);
  const { width, height: whole } = useSize(element)?.size ?? { width: 0, height: 0 };
  const height = whole - AXIS_HEIGHT;
  const axis = useMemo(
    () => valueAxis(histogram, units.factor, width, logarithmic),
    [histogram, units.factor, width, logarithmic],
  );
  const { x, ticks } = axis;
  const pathOf = (mapping: Mapping, meanGreys?: Row['meanGreys']): string =>
    curvePoints(mapping, histogram, info, axis, meanGreys)
      .map(
        ([across, level], n) =>
          `${n > 0 ? 'L' : 'M'}${across.toFixed(1)} ${(height - (height - TOP) * level).toFixed(1)}`,
      )
      .join('');
  return (
    <Box ref={element} sx={{ flex: 1, minHeight: 0, position: 'relative' }}>
      {width > 0 && (
        <svg
          role="img"
          aria-label="The curves over the histogram"
          width={width}
          height={whole}
          style={{ position: 'absolute' }}
        >
          <rect width={width} height={height} fill="#101214" />
          <HistogramArea histogram={histogram} x={x} width={width} height={height} />
          {rows.map(({ mapping, meanGreys }, n) => (
            <path
              key={n}
              data-curve
              d={pathOf(mapping, meanGreys)}
              strokeDasharray={meanGreys && '1.5 2.5'}
              fill="none"
              stroke={CURVE_COLOURS[n]}
              strokeWidth={1.5}
            />
          ))}
          {fitted && (
            <path
              data-fitted-window
              d={pathOf(withWindow(rows[fitted.index].mapping, fitted.window))}
              fill="none"
              stroke={CURVE_COLOURS[fitted.index]}
              strokeDasharray="4 3"
            />
          )}
          <CursorMark {...{ info, time, units, x, width, height }} />
          <AxisTicks ticks={ticks} width={width} top={height} />
        </svg>
      )}
    </Box>
  );
}
