import { z } from 'zod';
import { annotationSchema } from '../annotations/annotation';
import { vec3Schema } from '../geometry/schema';
import { objectSchema } from '../illustration/scene';
import { modeOf } from '../projection/projection';
import { MOST_PAINTED } from '../projection/segment-paint';
import { segmentSchema, type Segment } from '../segment/segment';
import type { View } from './view';

/** The work that a view draws in and over its voxels. A view and its contents together decide the picture. */
export const contentsSchema = z.object({
  /** Those that are tinted, and the one that cuts the view. `filled` lists the slices that hold any voxel. */
  segments: z.array(segmentSchema.extend({ filled: z.array(z.int().min(0)) })),
  /** These two are drawn inside a volume rendering. */
  measurements: z.array(annotationSchema),
  surfaces: z.array(objectSchema),
  /** Diffusion glyphs: which tensor fit, and for a 3D view a point of their slice. */
  glyphs: z.object({ fitId: z.string(), point: vec3Schema.nullable() }).nullable(),
});
export type Contents = Omit<z.infer<typeof contentsSchema>, 'segments'> & { segments: Segment[] };

/** A segment that cuts a view is not drawn over it as well. */
export const tintedIn = ({ cut }: View, { segments }: Pick<Contents, 'segments'>): Segment[] =>
  segments.filter(({ id }) => id !== cut?.segmentId);

/** Those of the tinted segments that are coloured inside a volume rendering, and so are not laid over it. */
export const paintedIn = (view: View, contents: Pick<Contents, 'segments'>): Segment[] =>
  modeOf(view.projection).composites && view.projection.colourSegments
    ? tintedIn(view, contents).slice(0, MOST_PAINTED)
    : [];
