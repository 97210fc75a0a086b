// Read's viewports.
import { turnCamera, viewDirection, type Size } from '../geometry/camera';
import { indexToWorld, sliceNormal, worldToIndex } from '../geometry/grid';
import { PLANES, throughPoint } from '../geometry/planes';
import { dot, type Vec3 } from '../geometry/vector';
import { clamp } from '../numbers';
import type { SeriesInfo } from '../study/series';
import { groupsOf, stackIdOf } from '../study/stacks';
import { ownPlane } from '../view/defaults';
import { nearestVoxel, placeOfSlice } from '../volume/sample';
import { get, seriesOf, type Case } from './case';
import { changePosition, groupKey, moveCrosshair, positionOf, withStackGroup } from './position';
import { samePlace } from './registrations';
import { changeScreen, hangingOf, hasPlane, screenOf, viewportsOf } from './screen';
import { isSameView, type Layout, type ViewKey } from './screen-schema';
import { copyView, setCamera, viewOf } from './views';

export const activeKey = (doc: Case): ViewKey | null => screenOf(doc).viewports.at(screenOf(doc).active) ?? null;

export const activate = (doc: Case, active: number): Case =>
  changeScreen(doc, { active, focusId: screenOf(doc).viewports.at(active)?.seriesId ?? screenOf(doc).focusId });

/** A series that is about to be shown starts at the place that a linked one shows, if it holds that place. */
function linedUp(doc: Case, info: SeriesInfo): Case {
  const key = activeKey(doc);
  const shown = seriesOf(doc, key?.seriesId);
  if (!key || !shown || shown === info || !screenOf(doc).linked) return doc;
  const crosshair = samePlace(doc, shown, info, positionOf(doc, shown, key.group).crosshair);
  return crosshair && nearestVoxel(info.layout, crosshair) ? changePosition(doc, info, 0, { crosshair }) : doc;
}

/**
 * Puts a series into one viewport. Without a plane it is shown as acquired. A plane that
 * another viewport shows already goes into a group of its own, so that the two can show different images.
 */
export function showInViewport(before: Case, index: number, seriesId: string, wanted?: ViewKey['plane']): Case {
  const info = seriesOf(before, seriesId);
  if (!info) return before;
  const { viewports } = screenOf(before);
  const old = viewports.at(index);
  const kept = old?.seriesId === seriesId ? old : undefined;
  const plane = [wanted, kept?.plane].find((some) => some && hasPlane(info, some)) ?? ownPlane(info);
  if (kept?.plane === plane) return activate(before, index);
  const others = viewportsOf(screenOf(before)).filter((key, n) => n !== index && key?.seriesId === seriesId);
  const staysFused = kept?.group === 'fused' && !others.some((key) => isSameView(key, { ...kept, plane }));
  let group = 0;
  while (others.some((key) => key?.plane === plane && key.group === group)) group++;
  const { fusedId, scaleOfId, invert } = kept?.start ?? {};
  const start = kept?.start && { start: { scaleOfId, invert, ...(staysFused && { fusedId }) } };
  const key: ViewKey = { seriesId, plane, group: staysFused ? 'fused' : group, ...start };
  const isNew =
    !staysFused &&
    group > 0 &&
    !get(before, 'position', groupKey(key)) &&
    !others.some((some) => some?.group === group);
  const doc = isNew
    ? copyView(before, { ...key, group: 0 }, key, true)
    : others.length > 0
      ? before
      : linedUp(before, info);
  // One past the layout may be this very view, and would come back as its twin.
  const next = Array.from({ length: Math.max(viewports.length, index + 1) }, (_, n) =>
    n === index ? key : isSameView(viewports.at(n), key) ? null : (viewports.at(n) ?? null),
  );
  return changeScreen(doc, { viewports: next, active: index, focusId: seriesId });
}

/** In three planes and 3D, or alone where it has only one. */
export function hangVolume(doc: Case, info: SeriesInfo): Case {
  return changeScreen(linedUp(doc, info), { ...hangingOf(info), focusId: info.id });
}

const viewportOfStack = (doc: Case, info: SeriesInfo): number =>
  viewportsOf(screenOf(doc)).findIndex((key) => key && stackIdOf(seriesOf(doc, key.seriesId)!) === stackIdOf(info));

/** What a click on a series does. One that is shown already stays as it is. */
export function showSeries(doc: Case, seriesId: string): Case {
  const info = seriesOf(doc, seriesId);
  const { layout, active } = screenOf(doc);
  if (!info) return doc;
  if (activeKey(doc)?.seriesId === seriesId) return activate(doc, active);
  if (layout.hanging) return hangVolume(doc, info);
  // A protocol's series keep their viewports.
  const index = layout.protocol ? viewportOfStack(doc, info) : -1;
  return showInViewport(doc, index < 0 ? active : index, seriesId);
}

/** The same for an entry of the series list, where a stack stands once for all its groups. */
export function showListed(doc: Case, seriesId: string): Case {
  const info = seriesOf(doc, seriesId);
  const index = info?.stack ? viewportOfStack(doc, info) : -1;
  return showSeries(doc, index < 0 ? seriesId : screenOf(doc).viewports[index]!.seriesId);
}

export const showInRead = (doc: Case, seriesId: string): Case =>
  changeScreen(showSeries(doc, seriesId), { workspace: 'read' });

export function setLayout(doc: Case, layout: Layout): Case {
  const { viewports, active } = screenOf(doc);
  const info = seriesOf(doc, activeKey(doc)?.seriesId);
  if (layout.hanging && info) return hangVolume(doc, info);
  // The active view must not drop out of sight.
  if (active < layout.rows * layout.columns) return changeScreen(doc, { layout, maximised: false });
  const swapped = viewports.map((key, n) => (n === 0 ? activeKey(doc) : n === active ? viewports[0] : key));
  return changeScreen(doc, { layout, viewports: swapped, active: 0, maximised: false });
}

/** Empties a series' viewports, which also stops its loading. */
export const hideSeries = (doc: Case, seriesId: string): Case =>
  changeScreen(doc, { viewports: screenOf(doc).viewports.map((key) => (key?.seriesId === seriesId ? null : key)) });

/** Takes back the turning, panning and zooming of a group's planes. */
export const straighten = (doc: Case, key: ViewKey): Case =>
  PLANES.reduce((some, plane) => setCamera(some, { ...key, plane }, undefined), doc);

/** Turns a group's other planes about one view's normal through the crosshair, by an angle in radians. */
export function turnPlanes(doc: Case, key: ViewKey, angle: number, size?: Size): Case {
  const [info, view] = [seriesOf(doc, key.seriesId), viewOf(doc, key, size)];
  if (!info || !view) return doc;
  const [axis, { crosshair }] = [viewDirection(view.camera), positionOf(doc, info, key.group)];
  return PLANES.reduce((some, plane) => {
    const { camera } = viewOf(doc, { ...key, plane }, size)!;
    if (Math.abs(dot(viewDirection(camera), axis)) > 0.999) return some;
    const turned = turnCamera(throughPoint(camera, crosshair), axis, angle, crosshair);
    return setCamera(some, { ...key, plane }, { camera: turned, fitted: false });
  }, doc);
}

/** Coming back to a case by a click on a series that is on its screen changes nothing but the active viewport. */
export function returnToSeries(doc: Case, seriesId: string): Case {
  const index = viewportsOf(screenOf(doc)).findIndex((key) => key?.seriesId === seriesId);
  return index < 0 || activeKey(doc)?.seriesId === seriesId ? doc : activate(doc, index);
}

/** Shows the next or the previous series of the active viewport's study. A stack's groups count as one. */
export function stepSeries(doc: Case, by: 1 | -1): Case {
  const info = seriesOf(doc, activeKey(doc)?.seriesId ?? screenOf(doc).focusId);
  if (!info) return doc;
  const listed = doc.series.filter((some) => some.studyId === info.studyId && stackIdOf(some) === some.id);
  const next = listed.at((listed.findIndex(({ id }) => id === stackIdOf(info)) + by) % listed.length)!;
  if (next.id === stackIdOf(info)) return doc;
  return screenOf(doc).layout.hanging ? hangVolume(doc, next) : showInViewport(doc, screenOf(doc).active, next.id);
}

/** Makes a viewport show one image of its stack, counted from 0 through all the groups. */
export function scrollStack(before: Case, index: number, image: number): Case {
  const key = screenOf(before).viewports.at(index);
  const from = seriesOf(before, key?.seriesId);
  if (!key || !from?.stack) return before;
  const wanted = clamp(image, 0, from.stack.total - 1);
  const to = groupsOf(before.series, from).findLast(({ stack }) => stack!.before <= wanted)!;
  const { grid } = to.layout;
  const [i, j] = worldToIndex(grid, positionOf(before, from, key.group).crosshair);
  const crosshair = indexToWorld(grid, [i, j, placeOfSlice(to.layout, wanted - to.stack!.before)]);
  const doc = withStackGroup(before, from, to, key.group);
  return moveCrosshair(doc, to, key.group, crosshair, sliceNormal(grid));
}

/** Puts the 3D cursor on a point, and takes the crosshair there. */
export const placeCursor = (doc: Case, info: SeriesInfo, group: ViewKey['group'], point: Vec3, always = false): Case =>
  changeScreen(moveCrosshair(doc, info, group, point, always ? 'cursor' : 'point'), {
    cursor: { seriesId: info.id, point },
  });

export function setSpin(doc: Case, key: ViewKey, spin: boolean): Case {
  const viewports = screenOf(doc).viewports.map((some) =>
    some && isSameView(some, key) ? { ...some, start: { ...some.start, spin } } : some,
  );
  return changeScreen(doc, { viewports });
}
