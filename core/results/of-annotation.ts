import type { Annotation } from '../annotations/annotation';
import {
  sizeFigures,
  SPACING_BASES,
  uptakeFigures,
  valueFigures,
  type Figure,
  type Reading,
  type SeriesReading,
} from '../annotations/figures';
import { centerOf, ellipseAxes, SHAPES, type Quantity } from '../annotations/shapes';
import { movePoint, type Rigid } from '../geometry/rigid';
import { addScaled, distance, vectorOf, type Vec3 } from '../geometry/vector';
import type { Amount, Numbers, Outline } from './result';

const endsOf = (center: Vec3, axis: Vec3, radius: number): Vec3[] =>
  [-radius, radius].map((reach) => addScaled(center, axis, reach));

function regionOutline(annotation: Annotation): Outline | undefined {
  const { kind, points, right, up } = annotation;
  if (kind === 'polygon') return { kind, points };
  if (kind === 'ellipse') {
    const { center, a, b } = ellipseAxes(annotation);
    const axes = [endsOf(center, right, a), endsOf(center, up, b)];
    return { kind, points: (a < b ? axes.reverse() : axes).flat() };
  }
  if (kind !== 'sphere') return undefined;
  const axes = [0, 1, 2].map((along) => vectorOf((axis) => Number(axis === along)));
  return { kind: 'ellipsoid', points: axes.flatMap((axis) => endsOf(points[0], axis, distance(points[0], points[1]))) };
}

function linesOf({ kind, points }: Annotation, name: Figure['name']): Vec3[][] {
  if (SHAPES[kind].region) return [];
  const pairs = [points.slice(0, 2), points.slice(2)];
  if (kind !== 'axes') return kind === 'cobb' ? pairs : [points];
  const [long, short] = pairs.sort((a, b) => distance(b[0], b[1]) - distance(a[0], a[1]));
  return [name === 'Long axis' ? long : short];
}

const QUANTITIES: Partial<Record<Annotation['kind'], Amount['quantity']>> = {
  cobb: 'Cobb angle',
  polyline: 'Path length',
};

/** Its lengths, angle, area or volume. */
export function sizesOf(annotation: Annotation, reading: Reading): Numbers {
  const { id, kind, label, node } = annotation;
  const { full, short } = SPACING_BASES[reading.calibration];
  const amounts = sizeFigures(annotation, reading).map(({ name, value, unit }): Amount => {
    const outlines = linesOf(annotation, name).map((points) => ({ kind: 'polyline' as const, points }));
    const wording = short && name !== 'Angle' ? `${name} ${short}` : undefined;
    return { quantity: QUANTITIES[kind] ?? (name as Quantity), value, unit, wording, outlines };
  });
  return {
    id,
    name: label.trim() || SHAPES[kind].name,
    finding: kind === 'axes' ? (node ? 'node' : 'lesion') : undefined,
    region: regionOutline(annotation),
    amounts,
    notes: reading.calibration === 'patient' ? [] : [`Lengths rest on: ${full}`],
  };
}

function amountOf({ name, value, unit }: Figure): Amount {
  if (name === 'Metabolic volume' || name === 'Total') return { quantity: name, value, unit };
  return {
    quantity: 'Value',
    statistic: name === 'Metabolic mean' ? 'Mean' : (name as Amount['statistic']),
    value,
    unit,
  };
}

/**
 * A region with what it holds of one series. Its metabolic volume is a result of its own, as a reader could not tell
 * two means in one apart.
 */
export function withValues(sizes: Numbers, reading: SeriesReading): Numbers[] {
  const { id, name, region, amounts, notes } = sizes;
  const [uptake, figures] = [reading.uptake, uptakeFigures(reading)];
  const values = [...valueFigures(reading), ...figures.filter((figure) => figure.name === 'Peak')];
  const whole = { ...sizes, amounts: [...amounts, ...values.map(amountOf)] };
  if (!uptake || !region) return [whole];
  const metabolic = {
    id: `${id} metabolic`,
    name: `${name}, metabolic volume`,
    region: { kind: 'point' as const, points: [centerOf(region)] },
    amounts: figures.filter((figure) => !['Max', 'Peak'].includes(figure.name)).map(amountOf),
    notes: [
      `The voxels of the sphere at or above ${uptake.cutoffText}`,
      ...(uptake.truncated ? ['MTV is cut off at the edge'] : []),
      ...notes,
    ],
  };
  return [whole, metabolic];
}

/** The same region in the patient space of the series that is fused over its own, without its sizes. */
export const movedBy = ({ region, ...rest }: Numbers, transform: Rigid | null): Numbers => ({
  ...rest,
  region: region && transform ? { ...region, points: region.points.map((at) => movePoint(transform, at)) } : region,
  amounts: [],
});
