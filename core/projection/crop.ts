// How the user changes a crop box. Places are shares of the grid's three axes.
import { indexToWorld, type Grid } from '../geometry/grid';
import { vectorOf, type Vec3 } from '../geometry/vector';
import { clamp } from '../numbers';
import type { Projection } from './projection';

export type Crop = NonNullable<Projection['crop']>;

export const WHOLE: Crop = { low: [0, 0, 0], high: [1, 1, 1] };

/** A face that is dragged stops so far from its opposite. */
const THINNEST = 0.01;

export const pointAtShares = (grid: Grid, shares: Vec3): Vec3 =>
  indexToWorld(
    grid,
    vectorOf((axis) => shares[axis] * grid.dimensions[axis] - 0.5),
  );

export const middleOf = ({ low, high }: Crop): Vec3 => vectorOf((axis) => (low[axis] + high[axis]) / 2);

/** Null where nothing is cropped. */
export function withRange(crop: Crop, axis: number, [from, to]: [number, number]): Crop | null {
  const low = vectorOf((n) => (n === axis ? from : crop.low[n]));
  const high = vectorOf((n) => (n === axis ? to : crop.high[n]));
  return low.every((share) => share === 0) && high.every((share) => share === 1) ? null : { low, high };
}

export function withFaceAt(crop: Crop, axis: number, face: keyof Crop, share: number): Crop | null {
  const [from, to] = [crop.low[axis], crop.high[axis]];
  return withRange(
    crop,
    axis,
    face === 'low' ? [clamp(Math.min(share, to - THINNEST)), to] : [from, clamp(Math.max(share, from + THINNEST))],
  );
}
