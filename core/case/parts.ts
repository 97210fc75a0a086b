import { z } from 'zod';
import { annotationSchema } from '../annotations/annotation';
import type { DiffusionMaps } from '../api/diffusion';
import type { TensorField } from '../diffusion/tensor';
import { cameraSchema, rigidSchema, vec3Schema } from '../geometry/schema';
import { framedSceneSchema, objectSchema } from '../illustration/scene';
import { cellSchema, sheetSchema, type Cell } from '../print/sheet';
import { maskBytes, maskOfBytes } from '../segment/bit-mask';
import { segmentSchema, type Segment } from '../segment/segment';
import { packFilled, unpackFilled } from '../segment/sparse-bytes';
import type { Histogram } from '../tone/histogram';
import { mappingSchema } from '../tone/mapping';
import { curvedLookSchema, pathSchema } from '../vessel/path';
import { fusionSchema, viewSchema } from '../view/view';
import { screenSchema } from './screen-schema';

/** One kind of item in a case. Its name in `PARTS` stands in the saved files, and so never changes. */
export interface Part<Value> {
  /**
   * `work` is saved, and taken in from other windows. `display` is saved too, but each window keeps its own, and one
   * that cannot be written is no cause for alarm. `computed` comes from the voxels, and is not saved.
   */
  role: 'work' | 'display' | 'computed';
  undoable: boolean;
  /** From a file's JSON and bytes. It throws on what it cannot read. New fields need defaults. */
  decode(json: unknown, bytes: Uint8Array): Value;
  /** By default the value is its own JSON. */
  encode?(value: Value): { value: unknown; bytes: Uint8Array };
  /** For the list of work whose series is not open. Without it the item waits unlisted. */
  describe?(value: Value): string;
}

const work = <Value>(schema: z.ZodType<Value>, describe?: (value: Value) => string): Part<Value> => ({
  role: 'work',
  undoable: true,
  decode: (json) => schema.parse(json),
  describe,
});

const display = <Value>(schema: z.ZodType<Value>, undoable = false): Part<Value> => ({
  ...work(schema),
  role: 'display',
  undoable,
});

const computed = <Value>(): Part<Value> => ({ ...work<Value>(z.never()), role: 'computed', undoable: false });

export const MOST_PANES = 6;

const segment: Part<Segment> = {
  role: 'work',
  undoable: true,
  decode(json, bytes) {
    const info = segmentSchema.parse(json);
    return { ...info, ...maskOfBytes(info.grid, bytes) };
  },
  // Release 0.1.0 reads no segment that lacks `edit`.
  encode: (value) => ({ value: { ...segmentSchema.parse(value), edit: '' }, bytes: maskBytes(value) }),
  describe: ({ name }) => `Segment “${name}”`,
};

const cell: Part<Cell> = {
  role: 'work',
  undoable: true,
  decode(json, bytes) {
    const { contents, ...rest } = cellSchema.parse(json);
    return { ...rest, contents: contents && { ...contents, segments: unpackFilled(contents.segments, bytes) } };
  },
  encode({ contents, ...rest }) {
    const { segments, bytes } = packFilled(contents?.segments ?? []);
    return { value: { ...rest, contents: contents && { ...contents, segments } }, bytes };
  },
};

export const PARTS = {
  annotation: work(annotationSchema, ({ label }) => `Annotation “${label}”`),
  segment,
  path: work(pathSchema, ({ name }) => `Path “${name}”`),
  /** By path. */
  'path-look': display(curvedLookSchema),
  /** By the fixed and the moving series. */
  registration: work(
    z.object({
      fixedId: z.string(),
      movingId: z.string(),
      pairs: z.array(z.object({ fixed: vec3Schema, moving: vec3Schema })),
      /** From the fixed series' patient space to the moving one's. */
      transform: rigidSchema,
      /** In millimetres: the landmarks' root mean square, or an automatic fit's `misfit`. */
      residual: z.number(),
      /** Of one that was found from the voxels, and so has no pairs. */
      automatic: z.object({ overlap: z.number(), poor: z.boolean() }).nullable().default(null),
    }),
    () => 'Registration',
  ),
  /** By series: the time point that is subtracted from it. The host makes a derived series of that. */
  subtraction: work(z.object({ seriesId: z.string(), time: z.int().min(0) }), () => 'Subtraction'),
  'scene-object': work(
    z.object({ frame: z.string(), object: objectSchema }),
    ({ object }) => `Surface “${object.name}”`,
  ),
  /** A frame's camera and shading, kept by each series that has objects in it, as it may be opened alone. */
  scene: work(framedSceneSchema),
  sheet: work(sheetSchema),
  'sheet-cell': cell,
  /** Makes one case of two studies' records. Only with `patients` may both name somebody. */
  join: work(z.object({ patients: z.boolean() })),
  // These make up a view. They are by series and group, and the last two by plane too.
  mapping: work(z.object({ kind: z.enum(['slice', 'volume']), mapping: mappingSchema })),
  panes: work(z.array(mappingSchema).min(2).max(MOST_PANES)),
  fusion: work(fusionSchema, () => 'Fusion'),
  position: display(z.object({ crosshair: vec3Schema, time: z.int().min(0), smooth: z.boolean() })),
  rendering: display(
    viewSchema
      .pick({ seriesId: true, projection: true, hideTable: true, cut: true, embedded: true, hidden: true })
      .extend({
        presentationId: z.string().nullable().default(null),
        /** The user has taken off the series that a hanging protocol laid over it. */
        unfused: z.boolean().default(false),
      }),
    true,
  ),
  /** While `fitted`, the camera follows the viewport's size. */
  camera: display(z.object({ camera: cameraSchema, fitted: z.boolean() })),
  /** By study. */
  screen: display(screenSchema),
  /** By series: what its default mappings come from. It is that of the first slice until it is `complete`. */
  histogram: computed<{ histogram: Histogram; complete: boolean }>(),
  /** By diffusion series. */
  'tensor-fit': computed<{ maps: DiffusionMaps; field: TensorField }>(),
};

export type PartName = keyof typeof PARTS;
export type ValueOf<Name extends PartName> = (typeof PARTS)[Name] extends Part<infer Value> ? Value : never;

export const PART_NAMES = Object.keys(PARTS) as PartName[];

export const partOf = (name: PartName): Part<unknown> => PARTS[name];
