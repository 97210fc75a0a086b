import { z } from 'zod';
import type { Vec3 } from '../geometry/vector';
import type { CoverageField } from '../surface/coverage';
import type { Surface } from '../surface/mesh';
import { MESH_FORMATS, recipeSchema, type Mirror } from '../surface/recipe';
import { defineCall } from './call';

export interface BuiltSurface {
  surface: Surface;
  /** The coverage that the surface was made from, where its source is a mask or contours, and not a large one. */
  mask: CoverageField | null;
  /** The millimetres of smoothing that were applied. */
  smoothing: number;
  /** Of its source's voxels where all are drawn, and else of the mesh. Null for a mesh that is not closed. */
  millilitres: number | null;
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

/** How two surfaces lie to each other. The two points are the same where they cross. */
export interface Clearance {
  points: [Vec3, Vec3];
  relation: 'apart' | 'crossing' | 'first inside' | 'second inside';
}

export const measureClearance = defineCall<Clearance>()('surfaces/clearance', z.tuple([recipeSchema, recipeSchema]), {
  job: true,
});

/** The plane about which a series is most nearly symmetric. `symmetry` is the correlation of its two sides. */
export const findMidPlane = defineCall<Omit<Mirror, 'side'> & { symmetry: number }>()(
  'surfaces/mid-plane',
  z.object({ seriesId: z.string() }),
  { job: true },
);

/** One file with all these meshes. */
export const exportSurfaces = defineCall<Uint8Array>()(
  'surfaces/export',
  z.object({ recipes: z.array(recipeSchema).min(1), format: z.enum(MESH_FORMATS) }),
  { job: true },
);
