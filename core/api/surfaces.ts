import { z } from 'zod';
import type { CoverageField } from '../surface/coverage';
import type { Surface } from '../surface/mesh';
import { MESH_FORMATS, recipeSchema } from '../surface/recipe';
import { defineCall } from './call';

export interface BuiltSurface {
  surface: Surface;
  /** The coverage that the surface was made from, where its source is a mask or contours. */
  mask: CoverageField | null;
  /** The millimetres of smoothing that were applied. */
  smoothing: number;
}

/** A label of a label map, an RTSTRUCT's ROI or a SEG's segment. */
export interface Structure {
  number: number;
  name: string;
  /** `#rrggbb`, where the file has one. */
  colour: string | null;
  /** Empty where the file names none. */
  frameOfReference: string;
}

export const buildSurface = defineCall<BuiltSurface>()('surfaces/build', recipeSchema, { job: true });

export const listStructures = defineCall<Structure[]>()(
  'surfaces/structures',
  z.union([z.object({ attachmentId: z.string() }), z.object({ seriesId: z.string() })]),
  { job: true },
);

/** One file with all these meshes. */
export const exportSurfaces = defineCall<Uint8Array>()(
  'surfaces/export',
  z.object({ recipes: z.array(recipeSchema).min(1), format: z.enum(MESH_FORMATS) }),
  { job: true },
);
