import { formatValue } from '../numbers';
import { givesColour, makeProjection } from '../projection/projection';
import type { SeriesInfo } from '../study/series';
import { cssColour } from '../tone/colour-maps';
import { curveOf, valueOfGrey } from '../tone/curve';
import { BRIGHTER_COLOUR, DARKER_COLOUR } from '../tone/difference';
import { greyBar } from '../tone/grey-bar';
import type { Histogram } from '../tone/histogram';
import { localPartOf } from '../tone/mapping';
import type { Units } from './units';
import type { Fusion, View } from './view';

/** CSS colours and labels, each at even steps from the bottom of a bar to its top. */
export interface Legend {
  title: string;
  colours: string[];
  labels: string[];
}

/** Null where one bar cannot say what the colours mean. */
export function legendOf(
  { mapping, projection, comparison }: Pick<View, 'mapping' | 'projection' | 'comparison'>,
  info: SeriesInfo,
  histogram: Histogram,
  units: Units,
): Legend | null {
  if (comparison?.kind === 'difference') {
    return {
      title: 'Difference in greys',
      colours: [cssColour(DARKER_COLOUR), '#000', cssColour(BRIGHTER_COLOUR)],
      labels: ['−255', '−128', '0', '+128', '+255'],
    };
  }
  if (localPartOf(mapping) || givesColour(projection) || info.layout.type === 'rgba') return null;
  const { colours, values } = greyBar(curveOf(mapping, histogram, info), mapping, info.inverted);
  const label = (value: number): string =>
    formatValue(Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3)));
  return { title: units.name, colours, labels: values.map((value) => label(value * units.factor)) };
}

const SLICE = makeProjection({ mode: 'slice' });

/** The bar of a fused series, black where its values are not shown. Greys have none: they mix with those under them. */
export function fusedLegendOf(
  { mapping }: Fusion,
  fused: SeriesInfo,
  histogram: Histogram,
  units: Units,
): Legend | null {
  if (mapping.colourMap === 'grey') return null;
  const legend = legendOf({ mapping, projection: SLICE, comparison: null }, fused, histogram, units);
  const { threshold, signed } = mapping;
  if (!legend || threshold === null) return legend;
  const curve = curveOf(mapping, histogram, fused);
  const isHidden = (level: number): boolean => valueOfGrey(curve, signed ? Math.abs(2 * level - 1) : level) < threshold;
  const last = legend.colours.length - 1;
  return { ...legend, colours: legend.colours.map((colour, n) => (isHidden(n / last) ? '#000' : colour)) };
}
