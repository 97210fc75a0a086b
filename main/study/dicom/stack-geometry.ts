import type { Grid } from '@core/geometry/grid';
import { addScaled, cross, distance, dot, normalize, scale, subtract, type Vec3 } from '@core/geometry/vector';
import { formatValue } from '@core/numbers';
import type { Frame, Plane } from './image';

export type PlacedFrame = Frame & { plane: Plane };

export const normalOf = ({ across, down }: Plane): Vec3 => normalize(cross(across, down));

/** Millimetres from a reference frame, along its normal. */
export const depthOf = ({ plane }: PlacedFrame, reference: PlacedFrame): number =>
  dot(subtract(plane.position, reference.plane.position), normalOf(reference.plane));

/** Whether a frame's far corner would move by less than half a pixel if it were given the other's axes. */
export function sameAxes(a: PlacedFrame, b: PlacedFrame): boolean {
  const { columns, rows } = a.pixels.format;
  const across = distance(scale(a.plane.across, a.spacing[0]), scale(b.plane.across, b.spacing[0]));
  const down = distance(scale(a.plane.down, a.spacing[1]), scale(b.plane.down, b.spacing[1]));
  return Math.max(across * columns, down * rows) < Math.min(...a.spacing) / 2;
}

/** Millimetres. Frames farther apart are two slices, however large their pixels. */
const SAME_DEPTH = 0.02;

/** Frames with the same axes, gathered by position and ordered along their normal. */
export function byPosition(frames: PlacedFrame[]): PlacedFrame[][] {
  const normal = normalOf(frames[0].plane);
  const tolerance = Math.min(SAME_DEPTH, Math.min(...frames[0].spacing, frames[0].thickness ?? Infinity) / 50);
  const sorted = frames
    .map((frame) => ({ frame, depth: dot(frame.plane.position, normal) }))
    .sort((a, b) => a.depth - b.depth);
  const positions: PlacedFrame[][] = [];
  let reached = -Infinity;
  for (const { frame, depth } of sorted) {
    if (depth - reached > tolerance) {
      positions.push([]);
      reached = depth;
    }
    positions[positions.length - 1].push(frame);
  }
  return positions;
}

/** Whether a frame lies within half a pixel of the line through two others, which is the normal where they are one. */
export function onLine(frame: PlacedFrame, first: PlacedFrame, last: PlacedFrame): boolean {
  const normal = normalOf(first.plane);
  const step = first === last ? normal : subtract(last.plane.position, first.plane.position);
  const share = dot(subtract(frame.plane.position, first.plane.position), normal) / dot(step, normal);
  return distance(frame.plane.position, addScaled(first.plane.position, step, share)) < Math.min(...frame.spacing) / 2;
}

/** Positions are often rounded to a tenth of a millimetre. */
const ROUNDING = 0.101;

/** The grid through slices that are ordered along one line. Under gantry tilt that line is not their normal. */
export function stackGeometry(slices: PlacedFrame[]): { grid: Grid; slicePlaces?: number[]; warnings: string[] } {
  const [{ plane, spacing, thickness, pixels }] = slices;
  const normal = normalOf(plane);
  const span = subtract(slices[slices.length - 1].plane.position, plane.position);
  const step =
    slices.length > 1 ? scale(span, 1 / (slices.length - 1)) : scale(normal, thickness ?? Math.min(...spacing));
  const grid: Grid = {
    dimensions: [pixels.format.columns, pixels.format.rows, slices.length],
    origin: plane.position,
    axes: [scale(plane.across, spacing[0]), scale(plane.down, spacing[1]), step],
  };
  const meanGap = dot(step, normal);
  const places = slices.map((slice) => dot(subtract(slice.plane.position, plane.position), normal) / meanGap);
  const tolerance = Math.max(0.02, Math.min(0.1, ROUNDING / meanGap));
  if (places.every((place, n) => Math.abs(place - n) <= tolerance)) return { grid, warnings: [] };

  places[places.length - 1] = places.length - 1;
  const gaps = places
    .slice(1)
    .map((place, n) => (place - places[n]) * meanGap)
    .sort((a, b) => a - b);
  const [least, usual, most] = [gaps[0], gaps[(gaps.length - 1) >> 1], gaps[gaps.length - 1]];
  const multiples = gaps.every((gap) => gap > 0.9 * usual && Math.abs(gap / usual - Math.round(gap / usual)) < 0.1);
  const missing = multiples ? gaps.reduce((sum, gap) => sum + Math.round(gap / usual) - 1, 0) : 0;
  const cause =
    missing > 0 ? `${missing === 1 ? '1 slice seems' : `${missing} slices seem`} to be missing: the` : 'The';
  const range = `${formatValue(least)} to ${formatValue(most)} mm`;
  return {
    grid,
    slicePlaces: places,
    warnings: [`${cause} slice gaps are uneven (${range}). 3D views interpolate across them.`],
  };
}
