// What Read's viewports show of one another: reference lines and the 3D cursor.
import { moveCamera, movePoint, invertRigid } from '../geometry/rigid';
import { viewDirection, type Camera } from '../geometry/camera';
import { dot, type Vec3 } from '../geometry/vector';
import type { SeriesInfo } from '../study/series';
import { groupsOf, stackIdOf } from '../study/stacks';
import { defaultCamera, ownPlane } from '../view/defaults';
import { referenceLine } from '../view/reference-lines';
import { sliceStack } from '../view/slices';
import type { View } from '../view/view';
import { shareSpace } from '../view/warnings';
import { seriesOf, type Case } from './case';
import { leadOf, PARALLEL } from './position';
import { registrationBetween, samePlace } from './registrations';
import { screenOf, viewportsOf } from './screen';
import { isSameView, type ViewKey } from './screen-schema';
import { viewOf } from './views';

/** More images than this would hatch the picture. */
const MOST_NEIGHBOURS = 40;

export interface ReferenceLine {
  /** In the patient space of the view that it is drawn in. */
  ends: [Vec3, Vec3];
  /** Of the active viewport's slice, of another on the screen, or of one of the active series' other images. */
  kind: 'active' | 'shown' | 'neighbour';
}

const sharesCrosshair = (a: ViewKey, b: ViewKey): boolean =>
  a.seriesId === b.seriesId && leadOf(a.group) === leadOf(b.group);

/** The slices on the screen whose place in a view is known, and which its crosshair does not mark already. */
function referenced(doc: Case, key: ViewKey, view: View): { key: ViewKey; info: SeriesInfo; view: View }[] {
  const [info, screen] = [seriesOf(doc, key.seriesId), screenOf(doc)];
  if (!info?.positioned || view.plane === '3d' || !screen.showCrosshair) return [];
  return viewportsOf(screen).flatMap((some) => {
    const other = seriesOf(doc, some?.seriesId);
    if (!some || !other?.positioned || some.plane === '3d' || sharesCrosshair(some, key)) return [];
    if (!shareSpace(info, other) && !registrationBetween(doc, info.id, other.id)) return [];
    const shown = viewOf(doc, some)!;
    const isAcross = Math.abs(dot(viewDirection(shown.camera), viewDirection(view.camera))) < PARALLEL;
    return isAcross ? { key: some, info: other, view: shown } : [];
  });
}

/** A view's reference lines stay as they are for as long as these do. */
export const referencedViews = (doc: Case, key: ViewKey, view: View): View[] =>
  referenced(doc, key, view).map((other) => other.view);

function imagesOf(info: SeriesInfo): Camera[] {
  const stack = sliceStack(info.layout, defaultCamera(info, ownPlane(info)));
  return Array.from({ length: stack.count }, (_, index) => stack.cameraAt(index));
}

export function referenceLinesIn(doc: Case, key: ViewKey, view: View): ReferenceLine[] {
  const screen = screenOf(doc);
  return referenced(doc, key, view).flatMap((other) => {
    const transform = registrationBetween(doc, key.seriesId, other.info.id)?.transform;
    const viewer = transform ? moveCamera(transform, view.camera) : view.camera;
    const line = (info: SeriesInfo, camera: Camera, kind: ReferenceLine['kind']): ReferenceLine[] => {
      // A localizer's plane may pass beside the slices that it was made for.
      const own = seriesOf(doc, key.seriesId)!;
      const grids = [info, ...(own.localizer && !transform ? [own] : [])].map(({ layout }) => layout.grid);
      const ends = grids.map((grid) => referenceLine(viewer, camera, grid)).find(Boolean);
      const back = (end: Vec3): Vec3 => (transform ? movePoint(invertRigid(transform), end) : end);
      return ends ? [{ ends: [back(ends[0]), back(ends[1])], kind }] : [];
    };
    const { index, count, acquired } = sliceStack(other.info.layout, other.view.camera);
    const isActive = isSameView(screen.viewports.at(screen.active), other.key);
    const showsAll = isActive && acquired && (other.info.stack?.total ?? count) <= MOST_NEIGHBOURS;
    const neighbours = (showsAll ? groupsOf(doc.series, other.info) : []).flatMap((info) =>
      imagesOf(info).flatMap((camera, n) =>
        info === other.info && n === index ? [] : line(info, camera, 'neighbour'),
      ),
    );
    return [...neighbours, ...line(other.info, other.view.camera, isActive ? 'active' : 'shown')];
  });
}

/** The 3D cursor in a slice view's patient space. Null where its place is unknown, or a crosshair marks it. */
export function cursorIn(doc: Case, key: ViewKey): Vec3 | null {
  const screen = screenOf(doc);
  const [info, from] = [seriesOf(doc, key.seriesId), seriesOf(doc, screen.cursor?.seriesId)];
  if (!screen.cursor || !screen.showCrosshair || !info?.positioned || !from?.positioned || key.plane === '3d')
    return null;
  const keys = viewportsOf(screen).filter((some) => some !== null);
  const hasCrosshair = keys.some((some) => sharesCrosshair(some, key) && ![key.plane, '3d'].includes(some.plane));
  const isAlone = keys.every(({ seriesId }) => stackIdOf(seriesOf(doc, seriesId)!) === stackIdOf(info));
  return hasCrosshair || isAlone ? null : samePlace(doc, from, info, screen.cursor.point);
}
