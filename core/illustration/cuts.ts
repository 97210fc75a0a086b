import { z } from 'zod';
import { vec3Schema } from '../geometry/schema';
import { length } from '../geometry/vector';

export const MOST_PLANES = 6;

/** The ids of the objects that a cut leaves whole. One that is added later is cut. */
const spared = z.array(z.string());

const planeSchema = z.object({
  /** In patient space. */
  point: vec3Schema,
  /** A unit vector, towards the side that is removed. */
  normal: vec3Schema.refine((normal) => Math.abs(length(normal) - 1) < 1e-3),
  active: z.boolean(),
  spared,
});

/** An opening towards the viewer, through all that lies in front of one object. */
const cutawaySchema = z.object({
  focusId: z.string(),
  /** Millimetres round the focus. */
  margin: z.number().min(0).max(60),
  spared,
});

/** What any one of them removes is gone. */
export const cutsSchema = z.object({
  planes: z.array(planeSchema).max(MOST_PLANES),
  cutaway: cutawaySchema.nullable(),
});

export type CutPlane = z.infer<typeof planeSchema>;
export type Cutaway = z.infer<typeof cutawaySchema>;
export type Cuts = z.infer<typeof cutsSchema>;

export const NO_CUTS: Cuts = { planes: [], cutaway: null };

interface Identified {
  id: string;
}

export const planeCuts = ({ active, spared }: CutPlane, { id }: Identified): boolean => active && !spared.includes(id);

/** The cut-away's focus among the objects that are seen. Without it there is no window. */
export const focusOf = <Item extends Identified>({ cutaway }: Cuts, seen: readonly Item[]): Item | undefined =>
  cutaway ? seen.find(({ id }) => id === cutaway.focusId) : undefined;

export const windowCuts = (cuts: Cuts, seen: readonly Identified[], { id }: Identified): boolean =>
  focusOf(cuts, seen) !== undefined && id !== cuts.cutaway?.focusId && !cuts.cutaway?.spared.includes(id);

export const isCut = (cuts: Cuts, seen: readonly Identified[], object: Identified): boolean =>
  cuts.planes.some((plane) => planeCuts(plane, object)) || windowCuts(cuts, seen, object);

/** What every picture of a cut scene says, lest a cut be taken for a defect. Null where nothing is cut. */
export function cutNotice<Item extends Identified>(
  cuts: Cuts,
  seen: readonly Item[],
  nameOf: (object: Item) => string,
): string | null {
  const planes = cuts.planes.filter((plane) => seen.some((object) => planeCuts(plane, object))).length;
  const focus = seen.some((object) => windowCuts(cuts, seen, object)) && focusOf(cuts, seen);
  const ways = [
    ...(planes > 0 ? [planes > 1 ? `${planes} planes` : 'a plane'] : []),
    ...(focus ? [`a window onto ${nameOf(focus)}`] : []),
  ];
  return ways.length > 0 ? `Cut by ${ways.join(' and ')}: parts are left out, and ruled faces are cuts` : null;
}
