// What the other viewports of Read do when one is zoomed, panned or windowed.
import { viewDirection, type Camera, type Size } from '../geometry/camera';
import { throughPoint } from '../geometry/planes';
import { addScaled, dot, subtract } from '../geometry/vector';
import type { SeriesInfo } from '../study/series';
import { operatorOf, type Mapping } from '../tone/mapping';
import { lengthUnit, unitsOf } from '../view/units';
import type { View } from '../view/view';
import { seriesOf, type Case } from './case';
import { PARALLEL } from './position';
import { samePlace } from './registrations';
import { screenOf, viewportsOf } from './screen';
import { isSameView, type ViewKey } from './screen-schema';
import { changeView, setCamera, setMapping, viewOf } from './views';

interface Shown {
  key: ViewKey;
  info: SeriesInfo;
  view: View;
}

/** Where two show one place, it stays in the middle of both, at one scale. Else the other moves as much on the screen. */
function followingCamera(doc: Case, lead: Shown, moved: Camera, other: Shown): Camera {
  const [before, { camera }] = [lead.view.camera, other.view];
  const place = lead.info.positioned && samePlace(doc, lead.info, other.info, moved.center);
  if (place) return throughPoint({ ...camera, center: place, fov: moved.fov }, camera.center);
  const shift = subtract(moved.center, before.center);
  const share = camera.fov / before.fov;
  // Breasts hang back to back, and move as in a mirror.
  const [side, otherSide] = [lead.key.start?.against, other.key.start?.against];
  const sense = side && otherSide && side !== otherSide ? -1 : 1;
  const across = addScaled(camera.center, camera.right, sense * share * dot(shift, before.right));
  return { ...camera, fov: share * moved.fov, center: addScaled(across, camera.up, share * dot(shift, before.up)) };
}

/** HU and SUV mean the same in every series. Other windows change by as much, for their width. */
function followingMapping(lead: Shown, moved: Mapping, other: Shown): Mapping | null {
  const [from, to] = [unitsOf(lead.info), unitsOf(other.info)];
  const [before, own] = [lead.view.mapping, other.view.mapping];
  if (lead.info.modality !== other.info.modality || from.name !== to.name) return null;
  const { operator, controls, gain, window, shift } = moved;
  if (from.name === 'HU' || from.name === 'SUV') {
    const factor = from.factor / to.factor;
    return {
      ...own,
      ...{ operator, controls, gain, voiTable: null },
      window: { ...window, center: factor * window.center, width: factor * window.width },
      shift: shift && { ...shift, offset: factor * shift.offset },
    };
  }
  const areWindows = [before, moved, own].every((some) => operatorOf(some).isWindow && some.window.width > 0);
  if (!areWindows || window === before.window) return null;
  const share = own.window.width / before.window.width;
  const center = own.window.center + share * (window.center - before.window.center);
  return { ...own, voiTable: null, window: { ...own.window, center, width: share * window.width } };
}

/** `changeView` for one of Read's viewports, which the linked ones follow. */
export function changeLinkedView(before: Case, key: ViewKey, change: Partial<View>, size?: Size): Case {
  const shown = (some: ViewKey): Shown | null => {
    const [info, view] = [seriesOf(before, some.seriesId), viewOf(before, some, size)];
    return info && view && view.plane !== '3d' ? { key: some, info, view } : null;
  };
  const [lead, screen] = [shown(key), screenOf(before)];
  let doc = changeView(before, key, change, size);
  if (!lead) return doc;
  const { camera, mapping } = change;
  const was = lead.view.camera;
  const slid = (moved: Camera): boolean =>
    [was.right, was.up].some((axis) => Math.abs(dot(subtract(moved.center, was.center), axis)) > 1e-6);
  const zooms = screen.linkZoom && camera && (camera.fov !== was.fov || slid(camera));
  if (!zooms && !(mapping && screen.linkWindow)) return doc;
  for (const some of viewportsOf(screen)) {
    const other = some && !isSameView(some, key) && shown(some);
    if (!other) continue;
    const isAlike =
      other.info.positioned === lead.info.positioned &&
      lengthUnit(other.info) === lengthUnit(lead.info) &&
      (!lead.info.positioned || Math.abs(dot(viewDirection(was), viewDirection(other.view.camera))) > PARALLEL);
    if (zooms && isAlike)
      doc = setCamera(doc, other.key, { camera: followingCamera(before, lead, camera, other), fitted: false });
    // A series is shown twice in order to have two windows.
    const followed = mapping && screen.linkWindow && other.info !== lead.info && followingMapping(lead, mapping, other);
    if (followed) doc = setMapping(doc, other.key, followed);
  }
  return doc;
}
