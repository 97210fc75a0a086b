import { InputError } from '@core/errors';

/** Evenly spaced slices that stand for some parallel planes. */
export interface PlaneStack {
  /** The first slice's height and the step to the next, in millimetres. */
  first: number;
  step: number;
  /** For each slice, the height of the plane that it shows, or null between separate parts. */
  heights: (number | null)[];
}

/** Planes closer than this, in millimetres, are one. */
export const SAME_PLANE = 0.05;

const MOST_SLICES = 20_000;

export function distinctHeights(heights: number[], tolerance = SAME_PLANE): number[] {
  const distinct: number[] = [];
  for (const height of heights.toSorted((a, b) => a - b)) {
    if (!(height - distinct[distinct.length - 1] <= tolerance)) distinct.push(height);
  }
  return distinct;
}

const gapsOf = (heights: number[]): number[] => heights.slice(1).map((height, before) => height - heights[before]);

/** The lower median of the gaps between planes, or undefined where there is one plane. */
export function usualGap(heights: number[]): number | undefined {
  const gaps = gapsOf(distinctHeights(heights)).sort((a, b) => a - b);
  return gaps[(gaps.length - 1) >> 1];
}

/** Each plane stands for the slab half way to its neighbours. A plane that is missing leaves a gap. */
export function stackPlanes(given: number[], gap: number): PlaneStack {
  const planes = distinctHeights(given);
  const gaps = gapsOf(planes);
  const span = planes[planes.length - 1] - planes[0];
  if (!(span / gap < MOST_SLICES)) throw new InputError('its planes spread over too large a space.');
  // Heights are often rounded, so the step comes from the whole span.
  const even = span / gaps.reduce((sum, each) => sum + Math.max(1, Math.round(each / gap)), 0) || gap;
  const slots = planes.map((height) => (height - planes[0]) / even);
  if (slots.every((slot) => Math.abs(slot - Math.round(slot)) < 0.15)) {
    const heights = new Array<number | null>(Math.round(span / even) + 1).fill(null);
    slots.forEach((slot, plane) => (heights[Math.round(slot)] = planes[plane]));
    return { first: planes[0], step: even, heights };
  }
  // Among uneven slices, a gap is a missing plane only where it is wider than both the usual one and its neighbours.
  const reach = (side: number): number => {
    const beside = Math.max(gap, gaps[side - 1] ?? 0, gaps[side + 1] ?? 0);
    return (gaps[side] <= 1.5 * beside ? gaps[side] : gap) / 2;
  };
  const step = Math.max(span / 1000, Math.min(gap, ...gaps) / 3);
  const first = planes[0] - gap / 2 + step / 2;
  const heights = Array.from({ length: Math.round((span + gap) / step) }, (_, slice) => {
    const height = first + slice * step;
    return (
      planes.find((plane, at) => height >= plane - reach(at - 1) - 1e-6 && height <= plane + reach(at) + 1e-6) ?? null
    );
  });
  return { first, step, heights };
}
