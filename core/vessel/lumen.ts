// What is measured of a lumen. Lengths are in millimetres.
import { addScaled, type Vec3 } from '../geometry/vector';
import { memoize } from '../memo';
import { lineOf, nearestOn, spoke, stationIndex, type Line, type Station } from './line';
import { SPOKES, type Mark, type Path, type Section } from './path';

export interface Lumen {
  /** The least and the greatest distance between two parallel lines that touch its outline. */
  least: number;
  greatest: number;
  /** Of a circle of the same area. */
  diameter: number;
  area: number;
}

export const spokeAngle = (index: number): number => (2 * Math.PI * index) / SPOKES;

const CALLIPERS = 2 * SPOKES;
const COSINES = Array.from({ length: CALLIPERS }, (_, turn) =>
  Array.from({ length: SPOKES }, (_, n) => Math.cos(spokeAngle(n) - (Math.PI * turn) / CALLIPERS)),
);

export function lumenOf(section: Section | undefined): Lumen | null {
  if (!Array.isArray(section)) return null;
  const area = (Math.PI * section.reduce((sum, radius) => sum + radius * radius, 0)) / SPOKES;
  const widths = COSINES.map((cosines) => {
    const reaches = section.map((radius, n) => radius * cosines[n]);
    return Math.max(...reaches) - Math.min(...reaches);
  });
  return { least: Math.min(...widths), greatest: Math.max(...widths), diameter: 2 * Math.sqrt(area / Math.PI), area };
}

export const lumensOf = memoize((sections: Section[]): (Lumen | null)[] => sections.map(lumenOf));

export const outlineOf = (station: Station, section: Section | undefined): Vec3[] =>
  Array.isArray(section)
    ? section.map((radius, n) => addScaled(station.point, spoke(station, spokeAngle(n)), radius))
    : [];

/** A cross-section, by its distance from the line's start. */
export interface Place {
  at: number;
  lumen: Lumen | null;
}

export function placeAt({ points, sections }: Pick<Path, 'points' | 'sections'>, at: number): Place {
  const line = lineOf(points);
  const index = stationIndex(line, at);
  return { at: index * line.step, lumen: lumensOf(sections).at(index) ?? null };
}

export interface Findings {
  length: number;
  reference: Place | null;
  /** Where the user has put it, or else the cross-section of the least area. */
  lesion: Place | null;
  /** The share by which the lesion's lumen falls short of the reference's, in least diameter and in area. */
  stenosis: { diameter: number; area: number } | null;
  /** Between the marks `from` and `to`. */
  span: { from: number; to: number; length: number } | null;
}

/** Of a path that has a line. */
export const findingsOf = memoize((path: Path): Findings => {
  const [line, lumens] = [lineOf(path.points), lumensOf(path.sections)];
  const markAt = (mark: Mark): number | undefined => path.marks[mark] && nearestOn(line, path.marks[mark]);
  const place = (at: number | undefined): Place | null => (at === undefined ? null : placeAt(path, at));
  const areas = lumens.map((lumen) => lumen?.area ?? Infinity);
  // Beside a stretch with no lumen, the narrowest that could be measured would understate the lesion.
  const isKnown = lumens.some(Boolean) && !path.sections.includes('empty');
  const narrowest = isKnown ? areas.indexOf(Math.min(...areas)) * line.step : undefined;
  const [reference, lesion] = [place(markAt('reference')), place(markAt('lesion') ?? narrowest)];
  const [wide, narrow, from, to] = [reference?.lumen, lesion?.lumen, markAt('from'), markAt('to')];
  return {
    length: line.length,
    reference,
    lesion,
    stenosis: wide && narrow ? { diameter: 1 - narrow.least / wide.least, area: 1 - narrow.area / wide.area } : null,
    span: from === undefined || to === undefined ? null : { from, to, length: Math.abs(to - from) },
  };
});

/** The runs of cross-sections of one kind, as distances along the line. */
export function stretchesOf(sections: Section[], { step }: Line, kind: 'open' | 'empty'): [number, number][] {
  const stretches: [number, number][] = [];
  sections.forEach((section, n) => {
    if (section !== kind) return;
    if (sections[n - 1] === kind) stretches.at(-1)![1] = n * step;
    else stretches.push([n * step, n * step]);
  });
  return stretches;
}
