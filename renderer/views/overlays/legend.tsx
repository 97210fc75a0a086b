import { useId, useMemo } from 'react';
import type { Size } from '@core/geometry/camera';
import type { SeriesInfo } from '@core/study/series';
import type { Histogram } from '@core/tone/histogram';
import { fusedLegendOf, legendOf, type Legend as Bar } from '@core/view/legend';
import type { Units } from '@core/view/units';
import type { Fusion } from '@core/view/view';
import { useUnits } from '@renderer/case/store';
import { useVolume } from '@renderer/data/volumes';
import type { ViewHandle } from '../viewport/handle';

/** The grey bar, or the difference view's colours, down the right edge. */
export function Legend({
  handle: { view, info },
  histogram,
  units,
  size,
}: {
  handle: ViewHandle;
  histogram: Histogram;
  units: Units;
  size: Size;
}) {
  const { mapping, projection, comparison } = view;
  const { name, factor } = units;
  const legend = useMemo(
    () => legendOf({ mapping, projection, comparison }, info, histogram, { name, factor }),
    [mapping, projection, comparison, info, histogram, name, factor],
  );
  return <ColourBar legend={legend} size={size} lower={false} />;
}

/** The fused series' bar. It is the `lower` one where the first series has its own. */
export function FusedLegend({
  fusion,
  fused,
  ...place
}: {
  fusion: Fusion;
  fused: SeriesInfo;
  size: Size;
  lower: boolean;
}) {
  const histogram = useVolume(fused, fusion.time)?.histogram;
  const { name, factor } = useUnits(fused);
  const legend = useMemo(
    () => (histogram ? fusedLegendOf(fusion, fused, histogram, { name, factor }) : null),
    [fusion, fused, histogram, name, factor],
  );
  return <ColourBar legend={legend} {...place} />;
}

function ColourBar({ legend, size, lower }: { legend: Bar | null; size: Size; lower: boolean }) {
  const id = useId();
  const height = Math.min(150, size.height / 2 - (lower ? 84 : 66));
  if (!legend || height < 30) return null;
  const { colours, labels, title } = legend;
  const shown = height < 70 ? labels.filter((_, n) => n % 2 === 0) : labels;
  return (
    <g
      data-legend
      transform={`translate(${size.width - 14} ${lower ? size.height / 2 + 32 : 52})`}
      textAnchor="end"
      fontSize={10}
    >
      <linearGradient id={id} x1={0} y1={1} x2={0} y2={0}>
        {colours.map((colour, n) => (
          <stop key={n} offset={n / (colours.length - 1)} stopColor={colour} />
        ))}
      </linearGradient>
      <text x={8} y={-8}>
        {title}
      </text>
      <rect width={8} height={height} fill={`url(#${id})`} stroke="#7d8993" strokeWidth={0.5} />
      {shown.map((label, n) => (
        <text key={n} x={-4} y={height * (1 - n / (shown.length - 1)) + 4}>
          {label}
        </text>
      ))}
    </g>
  );
}
