import { z } from 'zod';
import { vec3Schema } from '../geometry/schema';
import { RENDER_MODES } from './modes';
import type { RenderMode } from './modes/render-mode';
import { transferFunctionSchema } from './transfer-function';

export type Mode = keyof typeof RENDER_MODES;
export const MODES = Object.keys(RENDER_MODES) as readonly Mode[];

export const modeOf = ({ mode }: { mode: Mode }): RenderMode => RENDER_MODES[mode];

export const modesWhere = (test: (mode: RenderMode) => boolean): Mode[] =>
  MODES.filter((mode) => test(RENDER_MODES[mode]));

export const MODE_NAMES = Object.fromEntries(MODES.map((mode) => [mode, RENDER_MODES[mode].name])) as Record<
  Mode,
  string
>;

/** In the order of the shaders' `weightShape`. */
export const DEPTH_WEIGHT_SHAPES = ['linear', 'exp', 'exp2'] as const;

export const depthWeightSchema = z.object({
  shape: z.enum(DEPTH_WEIGHT_SHAPES).default('linear'),
  start: z.number().default(0.2),
  end: z.number().default(1.2),
  density: z.number().min(0).default(1),
});
export type DepthWeight = z.infer<typeof depthWeightSchema>;

/** What a ray does with its samples. Values are in the series' own units. */
export const projectionSchema = z.object({
  mode: z.enum(MODES),
  /** The total thickness in millimetres, centred on the camera's centre. Null takes the whole volume. */
  slab: z.number().positive().nullable().default(null),
  /** Samples per smallest voxel spacing. Steep transfer functions show bands at 1. */
  oversampling: z.number().min(0.25).max(8).default(1),
  depthWeight: depthWeightSchema.prefault({}),
  /** Of the local MIP and the isosurface. */
  threshold: z.number().default(0),
  /** Volume rendering needs one. With one, mip, dmip and lmip take the maximum of its opacity. */
  transfer: transferFunctionSchema.nullable().default(null),
  /** Whether each sample is tone mapped before it is classified. If not, the composited colour is. */
  toneFirst: z.boolean().default(false),
  lighting: z.boolean().default(true),
  /** Lights a volume rendering with ambient occlusion and soft shadows, in place of the headlight. */
  cinematic: z.boolean().default(false),
  /** Whether a volume rendering shows the view's segments inside it, and not laid over it. */
  colourSegments: z.boolean().default(false),
  /** The part that is kept, as shares of the grid's three axes. */
  crop: z.object({ low: vec3Schema, high: vec3Schema }).nullable().default(null),
  /** What lies on the side that the normal points to is cut away. */
  clip: z.object({ point: vec3Schema, normal: vec3Schema }).nullable().default(null),
});
export type Projection = z.infer<typeof projectionSchema>;

export const makeProjection = (given: z.input<typeof projectionSchema>): Projection => projectionSchema.parse(given);

export const isClassified = (projection: Projection): boolean =>
  projection.transfer !== null && modeOf(projection).transfer !== 'none';

export const isCinematic = (projection: Projection): boolean =>
  projection.cinematic && projection.lighting && modeOf(projection).takesLighting && isClassified(projection);

/** Whether rays give colour, and not a value. */
export const givesColour = (projection: Projection): boolean =>
  modeOf(projection).hasOwnColour || isClassified(projection);

/** d(z), with z from 0 (near) to 1 (far). */
export function depthWeightAt({ shape, start, end, density }: DepthWeight, z: number): number {
  if (shape === 'linear') return Math.min(1, Math.max(0, (end - z) / Math.max(1e-6, end - start)));
  return Math.exp(shape === 'exp' ? -density * z : -((density * z) ** 2));
}

/** A headlight, lighting both sides of a surface. Its sum passes 1 in highlights, which tone mapping can use. */
export const LIGHT = { ambient: 0.25, diffuse: 0.75, specular: 0.25, shininess: 24 } as const;

export const SURFACE_COLOUR = [0.93, 0.88, 0.78] as const;

/** Compositing stops at this opacity: what lies behind could change less than one grey level. */
export const OPAQUE = 0.997;

/** Halvings of the step that find an isosurface. */
export const REFINEMENTS = 6;
