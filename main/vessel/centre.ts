// Moves a rough route to the middle of its lumen, and makes it smooth.
import { spacingOf } from '@core/geometry/grid';
import { addScaled, dot, subtract, vectorOf, type Vec3 } from '@core/geometry/vector';
import { lengthOf, lineOf, resample, spoke, stepFor, type Station } from '@core/vessel/line';
import { spokeAngle } from '@core/vessel/lumen';
import type { Section, Trace } from '@core/vessel/path';
import { quantileOf } from '@main/anatomy/field';
import type { TaskContext } from '@main/workers/tasks';
import type { Route } from './route';
import { sectionsAlong, type Scan } from './sections';

/**
 * Fits a parabola round each point, with Gaussian weights whose deviations are given in points. A plain mean would cut
 * every bend short.
 */
function smooth(points: Vec3[], deviations: number[]): Vec3[] {
  return points.map((own, n) => {
    const deviation = deviations[n];
    const reach = Math.ceil(3 * deviation);
    const near = points.slice(Math.max(0, n - reach), n + reach + 1).map((point, index) => {
      const t = (index + Math.max(0, n - reach) - n) / deviation;
      return { point, t, weight: Math.exp((-t * t) / 2) };
    });
    const [m0, m1, m2, m3, m4] = [0, 1, 2, 3, 4].map((power) =>
      near.reduce((sum, { t, weight }) => sum + weight * t ** power, 0),
    );
    // At an end a parabola would follow the noise, so its bend is held back there.
    const stiff = m4 + 2 * Math.abs(m1);
    const [a, b, c] = [m2 * stiff - m3 * m3, m2 * m3 - m1 * stiff, m1 * m3 - m2 * m2];
    const whole = m0 * a + m1 * b + m2 * c;
    if (!(whole > 1e-12)) return own;
    const share = ({ t, weight }: (typeof near)[number]): number => (weight * (a + b * t + c * t * t)) / whole;
    return vectorOf((axis) => near.reduce((sum, one) => sum + share(one) * one.point[axis], 0));
  });
}

/** The centre of a section's area. What reaches into a branch pulls no more than the wall beside it. */
function middleOf(station: Station, section: Section): Vec3 {
  if (!Array.isArray(section)) return station.point;
  const longest = 1.5 * quantileOf(section, 0.5);
  const radii = section.map((radius) => Math.min(radius, longest));
  const area = radii.reduce((sum, radius) => sum + radius ** 2, 0);
  return radii.reduce(
    (point, radius, n) => addScaled(point, spoke(station, spokeAngle(n)), ((2 / 3) * radius ** 3) / area),
    station.point,
  );
}

/** Cuts or prolongs the start to the cross-section that holds a point. */
function startingAt(points: Vec3[], point: Vec3, reach: number): Vec3[] {
  const { stations, step } = lineOf(points);
  const ahead = ({ point: place, tangent }: Station): number => dot(subtract(place, point), tangent);
  const first = stations.findIndex((station, n) => ahead(station) > step / 4 || n * step > reach);
  if (first < 0) return points;
  return [addScaled(points[first], stations[first].tangent, -ahead(stations[first])), ...points.slice(first)];
}

const ROUNDS = 4;

/** The centreline from the cross-section of the first of `ends` to that of the second, with its lumen. */
export function centre(scan: Scan, route: Route, ends: Vec3[], context: TaskContext): Trace {
  const spacing = spacingOf(scan.volume.grid);
  const step = stepFor(lengthOf(route.points), Math.min(...spacing));
  let { points, radii } = route;
  /** Spaces new points evenly, and gives each the radius of the old one that it stands for. */
  function respace(next: Vec3[]): void {
    const lengths = [0];
    for (let n = 1; n < points.length; n++) lengths.push(lengths[n - 1] + lengthOf([points[n - 1], points[n]]));
    const [known, total] = [radii, lengths.at(-1)!];
    points = resample(next, step);
    let index = 0;
    radii = points.map((_, n) => {
      while (lengths[index] < (total * n) / (points.length - 1) - 1e-6) index++;
      return known[index];
    });
  }
  // A wide vessel bends gently, and its middle is less sharply defined.
  const deviations = (): number[] =>
    radii.map((_, n) => {
      const near = radii.slice(Math.max(0, n - 8), n + 9);
      const radius = near.reduce((sum, one) => sum + one, 0) / near.length;
      return Math.max(1.5, (0.9 * radius + 0.5 * Math.max(...spacing) + Math.min(...spacing)) / step);
    });
  const evenOut = (): void => respace(smooth(points, deviations()));
  respace(points);
  evenOut();
  for (let round = 0; round < ROUNDS; round++) {
    context.throwIfCancelled();
    const line = lineOf(points);
    const sections = sectionsAlong(scan, line, radii);
    points = line.stations.map((station, n) => middleOf(station, sections[n]));
    radii = sections.map((section, n) => (Array.isArray(section) ? quantileOf(section, 0.5) : radii[n]));
    evenOut();
    const reach = Math.min(lengthOf(points) / 3, 2 + 2 * Math.max(radii[0], radii.at(-1)!));
    respace(startingAt(startingAt(points, ends[0], reach).toReversed(), ends[1], reach).toReversed());
  }
  const rounded = (value: number): number => Math.round(1000 * value) / 1000;
  points = points.map((point) => vectorOf((axis) => rounded(point[axis])));
  const sections = sectionsAlong(scan, lineOf(points), radii);
  return { points, sections: sections.map((section) => (Array.isArray(section) ? section.map(rounded) : section)) };
}
