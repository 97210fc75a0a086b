import { z } from 'zod';
import { cameraSchema, sizeSchema } from '../geometry/schema';
import type { Vec3 } from '../geometry/vector';
import type { SkippingGrids } from '../projection/empty-space';
import type { CtSurvey } from '../projection/ct-survey';
import { projectionSchema } from '../projection/projection';
import { curveSchema } from '../tone/curve';
import { mappingSchema } from '../tone/mapping';
import { defineCall } from './call';
import { volumeKeySchema } from './studies';

/** An orthographic MIP by the host's shear-warp kernel: values, top row first. */
export const getFastMip = defineCall<Float32Array>()(
  'projection/fast-mip',
  z.object({ key: volumeKeySchema, camera: cameraSchema, size: sizeSchema, crop: projectionSchema.shape.crop }),
);

/** By the host's ray caster: values, or four channels of colour, top row first. */
export const getProjection = defineCall<Float32Array>()(
  'projection/cast',
  z.object({
    key: volumeKeySchema,
    camera: cameraSchema,
    size: sizeSchema,
    projection: projectionSchema,
    /** Where it comes before the transfer function. */
    curve: curveSchema.optional(),
    /** Leaves occlusion and shadows out of the cinematic look. */
    shadowless: z.boolean().optional(),
  }),
  { job: true },
);

export const getCtSurvey = defineCall<CtSurvey>()('projection/ct-survey', volumeKeySchema, { job: true });

export const getBlockRanges = defineCall<SkippingGrids>()('projection/block-ranges', volumeKeySchema, { job: true });

/** The point in patient space that decides a pixel, or null where its ray meets nothing. */
export const pickPoint = defineCall<Vec3 | null>()(
  'projection/pick',
  z.object({
    key: volumeKeySchema,
    camera: cameraSchema,
    size: sizeSchema,
    projection: projectionSchema,
    curve: curveSchema.optional(),
    /** Of the first release: it is taken where no curve is given. */
    mapping: mappingSchema.optional(),
    point: z.tuple([z.number(), z.number()]).readonly(),
    /** The samples of its ray that a segment hides. */
    cutSamples: z.array(z.int()).default([]),
    /** Those that lie in a segment that is coloured. */
    paintedSamples: z.array(z.int()).default([]),
  }),
);
