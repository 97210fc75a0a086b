import { z } from 'zod';
import { annotationSchema } from '../annotations/annotation';
import type { Size } from '../geometry/camera';
import { sizeSchema } from '../geometry/schema';
import { sceneSchema } from '../illustration/scene';
import { pointsSchema, unfoldingSchema } from '../vessel/path';
import { contentsSchema, type Contents } from '../view/contents';
import { viewSchema } from '../view/view';
import { boxSchema } from './page';
import { tableSchema } from './table';

/** Upright, in millimetres. */
export const PAPERS = {
  A4: { width: 210, height: 297 },
  A3: { width: 297, height: 420 },
  Letter: { width: 215.9, height: 279.4 },
} as const;
export type Paper = keyof typeof PAPERS;

export const paperSchema = z.enum(Object.keys(PAPERS) as Paper[]);

export const GRID_SIDES = [1, 2, 3] as const;
export const MOST_NOTES_LENGTH = 4000;

/** A printout's settings. It belongs to one study, and may show any study of that patient. */
export const sheetSchema = z.object({
  id: z.string(),
  studyId: z.string(),
  title: z.string().default(''),
  notes: z.string().default(''),
  paper: paperSchema.default('A4'),
  landscape: z.boolean().default(false),
  /** Null chooses the one that makes the pictures largest. */
  grid: z
    .object({ rows: z.literal(GRID_SIDES), columns: z.literal(GRID_SIDES) })
    .nullable()
    .default(null),
  anonymous: z.boolean().default(false),
  blackAndWhite: z.boolean().default(false),
  dpi: z.literal([300, 600]).default(300),
  /** They follow the pictures and the notes. */
  tables: z.array(tableSchema).default([]),
});
export type Sheet = z.infer<typeof sheetSchema>;

export const FRAMINGS = {
  objects: 'Fit the objects',
  view: 'As on the screen',
  fill: 'Fill the cell',
  true: 'True size',
} as const;
export type Framing = keyof typeof FRAMINGS;

const subjectSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('view'), view: viewSchema, preferSuv: z.boolean() }),
  /** The camera of its `view` is in flat space, as are the cell's annotations. */
  z.object({
    kind: z.literal('curved'),
    view: viewSchema,
    preferSuv: z.boolean(),
    points: pointsSchema.min(2),
    unfolding: unfoldingSchema,
    name: z.string(),
    findings: z.array(z.string()),
    cautions: z.array(z.string()),
  }),
  /** `seriesId` names the series whose space it lies in, or a mesh. */
  z.object({ kind: z.literal('scene'), scene: sceneSchema, seriesId: z.string() }),
]);
export type Subject = z.infer<typeof subjectSchema>;

/** A view as it was when it was added, with what was drawn over it. Later changes to the view do not reach it. */
export const cellSchema = z.object({
  id: z.string(),
  sheetId: z.string(),
  /** Cells stand in this order. */
  place: z.number(),
  caption: z.string().default(''),
  framing: z.enum(Object.keys(FRAMINGS) as Framing[]).default('view'),
  annotated: z.boolean().default(true),
  /** Whether a fused view has the fused series' bar. A cell that release 0.1.0 wrote keeps the first series'. */
  fusedBar: z.boolean().default(false),
  subject: subjectSchema,
  /** What the view held when it was added. Null for an illustration, and in a cell that release 0.1.0 wrote. */
  contents: contentsSchema.nullable().default(null),
  /** Of its viewport, in pixels. */
  size: sizeSchema,
  /** Of an illustration: the part of the viewport that its objects and annotations take. */
  drawn: boxSchema.nullable().default(null),
  annotations: z.array(
    z.object({ annotation: annotationSchema, text: z.array(z.string()), hidden: z.array(z.boolean()) }),
  ),
  /** Of surfaces on a slice: the ends of short lines, as x and y in the viewport's pixels. */
  outlines: z.array(
    z.object({ name: z.string(), colour: z.string().regex(/^#[0-9a-f]{6}$/i), segments: z.array(z.number()) }),
  ),
});
export type Cell = Omit<z.infer<typeof cellSchema>, 'contents'> & { contents: Contents | null };

/** One moment of a view, with what was drawn over it. A cell, a saved picture and a film's frame are each made of one. */
export type Snapshot = Pick<Cell, 'subject' | 'size' | 'contents' | 'annotations' | 'outlines' | 'caption'>;

export const seriesIdOf = (subject: Subject): string =>
  subject.kind === 'scene' ? subject.seriesId : subject.view.seriesId;

export const NO_CONTENTS: Contents = { segments: [], measurements: [], surfaces: [], glyphs: null };

export function pageSizeOf({ paper, landscape }: Pick<Sheet, 'paper' | 'landscape'>): Size {
  const { width, height } = PAPERS[paper];
  return landscape ? { width: height, height: width } : { width, height };
}

export const dotsIn = (millimetres: number, dpi: number): number => Math.round((millimetres * dpi) / 25.4);
