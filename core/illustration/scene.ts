import { z } from 'zod';
import { orbitAxes, viewDirection, type Camera } from '../geometry/camera';
import { cameraSchema } from '../geometry/schema';
import { addScaled, scale } from '../geometry/vector';
import { extentAlong, type Mesh } from '../surface/mesh';
import { recipeSchema } from '../surface/recipe';
import { cutsSchema, NO_CUTS } from './cuts';
import { MARK_NAMES } from './marks';
import { migrateScene } from './migrate-scene';
import { attributesFor, attributesSchema, shadingOf, shadingSchema } from './shading';

export const STYLES = ['grey', 'stipple', 'hatching', 'colour'] as const;
export type Style = (typeof STYLES)[number];

/** What the shading map changes in the colour style. */
export const COLOUR_CHANNELS = ['brightness', 'saturation', 'hue', 'transparency'] as const;

export const MOST_OBJECTS = 250;

export const appearanceSchema = z.object({
  colour: z.string().regex(/^#[0-9a-f]{6}$/i),
  visible: z.boolean().default(true),
  style: z.enum(STYLES).default('colour'),
  /** Its kind of mark in ink. Null leaves that to `withMarks`. */
  mark: z.enum(MARK_NAMES).nullable().default(null),
  channel: z.enum(COLOUR_CHANNELS).default('brightness'),
  opacity: z.number().min(0).max(1).default(1),
  /** Objects that matter less than the most important visible one fade. */
  importance: z.number().min(0).max(1).default(1),
});

export const objectSchema = appearanceSchema.extend({
  id: z.string(),
  name: z.string(),
  recipe: recipeSchema,
  /** Whether its outline shows on the slices of the series in the scene's frame. */
  onSlices: z.boolean().default(false),
});

export const SCENE_VERSION = 2;

const lookSchema = z.object({
  version: z.literal(SCENE_VERSION),
  attributes: attributesSchema,
  /** What is drawn. Moving an attribute sets some of these. */
  shading: shadingSchema,
  camera: cameraSchema.omit({ eyeDistance: true }),
  cuts: cutsSchema,
  /** Whether objects of one ink style get different marks. */
  distinctMarks: z.boolean(),
  legend: z.boolean(),
});

/** An illustration of any version, as plain data. Its camera is orthographic. */
export const sceneSchema = z.preprocess(
  migrateScene,
  lookSchema.extend({ objects: z.array(objectSchema).max(MOST_OBJECTS) }),
);

/** As a case keeps it: for one frame of reference, and apart from its objects. */
export const framedSceneSchema = z.preprocess(migrateScene, lookSchema.extend({ frame: z.string() }));

export type Appearance = z.infer<typeof appearanceSchema>;
export type SceneObject = z.infer<typeof objectSchema>;
export type Scene = z.infer<typeof sceneSchema>;

export function emptyScene(): Scene {
  const attributes = attributesFor(0);
  const camera = { center: [0, 0, 0], ...orbitAxes(0, 0), fov: 300 } as const;
  return {
    version: SCENE_VERSION,
    objects: [],
    attributes,
    shading: shadingOf(attributes),
    camera,
    cuts: NO_CUTS,
    distinctMarks: true,
    legend: true,
  };
}

export const isSeen = ({ visible, opacity }: Appearance): boolean => visible && opacity > 0;

/** A camera with these axes that holds the meshes in a picture of this width over height, with a margin. */
export function fitMeshes(meshes: readonly Mesh[], { right, up }: Pick<Camera, 'right' | 'up'>, aspect = 1): Camera {
  const axes = [right, up, viewDirection({ right, up })];
  const extents = axes.map((axis) => extentAlong(meshes, axis));
  const center = extents.reduce((sum, [low, high], axis) => addScaled(sum, axes[axis], (low + high) / 2), scale(up, 0));
  const [width, height] = extents.map(([low, high]) => high - low);
  return { center, right, up, fov: 1.12 * Math.max(width / Math.max(1, aspect), height * Math.min(1, aspect), 0.5) };
}

/** Names the coordinates that a series or an attachment lies in. It means something only inside a case: anonymisers reuse frames' UIDs. */
export const frameOf = (item: { id: string; frameOfReference: string }): string =>
  item.frameOfReference ? `frame ${item.frameOfReference}` : `file ${item.id}`;
