// Blood and enhancing organs are even inside and fall off at their edge. Marrow can be as bright, but has a brighter rim.
import { spacingOf } from '@core/geometry/grid';
import { scale, vectorOf, type Vec3 } from '@core/geometry/vector';
import type { BitMask } from '@core/segment/bit-mask';
import { islandsOf, type Island } from '@core/segment/islands';
import { keepWhere } from '@core/segment/spans';
import { DIRECTIONS, indexAt, maskOfPlaces, quantileOf, readerOf, sampleOf, stepsOf } from './field';
import type { Survey } from './survey';

/** A joined region of even, raised density. */
export interface Plateau {
  places: Int32Array;
  millilitres: number;
  /** HU. */
  level: number;
  /** The share of the rays from it that cross something brighter at its edge. */
  rim: number;
  /** Millimetres: the diagonal of its box, and the median of its rays. */
  length: number;
  radius: number;
  /** It is small, and far denser than the study's blood, as a rib that has no marrow is. */
  solid?: boolean;
}

/** HU above soft tissue, from which a region is raised. */
export const RAISED = 45;
/** HU above soft tissue. Fainter blood is no denser than the liver, or than the heart's muscle. */
export const ENHANCED = 95;
/** Millimetres. */
const [EVEN_WITHIN, LONGEST_RAY, PAST_EDGE, THICKEST_RIM] = [2.2, 50, 3, 10];
const LEAST_MILLILITRES = 0.15;
/** A ratio of two levels above soft tissue. */
const DRIFT = 1.6;
const RAY_STARTS = 60;

function evenCells({ inside, smooth: { grid, values }, soft, noise }: Survey): BitMask {
  const [read, steps] = [readerOf(grid, values), stepsOf(grid, EVEN_WITHIN)];
  return keepWhere(inside, (place, i, j, k) => {
    const value = values[place];
    if (value < soft + RAISED) return false;
    const slack = 0.16 * (value - soft) + 2.5 * noise.smooth;
    for (let at = 0; at < 9; at += 3) {
      const x = steps[at];
      const y = steps[at + 1];
      const z = steps[at + 2];
      if (Math.abs(read(i + x, j + y, k + z) - value) > slack) return false;
      if (Math.abs(read(i - x, j - y, k - z) - value) > slack) return false;
    }
    return true;
  });
}

/** `step` is `stride` millimetres long, in indices. Null for a ray that leaves the volume or finds no edge. */
function castRay(
  { sharp, smooth, soft, noise }: Survey,
  from: Vec3,
  step: Vec3,
  stride: number,
): { rim: boolean; length: number } | null {
  const [columns, rows, slices] = sharp.grid.dimensions;
  const level = smooth.values[from[0] + columns * (from[1] + rows * from[2])];
  const profile = [level];
  let edge = Infinity;
  for (let n = 1; n * stride <= Math.min(LONGEST_RAY, edge + PAST_EDGE); n++) {
    const i = Math.round(from[0] + n * step[0]);
    const j = Math.round(from[1] + n * step[1]);
    const k = Math.round(from[2] + n * step[2]);
    if (i < 0 || j < 0 || k < 0 || i >= columns || j >= rows || k >= slices) break;
    const place = i + columns * (j + rows * k);
    profile.push(sharp.values[place]);
    if (smooth.values[place] < soft + 0.3 * (level - soft)) edge = Math.min(edge, n * stride);
  }
  if (edge === Infinity) return null;
  // A ray may pass into a brighter chamber of the heart, which is then no rim.
  const last = Math.max(1, Math.round((edge - THICKEST_RIM) / stride));
  const within = Math.max(level, Math.min(...profile.slice(Math.max(0, last - 3), last)));
  const rim = Math.max(...profile.slice(last)) > within + Math.max(40, 0.3 * (within - soft)) + 3 * noise.sharp;
  return { rim, length: edge };
}

function describe(survey: Survey, places: Int32Array, { millilitres, low, high }: Island, level: number): Plateau {
  const { grid } = survey.smooth;
  const spacing = spacingOf(grid);
  const stride = Math.min(...spacing);
  const steps = DIRECTIONS.flatMap((way) => [way, scale(way, -1)]).map((way) =>
    vectorOf((axis) => (stride * way[axis]) / Math.hypot(...way) / spacing[axis]),
  );
  const rays = sampleOf(places, RAY_STARTS).flatMap((place) =>
    steps.map((step) => castRay(survey, indexAt(grid, place), step, stride)).filter((ray) => ray !== null),
  );
  return {
    places,
    millilitres,
    level,
    rim: rays.filter(({ rim }) => rim).length / Math.max(1, rays.length),
    length: Math.hypot(...spacing.map((step, axis) => step * (high[axis] - low[axis] + 1))),
    radius: quantileOf(
      rays.map(({ length }) => length),
      0.5,
    ),
  };
}

/** Levels may drift within one even region, as from the aorta into a vertebra. What lies far from its median is set apart. */
function plateausIn(survey: Survey, even: BitMask): Plateau[] {
  const { smooth, soft } = survey;
  const islands = islandsOf(even);
  const large = islands.all.filter(({ millilitres }) => millilitres >= LEAST_MILLILITRES);
  const members = new Map(large.map((island): [Island, number[]] => [island, []]));
  islands.forEachVoxel((island, place) => members.get(island)?.push(place));
  return large.flatMap((island) => {
    const places = Int32Array.from(members.get(island)!);
    const level = quantileOf(
      sampleOf(places, 2000).map((place) => smooth.values[place]),
      0.5,
    );
    // What is denser than dense blood is more of its contrast.
    const [low, high] = [1 / DRIFT, level > soft + 200 ? Infinity : DRIFT].map(
      (ratio) => soft + ratio * (level - soft),
    );
    const isAlike = (place: number): boolean => smooth.values[place] > low && smooth.values[place] < high;
    const strays = places.filter((place) => !isAlike(place));
    if (island.millilitres < 20 || strays.length < 0.01 * places.length) return describe(survey, places, island, level);
    return [places.filter(isAlike), strays].flatMap((part) => plateausIn(survey, maskOfPlaces(even.grid, part)));
  });
}

/** HU. Solid bone has no rim either, so a denser plateau is blood only if it is as large as the heart's chambers. */
const [DENSEST_SMALL, DENSEST_LARGE] = [650, 1100];

const isLarge = ({ millilitres, length }: Plateau): boolean => millilitres > 60 && length > 100;

/** The more rays a plateau has room for, the less is a low share chance. */
const isRimless = (plateau: Plateau): boolean =>
  plateau.rim < (isLarge(plateau) ? 0.18 : plateau.millilitres > 1 ? 0.12 : 0.06);

/** Whether it is blood, an organ, cartilage or filled bowel. */
export const isFilled = (plateau: Plateau): boolean =>
  isRimless(plateau) && !plateau.solid && plateau.level < (isLarge(plateau) ? DENSEST_LARGE : DENSEST_SMALL);

export const isMarrow = (plateau: Plateau): boolean => plateau.rim > 0.2;

/** HU, and millilitres. */
const SOLID = { from: 450, upTo: 15 };

/** The largest first. */
export function plateausOf(survey: Survey): Plateau[] {
  const all = plateausIn(survey, evenCells(survey)).sort((a, b) => b.millilitres - a.millilitres);
  const blood = Math.max(...all.filter((one) => isLarge(one) && isFilled(one)).map(({ level }) => level));
  if (blood < survey.soft + 2 * ENHANCED) return all;
  const least = Math.max(SOLID.from, 1.5 * blood);
  return all.map((one) => ({ ...one, solid: one.level > least && one.millilitres < SOLID.upTo }));
}

export const maskOfPlateaus = ({ inside }: Survey, plateaus: Plateau[]): BitMask =>
  maskOfPlaces(inside.grid, ...plateaus.map(({ places }) => places));
