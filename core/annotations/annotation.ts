import { z } from 'zod';
import { vec3Schema } from '../geometry/schema';
import { uptakeSettingsSchema } from './uptake-settings';

/** Each kind with the fewest and the most points that it has. */
export const POINT_COUNTS = {
  length: [2, 2],
  axes: [4, 4],
  polyline: [2, 200],
  angle: [3, 3],
  cobb: [4, 4],
  ellipse: [2, 2],
  polygon: [3, 200],
  sphere: [2, 2],
  distance: [2, 2],
  label: [1, 1],
  arrow: [2, 2],
  text: [1, 1],
  stroke: [2, 5000],
} as const;
export type AnnotationKind = keyof typeof POINT_COUNTS;
export const ANNOTATION_KINDS = Object.keys(POINT_COUNTS) as AnnotationKind[];

export const MOST_LABEL_LENGTH = 200;

/** Something drawn on a series. It is data alone: its shape and its numbers are computed from it. */
export const annotationSchema = z
  .object({
    id: z.string(),
    kind: z.enum(ANNOTATION_KINDS),
    /** Or the attachment, for what is drawn on a mesh that has no series. */
    seriesId: z.string(),
    /** The time point that it was drawn on. */
    time: z.int().min(0),
    /** In the series' patient space. Its kind says what each is. */
    points: z.array(vec3Schema),
    /** The screen's axes when it was drawn; a flat shape lies in their plane. */
    right: vec3Schema,
    up: vec3Schema,
    label: z.string(),
    /** Whether it is tied to 3D points and seen from any side. Else it belongs to its slice. */
    anchored: z.boolean().default(false),
    /** Where the user has put its text: millimetres right of and below its first point. */
    textOffset: z.tuple([z.number(), z.number()]).readonly().nullable().default(null),
    /** For a least distance, the two scene objects. Its points are then measured, and cannot be moved. */
    between: z.tuple([z.string(), z.string()]).optional(),
    /** Of a region, once the user has changed them from `USUAL_UPTAKE`. */
    uptake: uptakeSettingsSchema.optional(),
    /** Of a long and short axis: whether it is a lymph node's. */
    node: z.boolean().optional(),
  })
  .refine(({ kind, points }) => points.length >= POINT_COUNTS[kind][0] && points.length <= POINT_COUNTS[kind][1]);
export type Annotation = z.infer<typeof annotationSchema>;
