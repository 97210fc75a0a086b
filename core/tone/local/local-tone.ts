// A local operator, resolved against one volume. It is plain data, which the page and the host both work from.
import { z } from 'zod';
import { spacingOf } from '../../geometry/grid';
import { vectorOf, type Vec3 } from '../../geometry/vector';
import { clamp } from '../../numbers';
import type { SeriesInfo } from '../../study/series';
import { isVolume } from '../../view/defaults';
import { curveOf, curveSchema, rampCurve, sceneOf, type Curve } from '../curve';
import type { Histogram } from '../histogram';
import { localPartOf, OPERATORS, type Mapping } from '../mapping';

const MOST_ENTRIES = 2 ** 23;
const count = z.int().min(1);

/** A `Lattice`, and the operator that fills it. */
export const fieldShapeSchema = z
  .object({
    operator: z.enum(OPERATORS).refine((operator) => localPartOf({ operator }) !== undefined),
    nodes: z.tuple([count, count, count]).readonly(),
    separate: z.boolean(),
    low: z.number(),
    binWidth: z.number().positive(),
    bins: z.int().min(2),
    settings: z.array(z.number().positive()),
  })
  .refine(
    ({ nodes, bins, settings }) =>
      settings.length === bins && nodes[0] * nodes[1] * nodes[2] * bins <= 4 * MOST_ENTRIES,
  );
export type FieldShape = z.infer<typeof fieldShapeSchema>;

export const localToneSchema = z.object({
  field: fieldShapeSchema,
  curve: curveSchema,
  /** For each bin as a base: the greys for one unit of detail. */
  gains: z.array(z.number()).min(2),
  /** Voxels under it are black. */
  threshold: z.number().nullable(),
  /** Black and white are drawn as these values, so that all that casts or shows values can take the result. */
  range: z.tuple([z.number(), z.number()]).readonly(),
});
export type LocalTone = z.infer<typeof localToneSchema>;

function nodesOf(info: SeriesInfo, millimetres: number, bins: number): Vec3 {
  const { grid } = info.layout;
  const nodes = vectorOf((axis) => {
    const voxels = grid.dimensions[axis];
    if (axis === 2 && !isVolume(info)) return voxels;
    return clamp(Math.round(((voxels - 1) * spacingOf(grid)[axis]) / millimetres) + 1, Math.min(2, voxels), voxels);
  });
  const fits = nodes[0] * nodes[1] * nodes[2] * bins <= MOST_ENTRIES || nodes[0] * nodes[1] <= 4;
  return fits ? nodes : nodesOf(info, 1.1 * millimetres, bins);
}

/** Null for a global operator, and for a constant volume. */
export function localToneOf(mapping: Mapping, histogram: Histogram | null, info: SeriesInfo): LocalTone | null {
  const part = localPartOf(mapping);
  if (!part || !histogram || histogram.maximum <= histogram.minimum || info.layout.type === 'rgba') return null;
  const { controls, operator, threshold, gain, shift } = mapping;
  const scene = sceneOf(histogram, info);
  const { millimetres, ...values } = part.cellsOf(controls, scene);
  const [gainAt, { scale, offset }] = [part.gainAt(controls, scene), shift ?? { scale: 1, offset: 0 }];
  const baseAt = (bin: number): number => (values.low + bin * values.binWidth - offset) / scale;
  return {
    field: { operator, nodes: nodesOf(info, millimetres, values.bins), separate: !isVolume(info), ...values },
    curve: curveOf(mapping, histogram, info),
    gains: values.settings.map((_, bin) => (gain * gainAt(baseAt(bin))) / scale),
    threshold,
    range: [histogram.minimum, histogram.maximum],
  };
}

/** Reads a toned value back as its grey. */
export const tonedCurve = ({ range: [black, white] }: LocalTone): Curve => rampCurve(black, white - black);

/** How toned values are shown. Those that the threshold has made black are hidden. */
export function tonedDisplay(mapping: Mapping, tone: LocalTone): { mapping: Mapping; curve: Curve } {
  const curve = tonedCurve(tone);
  return {
    curve,
    mapping: { ...mapping, signed: false, threshold: tone.threshold === null ? null : curve.low + 1e-4 * curve.span },
  };
}
