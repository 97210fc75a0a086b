import { clamp } from '@core/numbers';

/** In pixels. */
export type Polygon = [x: number, y: number][];

const SUBROWS = 4;
/** Pixels. A hole may touch the contour round it. */
const TOUCHING = 0.1;

function areaOf(polygon: Polygon): number {
  const twice = polygon.reduce((sum, [x0, y0], at) => {
    const [x1, y1] = polygon[(at + 1) % polygon.length];
    return sum + x0 * y1 - x1 * y0;
  }, 0);
  return Math.abs(twice) / 2;
}

function encloses(polygon: Polygon, [x, y]: Polygon[0]): boolean {
  let inside = false;
  for (let at = 0, before = polygon.length - 1; at < polygon.length; before = at++) {
    const a = polygon[before];
    const b = polygon[at];
    if (a[1] > y !== b[1] > y && x < a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}

const touches = (polygon: Polygon, [x, y]: Polygon[0]): boolean =>
  polygon.some(([x0, y0], at) => {
    const [x1, y1] = polygon[(at + 1) % polygon.length];
    const [dx, dy] = [x1 - x0, y1 - y0];
    const share = clamp(((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0);
    return (x0 + share * dx - x) ** 2 + (y0 + share * dy - y) ** 2 <= TOUCHING ** 2;
  });

/** How deep each polygon lies wholly inside others: 0 for an outline, 1 for a hole in it, 2 for an island in that. */
function nestingDepths(polygons: Polygon[]): number[] {
  const areas = polygons.map(areaOf);
  const depths = polygons.map(() => 0);
  const largestFirst = [...polygons.keys()].sort((a, b) => areas[b] - areas[a]);
  for (const inner of largestFirst) {
    for (const outer of largestFirst) {
      // A polygon that is given twice is no hole in itself.
      if (areas[inner] > 0.999 * areas[outer]) break;
      const around = polygons[outer];
      if (polygons[inner].every((point) => encloses(around, point) || touches(around, point)))
        depths[inner] = Math.max(depths[inner], depths[outer] + 1);
    }
  }
  return depths;
}

/**
 * Writes how much of each pixel some polygons cover, from 0 to 255. With `exclusive` they are joined by exclusive or,
 * as PS3.3 C.8.8.6.3 has it for CLOSEDPLANAR_XOR. Otherwise those that overlap add up, but one that lies wholly inside
 * another is a hole: the standard asks for a keyhole there, and planning systems write two contours all the same.
 */
export function fillPolygons(polygons: Polygon[], exclusive: boolean, columns: number, slice: Uint8Array): void {
  const crossings = Array.from(
    { length: (SUBROWS * slice.length) / columns },
    (): [x: number, polygon: number][] => [],
  );
  polygons.forEach((polygon, n) => {
    polygon.forEach(([x0, y0], at) => {
      const [x1, y1] = polygon[(at + 1) % polygon.length];
      const [from, to] = [Math.min(y0, y1), Math.max(y0, y1)].map((y) => Math.ceil((y + 0.5) * SUBROWS - 0.5));
      for (let line = from; line < to; line++) {
        crossings[line].push([x0 + ((x1 - x0) * ((line + 0.5) / SUBROWS - 0.5 - y0)) / (y1 - y0) + 0.5, n]);
      }
    });
  });
  const depths = exclusive ? [] : nestingDepths(polygons);
  const isInside = (entered: Set<number>): boolean =>
    exclusive ? entered.size % 2 === 1 : [...entered].reduce((most, n) => Math.max(most, depths[n]), -1) % 2 === 0;
  const shares = new Float32Array(slice.length);
  crossings.forEach((found, line) => {
    found.sort((a, b) => a[0] - b[0]);
    const row = columns * Math.floor(line / SUBROWS);
    const entered = new Set<number>();
    found.forEach(([from, polygon], at) => {
      if (!entered.delete(polygon)) entered.add(polygon);
      if (!isInside(entered)) return;
      const [to] = found[at + 1];
      for (let x = Math.floor(from); x < to; x++) shares[row + x] += Math.min(x + 1, to) - Math.max(x, from);
    });
  });
  for (let at = 0; at < slice.length; at++) slice[at] = Math.round((255 * shares[at]) / SUBROWS);
}
