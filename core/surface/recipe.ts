import { z } from 'zod';
import { voxelCount } from '../geometry/grid';
import { vec3Schema } from '../geometry/schema';
import { addScaled, dot, subtract, type Vec3 } from '../geometry/vector';

const side = z.int().min(1).max(4096);
const gridSchema = z.object({
  dimensions: z.tuple([side, side, side]).readonly(),
  origin: vec3Schema,
  axes: z.tuple([vec3Schema, vec3Schema, vec3Schema]).readonly(),
});

const thresholdSchema = z.object({
  kind: z.literal('threshold'),
  seriesId: z.string(),
  time: z.int().min(0).default(0),
  /** For a PET that is held as SUV. */
  suv: z.boolean().default(false),
  /** Values from `low` to `high` are inside, in the series' own units. Null leaves that end open. */
  low: z.number().nullable(),
  high: z.number().nullable().default(null),
  /** For CT. `patient` removes the table; `interior` leaves out the air round the body; `body` fills the air in it. */
  region: z.enum(['all', 'patient', 'interior', 'body']).default('all'),
  /** The part that is kept, as shares of the grid's three axes. */
  crop: z.object({ low: vec3Schema, high: vec3Schema }).nullable().default(null),
  /** The voxels are first blurred by about this many millimetres. */
  denoise: z.number().min(0).max(2).default(0),
  /** Values below this count only close to values above it. It keeps thin bone and drops contrast-filled vessels. */
  core: z.number().nullable().default(null),
  /** Millimetres round the values above `high` that are left out too. It takes bone, with its faint rim, from vessels. */
  margin: z.number().min(0).max(5).default(0),
  /** Pores and pits up to about this radius, in millimetres, are filled. */
  closing: z.number().min(0).max(6).default(0),
});

const sourceSchema = z.discriminatedUnion('kind', [
  thresholdSchema,
  z.object({ kind: z.literal('label'), seriesId: z.string(), label: z.int() }),
  /** An RTSTRUCT's ROI or a SEG's segment. */
  z.object({ kind: z.literal('structure'), attachmentId: z.string(), number: z.int() }),
  z.object({ kind: z.literal('mesh'), attachmentId: z.string() }),
  z
    .object({
      kind: z.literal('mask'),
      grid: gridSchema,
      runs: z.array(z.int().min(0)),
      /** The segment that it is a copy of. Release 0.1.0 did not say. */
      origin: z.object({ seriesId: z.string(), segmentId: z.string(), methods: z.array(z.string()) }).optional(),
    })
    .refine(({ grid }) => voxelCount(grid) <= 2 ** 31, 'The mask is too large.')
    .refine(
      ({ grid, runs }) => runs.reduce((a, b) => a + b, 0) === voxelCount(grid),
      'The mask does not fit its grid.',
    ),
]);

export const MIRRORED_SIDES = {
  left: 'left side onto the right',
  right: 'right side onto the left',
  both: 'the whole object',
} as const;

const mirrorSchema = z.object({
  /** The plane, in patient space. Its unit normal points to the patient's left. */
  point: vec3Schema,
  normal: vec3Schema,
  /** The side that is taken. Only a source that has voxels of its own can be halved. */
  side: z.enum(['left', 'right', 'both']),
});
export type Mirror = z.infer<typeof mirrorSchema>;

export const reflected = (place: Vec3, { point, normal }: Omit<Mirror, 'side'>): Vec3 =>
  addScaled(place, normal, -2 * dot(subtract(place, point), normal));

export const MOST_TRIANGLES = 4_000_000;

/** Everything that decides a mesh, so that it can be made again. */
export const recipeSchema = z.object({
  source: sourceSchema,
  /** Which connected parts stay. `large` drops specks and cavities; a point keeps the part nearest to it. */
  keep: z.union([z.enum(['all', 'large', 'largest']), vec3Schema]).default('all'),
  /** The parts nearest to these points go. */
  without: z.array(vec3Schema).default([]),
  /** The size of the bumps that are smoothed away, in millimetres. Null chooses it from the voxel size. */
  smoothing: z.number().min(0).max(10).nullable().default(null),
  /** The mesh is simplified to about this many. Null keeps all. */
  triangles: z.int().min(100).max(MOST_TRIANGLES).nullable().default(500_000),
  /** Makes it a mirror image, after all else. */
  mirror: mirrorSchema.optional(),
});

export type Recipe = z.infer<typeof recipeSchema>;
export type RecipeInput = z.input<typeof recipeSchema>;
export type Source = Recipe['source'];
export type MaskSource = Extract<Source, { kind: 'mask' }>;
export type ThresholdSource = z.infer<typeof thresholdSchema>;

export const MESH_FORMATS = ['stl', 'obj', 'ply'] as const;
export type MeshFormat = (typeof MESH_FORMATS)[number];
