import { z } from 'zod';
import { gridSchema } from '../geometry/schema';

export const WORK_VERSION = 1;

/** Of a study, a series or an attachment. */
export const idSchema = z.string().regex(/^[\w-]{1,64}$/);

/** A kind of item. Any name is stored, so a new kind needs no new version, and a release keeps those it does not know. */
const partSchema = z.string().regex(/^[a-z][a-z0-9-]{0,39}$/);

export const itemNameSchema = z.object({ part: partSchema, key: z.string().max(400) });
export type ItemName = z.infer<typeof itemNameSchema>;

/** What stays true of a series when a file is added or lost, and its id changes. */
const anchorSchema = z.object({
  studyId: z.string(),
  seriesUid: z.string(),
  frameOfReference: z.string(),
  /** Such as `CT #2`. It leaves out the description, which may name the patient. */
  name: z.string(),
  units: z.string(),
  timepoints: z.int(),
  /** With even slice gaps. Null where the images have no place in the patient. */
  grid: gridSchema.nullable(),
});
export type Anchor = z.infer<typeof anchorSchema>;

const itemSchema = itemNameSchema.extend({
  /** The studies, series and attachments that must be open for it to come back. */
  about: z.array(idSchema).min(1),
  /** By id, for each series that it names. Release 0.1.0 wrote none. */
  anchors: z.record(z.string(), anchorSchema).optional(),
  /** Items come back in this order. */
  added: z.number(),
  /** New with every write. */
  revision: z.string(),
  /** JSON, in the part's own schema. */
  value: z.unknown(),
});

/** One piece of saved work: an annotation, a mapping, a cell of a sheet. It is written and merged as a whole. */
export const workItemSchema = itemSchema.extend({
  bytes: z.custom<Uint8Array>((bytes) => bytes instanceof Uint8Array).optional(),
});
export type WorkItem = z.infer<typeof workItemSchema>;

/** In files the bytes are gzip, as Base64. */
const storedItemSchema = itemSchema.extend({ gzip: z.string().optional() });
export type StoredItem = z.infer<typeof storedItemSchema>;

/** The data folder has one such file for each item. An export has all of a study's items in one. */
export const workFileSchema = z.object({
  format: z.literal('halftone-work'),
  version: z.literal(WORK_VERSION),
  studyId: idSchema,
  items: z.array(storedItemSchema),
});
export type WorkFile = z.infer<typeof workFileSchema>;

export function workFileText(studyId: string, items: StoredItem[]): string {
  return `${JSON.stringify({ format: 'halftone-work', version: WORK_VERSION, studyId, items } satisfies WorkFile)}\n`;
}

/** `problem` continues a sentence that starts with the file's name. */
export function parseWorkFile(text: string): WorkFile | { problem: string } {
  try {
    const stored: unknown = JSON.parse(text.replace(/^\uFEFF/, ''));
    if (z.object({ version: z.int() }).parse(stored).version > WORK_VERSION)
      return { problem: 'was written by a newer Halftone' };
    return workFileSchema.parse(stored);
  } catch {
    return { problem: 'is damaged or holds no saved work' };
  }
}

export const nameOfItem = ({ part, key }: ItemName): string => `${part}/${key}`;
