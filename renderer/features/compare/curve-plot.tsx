import { Box } from '@mui/material';
import { scaleLinear, scaleSymlog } from 'd3-scale';
import { useMemo, useRef } from 'react';
import type { SeriesInfo } from '@core/study/series';
import { curveOf, levelOf } from '@core/tone/curve';
import type { Histogram } from '@core/tone/histogram';
import type { Mapping } from '@core/tone/mapping';
import type { WindowFit } from '@core/tone/window-fit';
import { withWindow } from '@core/tone/windowing';
import { withUnits, type Units } from '@core/view/units';
import { peekVolume } from '@renderer/data/volumes';
import { useCursor } from '@renderer/state/app';
import { AxisTicks, HistogramArea } from '@renderer/ui/plot';
import { useSize } from '@renderer/ui/use-size';

export const CURVE_COLOURS = ['#c3c9cf', '#f0b95c', '#7fc98a', '#e8837a', '#b59af0', '#5fd0d8'];

const AXIS_HEIGHT = 16;
const TOP = 4;

interface Props {
  info: SeriesInfo;
  time: number;
  histogram: Histogram;
  units: Units;
  mappings: Mapping[];
  /** The mapping whose nearest window is drawn, and that window. */
  fitted: { index: number; window: WindowFit } | null;
  /** Spreads out the values near zero. */
  logarithmic: boolean;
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
export function CurvePlot({ info, time, histogram, units, mappings, fitted, logarithmic }: Props) {
  const element = useRef<HTMLDivElement>(null);
  const { width, height: whole } = useSize(element)?.size ?? { width: 0, height: 0 };
  const height = whole - AXIS_HEIGHT;
  const { minimum, maximum } = histogram;
  const x = useMemo(() => {
    const domain = [minimum, maximum > minimum ? maximum : minimum + 1];
    return logarithmic
      ? scaleSymlog(domain, [0, width]).constant((domain[1] - minimum) / 500)
      : scaleLinear(domain, [0, width]);
  }, [minimum, maximum, width, logarithmic]);
  const pathOf = (mapping: Mapping): string => {
    const curve = curveOf(mapping, histogram, info);
    return `M${Array.from({ length: width + 1 }, (_, pixel) => `${pixel} ${(height - (height - TOP) * levelOf(curve, x.invert(pixel))).toFixed(1)}`).join('L')}`;
  };
  const [low, high] = [minimum * units.factor, maximum * units.factor];
  const ticks = logarithmic && high > low ? decadeTicks(low, high) : scaleLinear([low, high], [0, 1]).ticks(7);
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
          {mappings.map((mapping, n) => (
            <path key={n} data-curve d={pathOf(mapping)} fill="none" stroke={CURVE_COLOURS[n]} strokeWidth={1.5} />
          ))}
          {fitted && (
            <path
              data-fitted-window
              d={pathOf(withWindow(mappings[fitted.index], fitted.window))}
              fill="none"
              stroke={CURVE_COLOURS[fitted.index]}
              strokeDasharray="4 3"
            />
          )}
          <CursorMark {...{ info, time, units, x, width, height }} />
          <AxisTicks ticks={ticks.map((value) => [x(value / units.factor), value])} width={width} top={height} />
        </svg>
      )}
    </Box>
  );
}
