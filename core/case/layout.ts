// Read's viewports.
import { turnCamera, viewDirection, type Size } from '../geometry/camera';
import { PLANES, throughPoint } from '../geometry/planes';
import { dot } from '../geometry/vector';
import type { SeriesInfo } from '../study/series';
import { ownPlane } from '../view/defaults';
import { nearestVoxel } from '../volume/sample';
import { get, seriesOf, valuesOf, type Case } from './case';
import { changePosition, groupKey, positionOf } from './position';
import { samePlace } from './registrations';
import { changeScreen, hangingOf, hasPlane, screenOf, viewportsOf } from './screen';
import type { Layout, ViewKey } from './screen-schema';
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
 * Puts a series into one viewport. Without a plane it keeps the viewport's, where the series has it. A plane that
 * another viewport shows already goes into a group of its own, so that the two can show different images.
 */
export function showInViewport(before: Case, index: number, seriesId: string, wanted?: ViewKey['plane']): Case {
  const info = seriesOf(before, seriesId);
  if (!info) return before;
  const { viewports } = screenOf(before);
  const old = viewports.at(index);
  const plane = [wanted, old?.plane].find((some) => some && hasPlane(info, some)) ?? ownPlane(info);
  if (old?.seriesId === seriesId && old.plane === plane) return activate(before, index);
  const others = viewportsOf(screenOf(before)).filter((key, n) => n !== index && key?.seriesId === seriesId);
  let group = 0;
  while (others.some((key) => key?.plane === plane && key.group === group)) group++;
  const key = { seriesId, plane, group };
  const isNew = group > 0 && !get(before, 'position', groupKey(key)) && !others.some((some) => some?.group === group);
  const doc = isNew
    ? copyView(before, { ...key, group: 0 }, key, true)
    : others.length > 0
      ? before
      : linedUp(before, info);
  const isSame = (some?: ViewKey | null): boolean =>
    some?.seriesId === seriesId && some.plane === plane && some.group === group;
  // One past the layout may be this very view, and would come back as its twin.
  const next = Array.from({ length: Math.max(viewports.length, index + 1) }, (_, n) =>
    n === index ? key : isSame(viewports.at(n)) ? null : (viewports.at(n) ?? null),
  );
  return changeScreen(doc, { viewports: next, active: index, focusId: seriesId });
}

function hang(doc: Case, info: SeriesInfo): Case {
  return changeScreen(linedUp(doc, info), { ...hangingOf(info), focusId: info.id });
}

/** What a click on a series does. One that is shown already stays as it is. */
export function showSeries(doc: Case, seriesId: string): Case {
  const info = seriesOf(doc, seriesId);
  const { layout, active } = screenOf(doc);
  if (!info) return doc;
  return layout.hanging && activeKey(doc)?.seriesId !== seriesId
    ? hang(doc, info)
    : showInViewport(doc, active, seriesId);
}

export const showInRead = (doc: Case, seriesId: string): Case =>
  changeScreen(showSeries(doc, seriesId), { workspace: 'read' });

export function setLayout(doc: Case, layout: Layout): Case {
  const { viewports, active } = screenOf(doc);
  const info = seriesOf(doc, activeKey(doc)?.seriesId);
  if (layout.hanging && info) return hang(doc, info);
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

/** After some series have been opened: the screen that they were last on, or else the first of them in Read. */
export function showOpened(doc: Case, opened: string[]): Case {
  const left = valuesOf(doc, 'screen')
    .filter(({ focusId }) => opened.includes(focusId))
    .sort((a, b) => b.at - a.at)
    .at(0);
  if (left) return left.at === screenOf(doc).at ? doc : changeScreen(doc, left);
  return showInRead(doc, doc.series.find(({ id }) => opened.includes(id))?.id ?? '');
}
