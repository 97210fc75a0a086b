import { z } from 'zod';
import type { VoiTable } from '../study/voi';
import { TONE_OPERATORS, toneControlsSchema } from './operators';
import type { LocalPart, ToneOperator } from './operators/tone-operator';

export type ToneControls = z.infer<typeof toneControlsSchema>;

export type Operator = keyof typeof TONE_OPERATORS;
export const OPERATORS = Object.keys(TONE_OPERATORS) as readonly Operator[];

export const operatorOf = ({ operator }: { operator: Operator }): ToneOperator<ToneControls> =>
  TONE_OPERATORS[operator];

/** Given for an operator whose greys depend on the place, and so cannot be read back as values. */
export function localPartOf(mapping: { operator: Operator }): LocalPart<ToneControls> | undefined {
  const operator = operatorOf(mapping);
  return 'local' in operator ? operator.local : undefined;
}

/** Whether it is a curve over luminance statistics. Only those take a range and an average, and map composited colour. */
export const usesStatistics = (mapping: { operator: Operator }): boolean => 'constants' in operatorOf(mapping);

export function takesTissues(mapping: { operator: Operator }): boolean {
  const operator = operatorOf(mapping);
  return 'takesTissues' in operator && operator.takesTissues;
}

export const OPERATOR_NAMES = Object.fromEntries(
  OPERATORS.map((operator) => [operator, TONE_OPERATORS[operator].name]),
) as Record<Operator, string>;

export const COLOUR_MAPS = ['grey', 'hot', 'inferno', 'viridis', 'turbo', 'bone', 'red', 'green', 'diverging'] as const;
export type ColourMap = (typeof COLOUR_MAPS)[number];

/** How values become colours on the screen. Values are in the series' own units, also where SUV is shown. */
export const mappingSchema = z.object({
  operator: z.enum(OPERATORS),
  /** The one that a switch from the window goes back to. */
  otherOperator: z.enum(OPERATORS).optional(),
  window: z.object({
    center: z.number(),
    width: z.number().min(0),
    function: z.enum(['LINEAR', 'LINEAR_EXACT', 'SIGMOID']).default('LINEAR_EXACT'),
  }),
  /** A VOI LUT that takes the window's place: the index of one of the file's, or a presentation state's own. */
  voiTable: z
    .union([z.int().min(0), z.object({ first: z.number(), greys: z.array(z.number()).min(1), name: z.string() })])
    .nullable()
    .default(null),
  controls: toneControlsSchema.prefault({}),
  gain: z.number().positive().default(1),
  /** The windowing drag on a tone curve: the grey that v had now belongs to v · scale + offset. */
  shift: z.object({ scale: z.number().positive(), offset: z.number() }).nullable().default(null),
  /** Which voxels the log average A is taken over. */
  average: z.enum(['foreground', 'volume', 'region']).default('foreground'),
  /** The region's log average, as the value that has this luminance. */
  regionAverage: z.number().nullable().default(null),
  /** Confines the curve to these values, in place of the volume's minimum and maximum. */
  range: z.tuple([z.number(), z.number()]).nullable().default(null),
  /** Maps |v| and keeps the sign: 0 lies in the middle of the colour map. */
  signed: z.boolean().default(false),
  /** Values below it (in magnitude, if signed) are not shown. */
  threshold: z.number().nullable().default(null),
  colourMap: z.enum(COLOUR_MAPS).default('grey'),
  /** The user's own inversion, apart from MONOCHROME1. */
  invert: z.boolean().default(false),
});
export type Mapping = z.infer<typeof mappingSchema>;

export const voiTableOf = ({ voiTable }: Mapping, tables: readonly VoiTable[]): VoiTable | undefined =>
  typeof voiTable === 'number' ? tables.at(voiTable) : (voiTable ?? undefined);

/** The same mapping under another operator. A local one knows no signs. */
export function withOperator(mapping: Mapping, operator: Operator): Mapping {
  const unsigned = mapping.signed &&
    localPartOf({ operator }) && { signed: false, threshold: null, colourMap: 'grey' as const };
  return { ...mapping, ...unsigned, operator, shift: null };
}

export const makeMapping = (given: z.input<typeof mappingSchema>): Mapping => mappingSchema.parse(given);
