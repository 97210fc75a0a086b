// A series that was acquired in groups at several angles, as through the discs of a spine. Each group is a volume of
// its own, and so a `SeriesInfo`, but they are listed and scrolled as one stack.
import { boundingSphere, sliceNormal, worldToIndex } from '../geometry/grid';
import { acquiredPlane } from '../geometry/planes';
import { dot, type Vec3 } from '../geometry/vector';
import { clamp } from '../numbers';
import type { SeriesInfo } from './series';

const centreOf = ({ layout }: SeriesInfo): Vec3 => boundingSphere(layout.grid).center;

/** Millimetres from a point to the nearest place among a series' slices, across them. */
export function distanceFromSlices({ layout: { grid } }: SeriesInfo, point: Vec3): number {
  const place = worldToIndex(grid, point)[2];
  return Math.abs((place - clamp(place, -0.5, grid.dimensions[2] - 0.5)) * dot(grid.axes[2], sliceNormal(grid)));
}

const kindOf = ({ studyId, seriesUid, frameOfReference, units, timepoints, layout }: SeriesInfo): string =>
  [studyId, seriesUid, frameOfReference, units, timepoints, acquiredPlane(layout.grid)].join();

/** Null where the groups do not follow one another, as contrast phases and stations side by side do not. */
function inOrder(groups: SeriesInfo[]): SeriesInfo[] | null {
  const normal = sliceNormal(groups[0].layout.grid);
  const sorted = groups.toSorted((a, b) => dot(centreOf(a), normal) - dot(centreOf(b), normal));
  const isAngled = groups.some(({ layout }) => dot(sliceNormal(layout.grid), normal) < 0.9999);
  const follows = (group: SeriesInfo, n: number): boolean =>
    dot(sliceNormal(group.layout.grid), normal) > 0 &&
    (n === 0 || distanceFromSlices(sorted[n - 1], centreOf(group)) > 0);
  return isAngled && sorted.every(follows) ? sorted : null;
}

/** By id: each group's place in its stack. */
export function findAngledStacks(series: SeriesInfo[]): Map<string, NonNullable<SeriesInfo['stack']>> {
  const kinds = new Map<string, SeriesInfo[]>();
  for (const info of series.filter(({ positioned, seriesUid, localizer }) => positioned && seriesUid && !localizer))
    kinds.set(kindOf(info), [...(kinds.get(kindOf(info)) ?? []), info]);
  const slicesIn = (groups: SeriesInfo[]): number =>
    groups.reduce((sum, { layout }) => sum + layout.grid.dimensions[2], 0);
  return new Map(
    [...kinds.values()].flatMap((alike) => {
      const groups = inOrder(alike) ?? [];
      const whole = { groupIds: groups.map(({ id }) => id), total: slicesIn(groups) };
      return groups.map(({ id }, n) => [id, { ...whole, before: slicesIn(groups.slice(0, n)) }] as const);
    }),
  );
}

/** The id that a series goes by in lists: its own, or that of its stack's first group. */
export const stackIdOf = ({ id, stack }: SeriesInfo): string => stack?.groupIds[0] ?? id;

/** A series' groups, in the order of their images. Most series are their only one. */
export const groupsOf = (series: readonly SeriesInfo[], info: SeriesInfo): SeriesInfo[] =>
  info.stack?.groupIds.flatMap((id) => series.find((some) => some.id === id) ?? []) ?? [info];

export const nearestGroup = (series: readonly SeriesInfo[], info: SeriesInfo, point: Vec3): SeriesInfo =>
  groupsOf(series, info).reduce(
    (best, group) => (distanceFromSlices(group, point) < distanceFromSlices(best, point) ? group : best),
    info,
  );
