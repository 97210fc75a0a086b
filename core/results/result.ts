// What was measured, in the form in which it goes to another system.
import { z } from 'zod';
import { vec3Schema } from '../geometry/schema';

/** With more, their coordinates would not fit into one DICOM element. */
const MOST_POINTS = 5000;

/**
 * In the series' patient space. A polygon does not repeat its first point. An ellipse has the two ends of each of its
 * axes, and so has an ellipsoid.
 */
const outlineSchema = z.object({
  kind: z.enum(['point', 'polyline', 'polygon', 'ellipse', 'ellipsoid']),
  points: z.array(vec3Schema).min(1).max(MOST_POINTS),
});
export type Outline = z.infer<typeof outlineSchema>;

const amountSchema = z.object({
  /** `Value` is whatever the voxels hold, which their unit tells. */
  quantity: z.enum([
    ...['Length', 'Path length', 'Long axis', 'Short axis', 'Diameter', 'Angle', 'Cobb angle', 'Area', 'Volume'],
    ...['Segment volume', 'Value', 'Metabolic volume', 'Total', 'Position'],
    ...['Lumen diameter', 'Diameter by area', 'Lumen area', 'Diameter stenosis', 'Area stenosis'],
  ] as const),
  statistic: z.enum(['Mean', 'SD', 'Min', 'Max', 'Peak']).optional(),
  /** With the digits and the unit that the screen shows. */
  value: z
    .string()
    .max(16)
    .regex(/^-?\d+(\.\d+)?(e[-+]\d+)?$/),
  unit: z.string(),
  /** Where the quantity's name says too little. */
  wording: z.string().optional(),
  /** What it was measured along. */
  outlines: z.array(outlineSchema).optional(),
});
export type Amount = z.infer<typeof amountSchema>;

export const resultSchema = z.object({
  /** The same in every export of this item. */
  id: z.string(),
  name: z.string(),
  /** An acquired series. */
  seriesId: z.string(),
  time: z.int().min(0),
  finding: z.enum(['lesion', 'node']).optional(),
  /** What all its amounts are of, or the centre of that. */
  region: outlineSchema.optional(),
  amounts: z.array(amountSchema).min(1),
  notes: z.array(z.string()),
});
export type Result = z.infer<typeof resultSchema>;

/** A result without its place in the case. */
export type Numbers = Omit<Result, 'seriesId' | 'time'>;
