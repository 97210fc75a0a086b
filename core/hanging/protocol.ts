import { z } from 'zod';
import { PLANES } from '../geometry/planes';
import { projectionSchema } from '../projection/projection';
import { VIEW_PLANES } from '../view/view';

export const LAYOUT_SIDES = [1, 2, 3] as const;

/** Which of a study's series, or of its radiographs, is meant. What is left out does not matter. */
const wantedSchema = z
  .object({
    modalities: z.array(z.string()),
    volume: z.boolean(),
    acquiredPlane: z.enum(PLANES),
    /** Most of its words must be in the series' description. */
    description: z.string(),
    laterality: z.string(),
    viewNames: z.array(z.string()),
    /** It has the first viewport's frame of reference. */
    sameFrame: z.boolean(),
    /** It is of an earlier study, and where no modality is named, like the first viewport's. */
    prior: z.boolean(),
    /** The one that covers most of the patient goes first. */
    longest: z.boolean(),
    /** Which of those that suit, from 0. */
    nth: z.int().min(0),
  })
  .partial();
export type Wanted = z.infer<typeof wantedSchema>;

/** How a view starts. What the user then sets takes its place. */
export const lookSchema = z
  .object({
    invert: z.boolean(),
    /** In HU, and so for CT only. */
    window: z.object({ center: z.number(), width: z.number().positive() }),
    projection: projectionSchema,
    /** A 3D view turns by itself. */
    spin: z.boolean(),
    /** Of a radiograph: the patient's directions at the right and the bottom edge. */
    edges: z.tuple([z.string(), z.string()]),
    /** The viewport's edge that the picture touches. */
    against: z.enum(['left', 'right']),
  })
  .partial();
export type Look = z.infer<typeof lookSchema>;

const slotSchema = z.object({
  series: wantedSchema,
  /** By default the one that the first viewport has, for a prior, and else the acquired one. */
  plane: z.enum(VIEW_PLANES).optional(),
  fused: wantedSchema.optional(),
  look: lookSchema.optional(),
});
export type Slot = z.infer<typeof slotSchema>;

/** A hanging protocol: what stands in which viewport. It names no patient and no series. */
export const protocolSchema = z.object({
  name: z.string(),
  /** It is not chosen for a study that names another. */
  bodyPart: z.string().optional(),
  /** Without it the layout is as large as what was found. */
  grid: z.object({ rows: z.literal(LAYOUT_SIDES), columns: z.literal(LAYOUT_SIDES) }).optional(),
  /** Row by row. */
  viewports: z.array(slotSchema.nullable()).max(9),
  /** How many must find a series. By default all. */
  fewest: z.int().min(1).optional(),
  /** Whether its slices start at one scale. */
  oneScale: z.boolean().optional(),
  linkWindow: z.boolean().optional(),
});
export type Protocol = z.infer<typeof protocolSchema>;
