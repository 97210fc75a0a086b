import { z } from 'zod';
import { vec3Schema } from '../geometry/schema';
import { LAYOUT_SIDES, lookSchema } from '../hanging/protocol';
import { lesionSchema } from '../tone/lesions';
import { VIEW_PLANES } from '../view/view';

/**
 * Names one view of a series. The views of one `group` share their crosshair, window, time point and fusion. Read has
 * group 0, and a further one for each viewport that shows a plane a second time. Group `fused` is group 0 with
 * a fusion of its own.
 */
const viewKeySchema = z.object({
  seriesId: z.string(),
  plane: z.enum(VIEW_PLANES),
  group: z.union([z.int().min(0), z.literal(['compare', 'fused'])]),
  /** From a hanging protocol, with the series that lies over this one and the one whose scale it takes. */
  start: lookSchema.extend({ fusedId: z.string(), scaleOfId: z.string() }).partial().optional(),
});
export type ViewKey = z.infer<typeof viewKeySchema>;

export const isSameView = (a: ViewKey | null | undefined, b: ViewKey): boolean =>
  a?.seriesId === b.seriesId && a.plane === b.plane && a.group === b.group;

export const WORKSPACES = ['read', 'compare', 'illustrate', 'print', 'layers'] as const;
export type WorkspaceId = (typeof WORKSPACES)[number];

export const ARRANGEMENTS = {
  panes: 'Side by side',
  wipe: 'Wipe',
  difference: 'Difference',
  overview: 'All operators',
  gallery: 'Gallery',
} as const;
export type Arrangement = keyof typeof ARRANGEMENTS;

/** What a case has on the screen. */
export const screenSchema = z.object({
  /** When it was last changed, in milliseconds. Each study keeps the screen that it was last on, and the newest counts. */
  at: z.number(),
  workspace: z.enum(WORKSPACES).catch('read'),
  /** The series that was chosen last, or the attachment of a case that has none. */
  focusId: z.string(),
  layout: z.object({
    rows: z.literal(LAYOUT_SIDES),
    columns: z.literal(LAYOUT_SIDES),
    /** Whether a series that is chosen takes all viewports, in three planes and 3D. Else it goes to the active one. */
    hanging: z.boolean(),
    /** The name of the hanging protocol that has filled it. */
    protocol: z.string().optional(),
  }),
  /** Read's, row by row. Those past the layout's are kept, and come back with a larger one. */
  viewports: z.array(viewKeySchema.nullable()),
  active: z.int().min(0).default(0),
  maximised: z.boolean().default(false),
  showCrosshair: z.boolean().default(true),
  /** Whether scrolling one series scrolls the others. */
  linked: z.boolean().default(true),
  linkZoom: z.boolean().default(true),
  linkWindow: z.boolean().default(false),
  /** The 3D cursor: the point that was clicked last, in that series' patient space. */
  cursor: z.object({ seriesId: z.string(), point: vec3Schema }).nullable().default(null),
  preferSuv: z.boolean().default(true),
  showGlyphs: z.boolean().default(false),
  compare: z
    .object({
      key: viewKeySchema.nullable().default(null),
      active: z.int().min(0).default(1),
      arrangement: z.enum(Object.keys(ARRANGEMENTS) as Arrangement[]).default('panes'),
      /** As a share of the width. */
      wipeAt: z.number().min(0).max(1).default(0.5),
      /** The annotations that the numbers are taken over, in place of the foreground, and compared against. */
      regionId: z.string().default(''),
      againstId: z.string().default(''),
      lesion: lesionSchema.prefault({}),
      showsFidelity: z.boolean().default(false),
      /** Whether `overview` shows each operator's difference from the first pane's window. */
      showsDifferences: z.boolean().default(false),
      /** Null leaves it to the modality. */
      logAxis: z.boolean().nullable().default(null),
    })
    .prefault({}),
  /** Ids. One that names nothing counts as absent. */
  selected: z
    .object({
      annotation: z.string(),
      segment: z.string(),
      path: z.string(),
      object: z.string(),
      sheet: z.string(),
      cell: z.string(),
      document: z.string(),
    })
    .partial()
    .default({}),
});
export type Screen = z.infer<typeof screenSchema>;
export type Layout = Screen['layout'];
