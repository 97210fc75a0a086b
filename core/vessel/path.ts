import { z } from 'zod';
import { cameraSchema, vec3Schema } from '../geometry/schema';
import { distance, type Vec3 } from '../geometry/vector';
import { projectionSchema } from '../projection/projection';
import type { SeriesInfo } from '../study/series';
import { isVolume } from '../view/defaults';
import { lengthOf, lineOf, resample, splineThrough, stepFor, type Line } from './line';

/** Of a lumen's outline. The first follows the station's normal. */
export const SPOKES = 32;
export const MOST_ANCHORS = 200;
export const MOST_NAME_LENGTH = 100;

/**
 * The lumen across one point of the line: its radius in millimetres along each spoke. It is `open` where it has no
 * closed edge, as at a branch or the end of the scan, and `empty` where the line meets no contrast.
 */
const sectionSchema = z.union([z.array(z.number().min(0)).length(SPOKES), z.literal(['open', 'empty'])]);
export type Section = z.infer<typeof sectionSchema>;

export const pointsSchema = z.array(vec3Schema).max(4000);

export const MARKS = ['reference', 'lesion', 'from', 'to'] as const;
export type Mark = (typeof MARKS)[number];

/** A vessel's centreline, or a line that is drawn freely. All points are in its series' patient space. */
export const pathSchema = z
  .object({
    id: z.string(),
    seriesId: z.string(),
    time: z.int().min(0),
    name: z.string(),
    kind: z.enum(['vessel', 'free']),
    /** What the user has clicked, from start to end. */
    anchors: z.array(vec3Schema).min(1).max(MOST_ANCHORS),
    /** Evenly spaced. There are none until it has two anchors. */
    points: pointsSchema,
    /** Of a vessel: one for each point. */
    sections: z.array(sectionSchema),
    /** Each stands at the line's nearest place, so that it stays with its anatomy when the line changes. */
    marks: z.partialRecord(z.enum(MARKS), vec3Schema).default({}),
  })
  .refine(({ points, sections }) => points.length !== 1 && [0, points.length].includes(sections.length));
export type Path = z.infer<typeof pathSchema>;
export type Trace = Pick<Path, 'points' | 'sections'>;

export const LAYOUTS = { straightened: 'Straightened', stretched: 'Stretched' } as const;

/** How a line and what lies beside it are laid flat. */
export const unfoldingSchema = z.object({
  layout: z.enum(['straightened', 'stretched']).default('straightened'),
  /** In degrees, about the line. */
  angle: z.number().default(0),
  /** Of the band that is shown, in millimetres. */
  width: z.number().positive().default(60),
});
export type Unfolding = z.infer<typeof unfoldingSchema>;

export const curvedLookSchema = unfoldingSchema.extend({
  projection: projectionSchema.prefault({ mode: 'slice' }),
  /** In the flat picture's space. Null fits the band. */
  camera: cameraSchema.nullable().default(null),
  showsLine: z.boolean().default(true),
});
export type CurvedLook = z.infer<typeof curvedLookSchema>;

export const lineOfPath = ({ points }: Pick<Path, 'points'>): Line | null =>
  points.length > 1 ? lineOf(points) : null;

/** Why a series can have no path, if it cannot. */
export function pathObstacle(info: SeriesInfo): string | null {
  if (!isVolume(info)) return 'it is no volume';
  if (info.layout.type === 'rgba') return 'it is in colour';
  return info.calibration === 'none' ? 'it has no spacing in millimetres' : null;
}

/** A smooth line through the anchors. `finest` is the smallest voxel spacing. */
export function freeTrace(anchors: readonly Vec3[], finest: number): Trace {
  const curve = splineThrough(anchors);
  return { points: curve.length < 2 ? [] : resample(curve, stepFor(lengthOf(curve), finest)), sections: [] };
}

/** With one more anchor: between the two neighbours that it lies between, or else at the end, or `eitherEnd` that is nearer. */
export function withAnchor(anchors: readonly Vec3[], point: Vec3, eitherEnd: boolean): Vec3[] {
  const away = anchors.map((anchor) => distance(anchor, point));
  let index = eitherEnd && away[0] < away.at(-1)! ? 0 : anchors.length;
  let least = index === 0 ? away[0] : away.at(-1)!;
  for (let n = 1; n < anchors.length; n++) {
    const span = distance(anchors[n - 1], anchors[n]);
    const detour = away[n - 1] + away[n] - span;
    if (Math.max(away[n - 1], away[n]) < span && detour < least) [index, least] = [n, detour];
  }
  return anchors.toSpliced(index, 0, point);
}
