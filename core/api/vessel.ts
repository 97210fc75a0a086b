import { z } from 'zod';
import { sizeSchema, vec3Schema } from '../geometry/schema';
import { projectionSchema } from '../projection/projection';
import { MOST_ANCHORS, pointsSchema, unfoldingSchema, type Trace } from '../vessel/path';
import { defineCall } from './call';
import { volumeKeySchema } from './studies';

/** The centreline through some points of a vessel, and its lumen. */
export const traceVessel = defineCall<Trace>()(
  'vessel/trace',
  z.object({ key: volumeKeySchema, anchors: z.array(vec3Schema).min(2).max(MOST_ANCHORS) }),
  { job: true },
);

const reformatSchema = z.object({
  points: pointsSchema.min(2),
  unfolding: unfoldingSchema,
  projection: projectionSchema,
  /** The part of flat space that the picture covers, from its left and its top edge. */
  box: z.object({ x: z.number(), y: z.number(), width: z.number().positive(), height: z.number().positive() }),
  size: sizeSchema,
});
export type Reformat = z.infer<typeof reformatSchema>;

/** A curved view's values, top row first. They are NaN outside the band and the volume. */
export const getReformat = defineCall<Float32Array>()(
  'vessel/reformat',
  reformatSchema.extend({ key: volumeKeySchema }),
  {
    job: true,
  },
);
