import { z } from 'zod';
import { gridSchema } from '../geometry/schema';
import type { Vec3 } from '../geometry/vector';
import { rangeSchema } from '../process/steps';
import type { BitMask, BitSlices } from './bit-mask';

/** All of a segment but its voxels. */
export const segmentSchema = z.object({
  id: z.string(),
  seriesId: z.string(),
  name: z.string(),
  colour: z.string().regex(/^#[\da-f]{6}$/),
  visible: z.boolean(),
  /** The series' grid, with even slice gaps. */
  grid: gridSchema,
  /** What a seed grows through, in the units that the series is read in. Null takes it from around the seed. */
  range: rangeSchema.nullable(),
  /** So many voxels are added around what a seed or a threshold finds, or taken off. */
  margin: z.int(),
});
export type SegmentInfo = z.infer<typeof segmentSchema>;

/** The last seed or threshold, kept so that it can be run again with another range. It is not saved. */
export interface Growth {
  /** Null for a threshold. */
  seed: Vec3 | null;
  time: number;
  erase: boolean;
  /** The segment before it. */
  base: BitSlices;
  /** False while it runs, and after it was stopped. */
  finished: boolean;
}

export interface Segment extends SegmentInfo, BitMask {
  growth?: Growth;
}
