import { z } from 'zod';
import { lookSchema } from '../documents/presentation';
import { cameraSchema, rigidSchema } from '../geometry/schema';
import { projectionSchema } from '../projection/projection';
import { COVER_KINDS } from '../study/cover';
import { mappingSchema } from '../tone/mapping';

/** A second series drawn over the first. */
export const fusionSchema = z.object({
  seriesId: z.string(),
  time: z.int().min(0),
  mapping: mappingSchema,
  opacity: z.number().min(0).max(1),
  /** From the first series' patient space to the second's. Null where they share it. */
  transform: rigidSchema.nullable(),
  /** Whether the transform is that of an automatic registration that fits poorly. */
  poorFit: z.boolean().default(false),
  /** The two are shown in alternate squares. `before` is the mapping to go back to, and null where nothing was fused. */
  checkerboard: z.object({ before: mappingSchema.nullable() }).nullable().default(null),
});
export type Fusion = z.infer<typeof fusionSchema>;

/** The same values under a second mapping: subtracted from the first, or shown left of a wipe. */
const comparisonSchema = z.object({
  kind: z.enum(['difference', 'wipe']),
  mapping: mappingSchema,
  /** The wipe's place, as a share of the width. */
  at: z.number().min(0).max(1),
});
export type Comparison = z.infer<typeof comparisonSchema>;

/** A segment that rays pass through unseen or, with `keep`, the only voxels that they see. */
const cutSchema = z.object({ segmentId: z.string(), keep: z.boolean() });

/** What can be drawn inside a volume rendering. */
export const EMBEDDED_KINDS = ['measurements', 'surfaces', 'glyphs'] as const;
export type EmbeddedKind = (typeof EMBEDDED_KINDS)[number];

export const VIEW_PLANES = ['axial', 'coronal', 'sagittal', '3d'] as const;

/** Everything that decides a picture of a volume. It is plain data, so it can be saved, linked and drawn again. */
export const viewSchema = z.object({
  seriesId: z.string(),
  time: z.int().min(0),
  /** A slice view shows the plane, or the slab, through its camera's centre. */
  plane: z.enum(VIEW_PLANES),
  camera: cameraSchema,
  projection: projectionSchema,
  mapping: mappingSchema,
  /** Interpolates between the voxels of a slice. */
  smooth: z.boolean().default(true),
  hideTable: z.boolean().default(false),
  cut: cutSchema.nullable().default(null),
  embedded: z.array(z.enum(EMBEDDED_KINDS)).default([]),
  fusion: fusionSchema.nullable().default(null),
  comparison: comparisonSchema.nullable().default(null),
  /** What the user has switched off, of all that the files lay over their images. */
  hidden: z.array(z.enum(COVER_KINDS)).default([]),
  /** The presentation state that is applied. Its `look` is null on an image that it does not name. */
  presentation: z
    .object({ id: z.string(), name: z.string(), flipped: z.boolean(), look: lookSchema.nullable() })
    .nullable()
    .default(null),
});
export type View = z.infer<typeof viewSchema>;
