/** What a mark is made of. ink.glsl numbers them alike. */
export const MARK_SHAPES = ['dots', 'rings', 'straight', 'strokes', 'crossed', 'dashes', 'waves'] as const;

interface MarkKind {
  label: string;
  shape: (typeof MARK_SHAPES)[number];
  /** Times the shading's dot size or stroke spacing. */
  size: number;
  /** Of the lines on the object's cut faces, in degrees from the horizontal, so that nested faces differ too. */
  ruling: number;
}

/** The kinds of mark in ink. They are given out in this order, in which each differs most from those before it. */
export const MARKS = {
  dots: { label: 'Dots', shape: 'dots', size: 1, ruling: 50 },
  strokes: { label: 'Strokes', shape: 'strokes', size: 1, ruling: 130 },
  rings: { label: 'Rings', shape: 'rings', size: 3.2, ruling: 10 },
  crossed: { label: 'Crossed strokes', shape: 'crossed', size: 1.5, ruling: 85 },
  dashes: { label: 'Dashes', shape: 'dashes', size: 1.3, ruling: 30 },
  waves: { label: 'Waves', shape: 'waves', size: 1.6, ruling: 112 },
  spots: { label: 'Large dots', shape: 'dots', size: 2.6, ruling: 70 },
  bands: { label: 'Broad strokes', shape: 'strokes', size: 2.6, ruling: 158 },
  straight: { label: 'Straight strokes', shape: 'straight', size: 1, ruling: 130 },
} satisfies Record<string, MarkKind>;

export type Mark = keyof typeof MARKS;
export const MARK_NAMES = Object.keys(MARKS) as Mark[];

/** Straight strokes look too like the curved ones to tell two objects apart. */
const GIVEN_OUT = MARK_NAMES.filter((mark) => mark !== 'straight');

export const isInked = ({ style }: { style: string }): boolean => style === 'stipple' || style === 'hatching';

export type Marked<Item> = Item & { mark: Mark };

/**
 * Gives a mark to each object whose user has chosen none: that of its style if it is free, else the least used. Those
 * in ink choose first, and hidden ones count, so that hiding one changes no other. Unless marks are `distinct`, all
 * objects of one ink style look alike.
 */
export function withMarks<Item extends { style: string; mark: Mark | null }>(
  objects: readonly Item[],
  distinct: boolean,
): Marked<Item>[] {
  const alike = (object: Item): Mark | null =>
    distinct || !isInked(object) ? null : object.style === 'hatching' ? 'straight' : 'dots';
  const marks = new Map(objects.map((object) => [object, object.mark ?? alike(object)]));
  const uses = (mark: Mark): number =>
    [...marks.values()].filter((used) => (used === 'straight' ? 'strokes' : used) === mark).length;
  for (const object of [...objects.filter(isInked), ...objects].filter((some) => !marks.get(some))) {
    const own = object.style === 'hatching' ? 'strokes' : 'dots';
    marks.set(object, marks.get(object) ?? GIVEN_OUT.reduce((a, b) => (uses(b) < uses(a) ? b : a), own));
  }
  return objects.map((object) => ({ ...object, mark: marks.get(object)! }));
}
