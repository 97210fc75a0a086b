import { z } from 'zod';
import { gridSchema, vec3Schema } from '../geometry/schema';
import { formatValue } from '../numbers';
import { sliceWords } from './bit-mask';
import { strokeSchema } from './segment';
import { PRESET_NAMES, presetMethod } from './presets';

export const maskSchema = z
  .object({
    grid: gridSchema,
    slices: z.array(z.custom<Uint32Array>((slice) => slice instanceof Uint32Array).nullable()),
  })
  .refine(
    ({ grid, slices }) =>
      slices.length === grid.dimensions[2] && slices.every((slice) => !slice || slice.length === sliceWords(grid)),
    'The mask does not fit its grid.',
  );

/** Millimetres. */
export const [MOST_MARGIN, MOST_SMOOTHING] = [30, 10];

/** What gives a segment other voxels. The first three start from the images alone. */
export const operationSchema = z.discriminatedUnion('op', [
  z.object({
    op: z.literal('preset'),
    preset: z.enum(PRESET_NAMES),
    /** The part that is kept, as shares of the grid's three axes. */
    crop: z.object({ low: vec3Schema, high: vec3Schema }).nullable().default(null),
  }),
  /** Bone with its blurred rim, which would stay behind in a projection, and without the vessels beside it. */
  z.object({ op: z.literal('bone-with-rim') }),
  z.object({ op: z.literal('strokes'), strokes: z.array(strokeSchema) }),
  /** The bone that the strokes mark, out of the mask and `rest` together. */
  z.object({ op: z.literal('single-bone'), strokes: z.array(strokeSchema), rest: maskSchema }),
  z.object({ op: z.literal('fill-between') }),
  z.object({ op: z.literal('fill-holes'), withinSlices: z.boolean() }),
  /** A number keeps the islands of at least so many millilitres, and a point the nearest one. */
  z.object({ op: z.literal('islands'), keep: z.union([z.literal('largest'), z.number().positive(), vec3Schema]) }),
  z.object({ op: z.literal('smooth'), millimetres: z.number().positive().max(MOST_SMOOTHING) }),
  z.object({ op: z.literal('margin'), millimetres: z.number().min(-MOST_MARGIN).max(MOST_MARGIN) }),
  /** `other` may lie on another grid of the same patient space. */
  z.object({ op: z.enum(['union', 'difference', 'intersection']), other: maskSchema, name: z.string() }),
]);
export type Operation = z.infer<typeof operationSchema>;

/** In a few words, for the list of what made a segment. */
export function methodOf(operation: Operation): string {
  switch (operation.op) {
    case 'preset':
      return presetMethod(operation.preset);
    case 'bone-with-rim':
      return 'bone with its rim';
    case 'strokes':
      return 'grown from strokes';
    case 'single-bone':
      return 'split at the joints';
    case 'fill-between':
      return 'filled between slices';
    case 'fill-holes':
      return 'holes filled';
    case 'islands':
      return 'islands removed';
    case 'smooth':
      return `smoothed by ${formatValue(operation.millimetres)} mm`;
    case 'margin':
      return `${operation.millimetres < 0 ? 'shrunk by' : 'margin of'} ${formatValue(Math.abs(operation.millimetres))} mm`;
    default:
      return `${{ union: 'with', difference: 'without', intersection: 'within' }[operation.op]} ${operation.name}`;
  }
}

/** Margins add up, so each is listed. Anything else is said once. */
export const withMethod = (methods: readonly string[], method: string): string[] =>
  methods.includes(method) && !/^(margin|shrunk)/.test(method) ? [...methods] : [...methods, method];
