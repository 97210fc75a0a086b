import { indexToWorld } from '../geometry/grid';
import { add, subtract, vectorOf, type Vec3 } from '../geometry/vector';
import type { SeriesInfo } from '../study/series';
import { memoize } from '../memo';
import { placeOfSlice } from '../volume/sample';
import { get, put, seriesOf, type Case } from './case';
import type { ValueOf } from './parts';
import { isPoorlyRegistered, samePlace } from './registrations';
import { screenOf, visibleViews } from './screen';
import type { ViewKey } from './screen-schema';

type Group = ViewKey['group'];
type Position = ValueOf<'position'>;

/** The key of an item that belongs to a group of a series' views. Group 0 has the plain keys of release 0.1.0. */
export const groupKey = ({ seriesId, group }: Omit<ViewKey, 'plane'>, qualifier?: string): string =>
  [seriesId, qualifier, group].filter(Boolean).join(' ');

/** The crosshair starts on the middle voxel, whose slice is the first to be read. */
const firstPosition = memoize(({ layout }: SeriesInfo): Position => {
  const [i, j, k] = vectorOf((axis) => layout.grid.dimensions[axis] >> 1);
  return { crosshair: indexToWorld(layout.grid, [i, j, placeOfSlice(layout, k)]), time: 0, smooth: true };
});

/** Every slice view of the group passes through its crosshair, which is in the series' patient space. */
export const positionOf = (doc: Case, info: SeriesInfo, group: Group): Position =>
  get(doc, 'position', groupKey({ seriesId: info.id, group })) ?? firstPosition(info);

export const changePosition = (doc: Case, info: SeriesInfo, group: Group, change: Partial<Position>): Case =>
  put(doc, 'position', groupKey({ seriesId: info.id, group }), [info.id], {
    ...positionOf(doc, info, group),
    ...change,
  });

/** Saves the places that are shown, even where they are still the defaults: those shift when a slice is added. */
export const pinPositions = (doc: Case): Case =>
  visibleViews(doc).reduce(
    (some, key) =>
      get(some, 'position', groupKey(key)) ? some : changePosition(some, seriesOf(some, key.seriesId)!, key.group, {}),
    doc,
  );

/**
 * Moves a crosshair, and the slices with it. Linked series in Read go to the same place or, where that is not known, as
 * far in the same direction. So a prior study is lined up by scrolling it while unlinked.
 */
export function moveCrosshair(doc: Case, info: SeriesInfo, group: Group, crosshair: Vec3): Case {
  const { viewports, linked } = screenOf(doc);
  const shift = subtract(crosshair, positionOf(doc, info, group).crosshair);
  const others = new Set(
    viewports.flatMap((key) => (linked && key?.group === group ? seriesOf(doc, key.seriesId)! : [])),
  );
  return [...others].reduce(
    (some, other) => {
      // A single image, such as a localizer, has nowhere to scroll to.
      if (other === info || other.layout.grid.dimensions[2] === 1) return some;
      const related = other.patientKey === info.patientKey && other.positioned && info.positioned;
      const shifted = related ? add(positionOf(doc, other, group).crosshair, shift) : null;
      const place = samePlace(doc, info, other, crosshair) ?? shifted;
      return place ? changePosition(some, other, group, { crosshair: place }) : some;
    },
    changePosition(doc, info, group, { crosshair }),
  );
}

/** Whether a series scrolls with another on the screen through a registration that fits poorly. */
export const followsPoorFit = (doc: Case, seriesId: string): boolean =>
  screenOf(doc).linked && visibleViews(doc).some((key) => isPoorlyRegistered(doc, seriesId, key.seriesId));
