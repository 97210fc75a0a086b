import { z } from 'zod';
import { gridSchema, vec3Schema } from '../geometry/schema';
import type { Vec3 } from '../geometry/vector';
import { rangeSchema } from '../process/steps';
import type { BitMask, BitSlices } from './bit-mask';

/** A line, or a click, that lies inside what is wanted or outside it. Its points are in patient space. */
export const strokeSchema = z.object({ inside: z.boolean(), points: z.array(vec3Schema).min(1) });
export type Stroke = z.infer<typeof strokeSchema>;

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
  /** What made it, in order, each in a few words. */
  methods: z.array(z.string()).default([]),
  /** While there are any, its voxels are what grows from them. Any other edit ends that. */
  strokes: z.array(strokeSchema).default([]),
  /** For a single bone, the segment that it was taken out of. Its strokes move voxels between the two. */
  splitFrom: z.string().nullable().default(null),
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
