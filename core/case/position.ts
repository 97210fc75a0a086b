import { viewDirection } from '../geometry/camera';
import { indexToWorld, worldToIndex } from '../geometry/grid';
import { planeAxes } from '../geometry/planes';
import { add, dot, subtract, type Vec3 } from '../geometry/vector';
import type { SeriesInfo } from '../study/series';
import { memoize } from '../memo';
import { clamp } from '../numbers';
import { nearestGroup } from '../study/stacks';
import { firstSliceOf, isVolume } from '../view/defaults';
import { nearestVoxel, placeOfSlice } from '../volume/sample';
import { get, put, seriesOf, type Case } from './case';
import type { ValueOf } from './parts';
import { isPoorlyRegistered, samePlace } from './registrations';
import { changeScreen, screenOf, visibleViews } from './screen';
import type { ViewKey } from './screen-schema';

type Group = ViewKey['group'];
type Position = ValueOf<'position'>;

/** The key of an item that belongs to a group of a series' views. Group 0 has the plain keys of release 0.1.0. */
export const groupKey = ({ seriesId, group }: Pick<ViewKey, 'seriesId' | 'group'>, qualifier?: string): string =>
  [seriesId, qualifier, group].filter(Boolean).join(' ');

/** The group whose crosshair and window a group has. */
export const leadOf = (group: Group): Group => (group === 'fused' ? 0 : group);

/** The crosshair starts in the middle of the slice that is read first. */
const firstPosition = memoize((info: SeriesInfo): Position => {
  const { layout } = info;
  const [i, j, k] = [layout.grid.dimensions[0] >> 1, layout.grid.dimensions[1] >> 1, firstSliceOf(info)];
  return { crosshair: indexToWorld(layout.grid, [i, j, placeOfSlice(layout, k)]), time: 0, smooth: true };
});

/** Every slice view of the group passes through its crosshair, which is in the series' patient space. */
export const positionOf = (doc: Case, info: SeriesInfo, group: Group): Position =>
  get(doc, 'position', groupKey({ seriesId: info.id, group: leadOf(group) })) ?? firstPosition(info);

export const changePosition = (doc: Case, info: SeriesInfo, group: Group, change: Partial<Position>): Case =>
  put(doc, 'position', groupKey({ seriesId: info.id, group: leadOf(group) }), [info.id], {
    ...positionOf(doc, info, group),
    ...change,
  });

/** Saves the places that are shown, even where they are still the defaults: those shift when a slice is added. */
export const pinPositions = (doc: Case): Case =>
  visibleViews(doc).reduce(
    (some, key) =>
      get(some, 'position', groupKey({ ...key, group: leadOf(key.group) }))
        ? some
        : changePosition(some, seriesOf(some, key.seriesId)!, key.group, {}),
    doc,
  );

/** The cosine from which two planes count as parallel: axials at a disc's angle do, and a sagittal does not. */
export const PARALLEL = Math.SQRT1_2 + 0.05;

/** Shows one of a stack's groups wherever another of them is shown in this group of views. */
export function withStackGroup(doc: Case, from: SeriesInfo, to: SeriesInfo, group: Group): Case {
  if (from === to) return doc;
  const { viewports, focusId } = screenOf(doc);
  const isIt = (key: ViewKey | null): key is ViewKey =>
    key?.seriesId === from.id && leadOf(key.group) === leadOf(group);
  const { time, smooth } = positionOf(doc, from, group);
  return changeScreen(changePosition(doc, to, group, { time, smooth }), {
    viewports: viewports.map((key) => (isIt(key) ? { ...key, seriesId: to.id } : key)),
    focusId: focusId === from.id ? to.id : focusId,
  });
}

/** A stack has gaps between its groups, and shows the nearest of its images. */
function goTo(doc: Case, info: SeriesInfo, group: Group, place: Vec3): Case {
  if (!info.stack) return changePosition(doc, info, group, { crosshair: place });
  const nearest = nearestGroup(doc.series, info, place);
  const { grid } = nearest.layout;
  const [i, j, k] = worldToIndex(grid, place);
  const crosshair = indexToWorld(grid, [i, j, clamp(k, 0, grid.dimensions[2] - 1)]);
  return changePosition(withStackGroup(doc, info, nearest, group), nearest, group, { crosshair });
}

/**
 * Why a crosshair moves. With a `point`, linked series go there; with the `cursor`, also while they are not linked; at
 * the `start`, those that hold the place. A direction is that of scrolling, which planes across it do not follow.
 */
type Reason = 'point' | 'cursor' | 'start' | Vec3;

/**
 * Moves a crosshair, and the slices with it. Linked series in Read go to the same place or, where that is not known, as
 * far in the same direction. So a prior study is lined up by scrolling it while unlinked.
 */
export function moveCrosshair(doc: Case, info: SeriesInfo, group: Group, crosshair: Vec3, why: Reason = 'point'): Case {
  const { viewports, linked } = screenOf(doc);
  const shift = subtract(crosshair, positionOf(doc, info, group).crosshair);
  const keys = viewports.flatMap((key) =>
    key && (linked || why === 'cursor') && leadOf(key.group) === leadOf(group) ? key : [],
  );
  const scrollsAlong = ({ id, layout }: SeriesInfo, direction: Vec3): boolean => {
    const normals = keys.flatMap(({ seriesId, plane }) =>
      seriesId === id && plane !== '3d' ? [viewDirection(planeAxes(layout.grid, plane))] : [],
    );
    return normals.length !== 1 || Math.abs(dot(normals[0], direction)) > PARALLEL;
  };
  return [...new Set(keys.map(({ seriesId }) => seriesOf(doc, seriesId)!))].reduce(
    (some, other) => {
      // A single image, such as a localizer, has nowhere to scroll to.
      if (other === info || !isVolume(other) || (typeof why !== 'string' && !scrollsAlong(other, why))) return some;
      const same = samePlace(doc, info, other, crosshair);
      if (why === 'start' && !(same && (other.stack ?? nearestVoxel(other.layout, same)))) return some;
      const related = linked && other.patientKey === info.patientKey && other.positioned && info.positioned;
      const place = same ?? (related ? add(positionOf(doc, other, group).crosshair, shift) : null);
      return place ? goTo(some, other, group, place) : some;
    },
    changePosition(doc, info, group, { crosshair }),
  );
}

/** Whether a series scrolls with another on the screen through a registration that fits poorly. */
export const followsPoorFit = (doc: Case, seriesId: string): boolean =>
  screenOf(doc).linked && visibleViews(doc).some((key) => isPoorlyRegistered(doc, seriesId, key.seriesId));
