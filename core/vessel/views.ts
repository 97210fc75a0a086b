// A path as views, and as what is drawn over them.
import { depthOf, viewDirection, worldToScreen, type Camera, type ScreenPoint, type Size } from '../geometry/camera';
import { PLANE_AXES, planeOfNormal } from '../geometry/planes';
import { cross, dot, normalize, scale, type Vec3 } from '../geometry/vector';
import { clamp } from '../numbers';
import { makeProjection } from '../projection/projection';
import { viewSchema, type View } from '../view/view';
import { across, between, type Station } from './line';
import { findingsOf, lumensOf } from './lumen';
import type { Path } from './path';
import { lesionName, millimetres } from './report';

/** Millimetres across a cross-section that shows the widest lumen with its surroundings. */
export function sectionFov({ sections }: Path): number {
  const widths = lumensOf(sections).flatMap((lumen) => lumen?.greatest ?? []);
  return widths.length > 0 ? clamp(Math.ceil(0.2 * Math.max(...widths)) * 10, 20, 160) : 60;
}

/** At right angles to the line, and hung as nearly like the usual plane of that direction as can be. */
export function sectionView(path: Path, { point, tangent }: Station, fov: number, mapping: View['mapping']): View {
  const plane = planeOfNormal(tangent);
  const forward = scale(tangent, Math.sign(dot(tangent, viewDirection(PLANE_AXES[plane]))));
  const up = normalize(across(PLANE_AXES[plane].up, forward));
  const camera = { center: point, right: cross(forward, up), up, fov };
  const { seriesId, time } = path;
  return viewSchema.parse({ seriesId, time, plane, camera, mapping, projection: makeProjection({ mode: 'slice' }) });
}

/** The parts of a line that lie within `reach` millimetres of a camera's plane, on the screen. */
export function partsNear(points: readonly Vec3[], camera: Camera, size: Size, reach: number): ScreenPoint[][] {
  const parts: ScreenPoint[][] = [];
  let joined = false;
  for (let n = 1; n < points.length; n++) {
    const [from, to] = [depthOf(camera, points[n - 1]), depthOf(camera, points[n])];
    const [enters, leaves] = [-reach, reach]
      .map((depth) => (depth - from) / (to - from || 1e-12))
      .sort((a, b) => a - b);
    const [first, last] = [Math.max(0, enters), Math.min(1, leaves)];
    const at = (share: number): ScreenPoint => worldToScreen(camera, size, between(points[n - 1], points[n], share));
    if (first < last && joined) parts.at(-1)!.push(at(last));
    else if (first < last) parts.push([at(first), at(last)]);
    joined = first < last && last === 1;
  }
  return parts;
}

/** The places that are named on a curved view, by their distances along the line. */
export function namedPlaces(path: Path): { at: number; name: string; text: string }[] {
  const { reference, lesion, span } = findingsOf(path);
  const lumens = [
    [lesionName(path), lesion],
    ['Reference', reference],
  ] as const;
  return [
    ...lumens.flatMap(([name, place]) =>
      place
        ? { at: place.at, name, text: place.lumen ? `least ${millimetres(place.lumen.least)}` : 'not measured' }
        : [],
    ),
    ...(span
      ? [
          { at: span.from, name: 'From', text: '' },
          { at: span.to, name: 'To', text: millimetres(span.length) },
        ]
      : []),
  ];
}

/** Lines as a cell's outlines hold them: the two ends of each piece. */
export const segmentsOf = (lines: ScreenPoint[][]): number[] =>
  lines
    .flatMap((line) => line.slice(1).flatMap((point, n) => [...line[n], ...point]))
    .map((part) => Math.round(20 * part) / 20);

export const PATH_COLOUR = '#5fe0c0';
