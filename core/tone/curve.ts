import { z } from 'zod';
import { memoize } from '../memo';
import { clamp } from '../numbers';
import { isHounsfield } from '../study/is-ct';
import type { SeriesInfo } from '../study/series';
import type { VoiTable } from '../study/voi';
import { filterHistogram, type Histogram } from './histogram';
import { operatorOf, voiTableOf, type Mapping } from './mapping';
import { CURVE_OPERATORS } from './operators';
import type { Ramps, ShapeConstants } from './operators/tone-operator';
import { foregroundOf, keyOf, statisticsOf, type Statistics } from './statistics';
import { MOST_TISSUES, type ToneScene } from './tissues';

/** The tissues, and what lies between and beside them. */
export const MOST_RAMPS = 2 * MOST_TISSUES + 1;

/** The three shapes of a DICOM window, then each tone curve's, with their numbers in shaders/common/curve.glsl. */
export const CURVE_SHAPES = {
  ramp: { shaderCode: 0, shapeAt: (x: number) => x },
  sigmoid: { shaderCode: 1, shapeAt: (x: number) => 1 / (1 + Math.exp(2 - 4 * x)) },
  table: {
    shaderCode: 2,
    shapeAt: (x: number, { greys = [] }: { greys?: readonly number[] }) => greys[Math.round(x * (greys.length - 1))],
  },
  ...CURVE_OPERATORS,
  ramps: {
    shaderCode: 8,
    shapeAt: (x: number, { ramps = [] }: Partial<Ramps>) =>
      ramps.reduce((sum, [start, width, rise]) => sum + rise * clamp((x - start) / width), 0),
  },
};

/** A mapping resolved against a volume: the few numbers that both `greyOf` and the display shader work from. */
export interface Curve extends ShapeConstants {
  shape: keyof typeof CURVE_SHAPES;
  /** The shape is a function of x = (value − low) / span, which runs from 0 to 1. */
  low: number;
  span: number;
  /** Gain over the shape's value at x = 1. */
  factor: number;
  /** The shape stops rising here: Drago's curve would fall again at low biases. */
  peak: number;
  signed: boolean;
  greys?: readonly number[];
  ramps?: Ramps['ramps'];
}

export const curveSchema: z.ZodType<Curve, Curve> = z.object({
  shape: z.enum(Object.keys(CURVE_SHAPES) as Curve['shape'][]),
  ...{ low: z.number(), span: z.number(), factor: z.number(), peak: z.number(), p: z.number(), q: z.number() },
  signed: z.boolean(),
  greys: z.array(z.number()).readonly().optional(),
  ramps: z
    .array(z.tuple([z.number(), z.number(), z.number()]))
    .max(MOST_RAMPS)
    .optional(),
});

const PLAIN = { p: 0, q: 0, factor: 1, peak: 1, signed: false };

export const rampCurve = (low: number, span: number): Curve => ({ ...PLAIN, shape: 'ramp', low, span });

/** The grey from 0 to 1. With a signed curve it is that of the value's magnitude. */
export function greyOf(curve: Curve, value: number): number {
  const x = ((curve.signed ? Math.abs(value) : value) - curve.low) / curve.span;
  return clamp(
    curve.factor * CURVE_SHAPES[curve.shape].shapeAt(curve.shape === 'sigmoid' ? x : clamp(x, 0, curve.peak), curve),
  );
}

/** The place in the colour map, from 0 to 1: a signed curve has zero in the middle. */
export function levelOf(curve: Curve, value: number): number {
  return curve.signed ? 0.5 + 0.5 * Math.sign(value) * greyOf(curve, value) : greyOf(curve, value);
}

/** Reads a grey back as the lowest value (or magnitude) that reaches it. */
export function valueOfGrey(curve: Curve, grey: number): number {
  const reach = curve.shape === 'sigmoid' ? 1 : 0;
  let [low, high] = [curve.low - reach * curve.span, curve.low + (1 + reach) * curve.span];
  const unsigned = { ...curve, signed: false };
  for (let step = 0; step < 50; step++) {
    const middle = (low + high) / 2;
    if (greyOf(unsigned, middle) >= grey) high = middle;
    else low = middle;
  }
  return high;
}

const magnitudes = memoize(({ values, counts, minimum, maximum, whole }: Histogram): Histogram => {
  const order = Array.from(values.keys()).sort((a, b) => Math.abs(values[a]) - Math.abs(values[b]));
  return {
    values: Float64Array.from(order, (n) => Math.abs(values[n])),
    counts: Float64Array.from(order, (n) => counts[n]),
    minimum: 0,
    maximum: Math.max(-minimum, maximum),
    whole,
  };
});

export function sceneOf(histogram: Histogram, info?: SeriesInfo, signed = false): ToneScene {
  if (signed) return { histogram: magnitudes(histogram), hounsfield: false };
  return { histogram, hounsfield: info !== undefined && isHounsfield(info, histogram.minimum) };
}

/** The voxels that a mapping's curve is made for, and their statistics. */
export interface Basis {
  statistics: Statistics;
  foreground: Histogram;
}

type BasisChoice = Pick<Mapping, 'signed' | 'range' | 'average' | 'regionAverage'>;

function computeBasis(whole: Histogram, { signed, range, average, regionAverage }: BasisChoice): Basis {
  let histogram = signed ? magnitudes(whole) : whole;
  if (range) {
    const [minimum, maximum] = [Math.min(...range), Math.max(...range)];
    histogram = { ...filterHistogram(histogram, (value) => value >= minimum && value <= maximum), minimum, maximum };
  }
  const foreground = foregroundOf(histogram);
  const statistics = statisticsOf(histogram, average === 'volume' ? histogram : foreground);
  if (average !== 'region' || regionAverage === null) return { statistics, foreground };
  const { minimum, maximum, range: r } = statistics;
  const logAverage = 1 + clamp((regionAverage - minimum) / (maximum - minimum || 1)) * r;
  return { statistics: { ...statistics, logAverage, key: keyOf(logAverage, r) }, foreground };
}

const bases = new WeakMap<Histogram, Map<string, Basis>>();

/** Remembered, because every frame asks and few controls change it. */
export function basisOf(histogram: Histogram, mapping: BasisChoice): Basis {
  const key = JSON.stringify([mapping.signed, mapping.range, mapping.average, mapping.regionAverage]);
  const known = bases.get(histogram) ?? new Map<string, Basis>();
  bases.set(histogram, known);
  const basis = known.get(key) ?? computeBasis(histogram, mapping);
  if (known.size > 16) known.clear();
  known.set(key, basis);
  return basis;
}

function windowCurve(mapping: Mapping, tables: readonly VoiTable[]): Curve {
  const { window, signed } = mapping;
  const plain = { ...PLAIN, signed };
  const table = voiTableOf(mapping, tables);
  if (table)
    return { ...plain, shape: 'table', low: table.first, span: table.greys.length - 1 || 1, greys: table.greys };
  // PS3.3 C.11.2.1.2: LINEAR counts whole values, so its ramp is one narrower. Below a width of 1 it is not defined.
  const counted = window.function === 'LINEAR' && window.width >= 1;
  const span = Math.max(counted ? window.width - 1 : window.width, 1e-6 * Math.abs(window.center), 1e-30);
  return {
    ...plain,
    shape: window.function === 'SIGMOID' ? 'sigmoid' : 'ramp',
    low: window.center - window.width / 2,
    span,
  };
}

/**
 * Without a histogram, as while a volume loads, and for a constant volume, every operator shows the window. Of a local
 * operator this is the curve that its base goes through. `info` is absent where the values are no series'.
 */
export function curveOf(mapping: Mapping, histogram: Histogram | null, info?: SeriesInfo): Curve {
  const operator = operatorOf(mapping);
  const tables = info?.voiTables ?? [];
  if (operator.isWindow || !histogram) return windowCurve(mapping, tables);
  const { scale, offset } = mapping.shift ?? { scale: 1, offset: 0 };
  if ('rampsOf' in operator) {
    if (histogram.maximum <= histogram.minimum) return windowCurve(mapping, tables);
    const { gain: factor, signed } = mapping;
    const { low, span, ramps } = operator.rampsOf(mapping.controls, sceneOf(histogram, info, signed));
    return { ...PLAIN, shape: 'ramps', low: low * scale + offset, span: span * scale, ramps, factor, signed };
  }
  const { statistics } = basisOf(histogram, mapping);
  if (statistics.range <= 0) return windowCurve(mapping, tables);
  const { p, q, gain = 1 } = operator.constants(mapping.controls, statistics);
  return {
    shape: mapping.operator as keyof typeof CURVE_OPERATORS,
    low: statistics.minimum * scale + offset,
    span: (statistics.maximum - statistics.minimum) * scale,
    p,
    q,
    factor: (mapping.gain * gain) / operator.shapeAt(1, { p, q }),
    peak: operator.peak?.({ p, q }) ?? 1,
    signed: mapping.signed,
  };
}
