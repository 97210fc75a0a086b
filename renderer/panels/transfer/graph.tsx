import { scaleLinear } from 'd3-scale';
import { useId, useMemo, type PointerEvent } from 'react';
import type { ScreenPoint } from '@core/geometry/camera';
import { clamp } from '@core/numbers';
import { addPoint, drawStroke, movePoint } from '@core/projection/transfer-edits';
import type { TransferFunction } from '@core/projection/transfer-function';
import { cssColour } from '@core/tone/colour-maps';
import type { Histogram } from '@core/tone/histogram';
import { followDrag } from '@renderer/ui/drag';
import { AxisTicks, HistogramArea } from '@renderer/ui/plot';

const [WIDTH, HEIGHT] = [262, 110];
/** A free-hand stroke gets a point every few pixels. */
const STROKE_PIXELS = 4;

interface Props {
  points: TransferFunction;
  histogram: Histogram;
  /** The part of the axis that is shown, and where a voxel value lies on that axis. */
  domain: readonly [number, number];
  onAxis(value: number): number;
  /** Turns the axis' numbers into those that the user reads. */
  factor: number;
  freehand: boolean;
  selected: number;
  onSelect(index: number): void;
  onChange(points: TransferFunction): void;
}

/** Opacity over the histogram. Its square root is drawn, since thin opacities matter as much as thick ones. */
export function TransferGraph({
  points,
  histogram,
  domain: [low, high],
  onAxis,
  factor,
  freehand,
  selected,
  onSelect,
  onChange,
}: Props) {
  const id = useId();
  const x = useMemo(() => scaleLinear([low, high], [0, WIDTH]), [low, high]);
  const xOfValue = useMemo(() => (value: number) => x(onAxis(value)), [x, onAxis]);
  const y = (opacity: number): number => HEIGHT * (1 - Math.sqrt(opacity));
  const at = ([left, top]: ScreenPoint): [number, number] => [
    x.invert(clamp(left, 0, WIDTH)),
    clamp(1 - top / HEIGHT) ** 2,
  ];

  const dragPoint = (event: PointerEvent, from: TransferFunction, index: number): void => {
    onSelect(index);
    followDrag(event, () => ({ move: (to) => onChange(movePoint(from, index, ...at(to))) }));
  };
  const onBackground = (event: PointerEvent): void => {
    followDrag(event, (start) => {
      if (!freehand) {
        const [added, index] = addPoint(points, ...at(start));
        onChange(added);
        onSelect(index);
        return { move: (to) => onChange(movePoint(added, index, ...at(to))) };
      }
      let [drawn, last] = [points, start];
      return {
        move(to) {
          if (Math.abs(to[0] - last[0]) < STROKE_PIXELS) return;
          onChange((drawn = drawStroke(drawn, at(last), at(to))));
          last = to;
        },
      };
    });
  };

  // Opacity is linear between points, so each stretch is a curve on this axis.
  const outline = points.flatMap((point, n) => {
    const next = points[n + 1] ?? point;
    return [0, 0.05, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95].map(
      (t) =>
        `${x(point.value + t * (next.value - point.value))} ${y(point.opacity + t * (next.opacity - point.opacity))}`,
    );
  });
  const line = `M0 ${y(points[0].opacity)}L${outline.join('L')}H${WIDTH}`;
  return (
    <svg
      data-surface
      role="img"
      aria-label="Opacity over the histogram"
      width={WIDTH}
      height={HEIGHT + 16}
      style={{ overflow: 'visible', touchAction: 'none', userSelect: 'none', margin: 4 }}
    >
      <linearGradient id={id} gradientUnits="userSpaceOnUse" x1={0} x2={WIDTH}>
        {points.map(({ value, colour }, n) => (
          <stop key={n} offset={clamp(x(value) / WIDTH)} stopColor={cssColour(colour)} />
        ))}
      </linearGradient>
      <svg width={WIDTH} height={HEIGHT}>
        <rect width={WIDTH} height={HEIGHT} fill="#101214" />
        <HistogramArea histogram={histogram} x={xOfValue} width={WIDTH} height={HEIGHT} />
        <path d={`${line}V${HEIGHT}H0Z`} fill={`url(#${id})`} opacity={0.65} />
        <path d={line} fill="none" stroke="#d7dbdf" />
        <rect width={WIDTH} height={HEIGHT} fill="transparent" cursor="crosshair" onPointerDown={onBackground} />
      </svg>
      <AxisTicks
        ticks={scaleLinear([low * factor, high * factor], [0, 1])
          .ticks(6)
          .map((value) => [x(value / factor), value])}
        width={WIDTH}
        top={HEIGHT}
      />
      {points.map(({ value, opacity, colour }, n) => (
        <circle
          key={n}
          cx={clamp(x(value), 0, WIDTH)}
          cy={y(opacity)}
          r={points.length > 20 && n !== selected ? 2 : 4.5}
          fill={cssColour(colour)}
          stroke={n === selected ? '#8fc7e8' : '#000'}
          strokeWidth={n === selected ? 2 : 1}
          cursor="move"
          pointerEvents={freehand ? 'none' : undefined}
          onPointerDown={(event) => dragPoint(event, points, n)}
        />
      ))}
    </svg>
  );
}
