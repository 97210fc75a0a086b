import type { Annotation } from '../annotations/annotation';
import { isInView, viewTransformOf } from '../annotations/view-transform';
import { depthOf, type Camera } from '../geometry/camera';
import { throughPoint } from '../geometry/planes';
import { distance, type Vec3 } from '../geometry/vector';
import { changedPoints } from '../segment/difference';
import type { Segment } from '../segment/segment';
import { ownPlane } from '../view/defaults';
import { VIEW_PLANES } from '../view/view';
import { showAnnotation } from './annotations';
import { memberOf, membersOf, seriesOf, subjectOf, type Case, type Change, type Item, type Step } from './case';
import { showCompared } from './comparison';
import { showInRead, showInViewport } from './layout';
import type { PartName, ValueOf } from './parts';
import { moveCrosshair } from './position';
import { annotationOwners, objectsOf, sceneFrameOf, shownFrame } from './scenes';
import { changeScreen, screenOf, select, viewportsOf, visibleViews } from './screen';
import type { ViewKey } from './screen-schema';
import { subtractionOf } from './subtractions';
import { changeView, mappingKindOf, viewOf } from './views';

const viewsOf = (doc: Case, seriesId: string): ViewKey[] =>
  visibleViews(doc).filter((key) => key.seriesId === seriesId);

const withSeries = (doc: Case, seriesId: string): Case =>
  viewsOf(doc, seriesId).length > 0 || !seriesOf(doc, seriesId) ? doc : showInRead(doc, seriesId);

const isInFrame = (camera: Camera, point: Vec3): boolean =>
  distance(throughPoint(camera, point).center, point) < 0.6 * camera.fov;

function revealAnnotation(doc: Case, annotation: Annotation): Case {
  const info = seriesOf(doc, annotation.seriesId);
  const onScene = screenOf(doc).workspace === 'illustrate' && annotation.anchored && objectsOf(doc).length > 0;
  const isShown = (key: ViewKey): boolean => {
    const view = viewOf(doc, key)!;
    return isInView(annotation, viewTransformOf(view, info!.layout)) && isInFrame(view.camera, annotation.points[0]);
  };
  const shown = onScene
    ? annotationOwners(doc).includes(annotation.seriesId)
    : viewsOf(doc, annotation.seriesId).some(isShown);
  return select(shown ? doc : showAnnotation(doc, annotation), { annotation: annotation.id });
}

function revealSegment(before: Case, { seriesId, id }: Segment, change: Change): Case {
  const doc = select(withSeries(before, seriesId), { segment: id });
  const { corners, inside } = changedPoints(...([change.before?.value, change.after?.value] as [Segment?, Segment?]));
  const [info, slices] = [seriesOf(doc, seriesId), viewsOf(doc, seriesId).filter(({ plane }) => plane !== '3d')];
  const cuts = (key: ViewKey): boolean => {
    const { camera } = viewOf(doc, key)!;
    return new Set(corners.map((corner) => depthOf(camera, corner) > 0)).size > 1 && isInFrame(camera, inside!);
  };
  if (!info || !inside || slices.length === 0 || slices.some(cuts)) return doc;
  const { camera } = viewOf(doc, slices[0])!;
  const panned = isInFrame(camera, inside)
    ? doc
    : changeView(doc, slices[0], { camera: { ...camera, center: inside } });
  return moveCrosshair(panned, info, slices[0].group, inside);
}

/** Outlines on the slices that are shown need no change of workspace. */
function revealScene(doc: Case, frame: string, { about }: Item, outlined = false): Case {
  const inFrame = (id: string): boolean => sceneFrameOf(memberOf(doc, id)!) === frame;
  if (outlined && visibleViews(doc).some(({ seriesId, plane }) => plane !== '3d' && inFrame(seriesId))) return doc;
  const focusId =
    shownFrame(doc) === frame ? undefined : (membersOf(doc).find(({ id }) => inFrame(id))?.id ?? about[0]);
  return changeScreen(doc, { workspace: 'illustrate', ...(focusId && memberOf(doc, focusId) && { focusId }) });
}

/** An item of a view has the key `SERIES [PLANE] [GROUP]`. */
function revealView(before: Case, { key: name, about: [seriesId] }: Item): Case {
  const words = name.split(' ');
  const plane = VIEW_PLANES.find((some) => words.includes(some));
  if (screenOf(before).workspace === 'layers') return before;
  if (plane && words.includes('compare')) return showCompared(before, { seriesId, plane, group: 'compare' });
  const isIt = (key: ViewKey | null): boolean => key?.seriesId === seriesId && key.plane === (plane ?? key.plane);
  const inRead = changeScreen(before, { workspace: 'read' });
  const doc = viewportsOf(screenOf(inRead)).some(isIt) ? inRead : showInRead(inRead, seriesId);
  const [screen, viewports] = [screenOf(doc), viewportsOf(screenOf(doc))];
  const group = words.includes('fused') ? 'fused' : Number(words.slice(1).find((word) => /^\d$/.test(word)) ?? 0);
  const index = [viewports.findIndex((key) => isIt(key) && key?.group === group), viewports.findIndex(isIt)].find(
    (n) => n >= 0,
  );
  const stays = !plane && isIt(viewports[screen.active]);
  return stays ? doc : showInViewport(doc, index ?? screen.active, seriesId, plane);
}

function revealPanes(doc: Case, { key: name, about: [seriesId] }: Item): Case {
  const { key } = screenOf(doc).compare;
  const [kind, info] = [name.split(' ')[1], seriesOf(doc, seriesId)!];
  const plane =
    key?.seriesId === seriesId && mappingKindOf(key) === kind ? key.plane : kind === 'volume' ? '3d' : ownPlane(info);
  return showCompared(doc, { seriesId, plane, group: 'compare' });
}

type Revealer<Name extends PartName> = (doc: Case, item: Item<ValueOf<Name>>, change: Change) => Case;

/** Where a step changes several kinds of item, the first here is the one that it is about. */
const REVEALERS: { [Name in PartName]?: Revealer<Name> } = {
  annotation: (doc, { value }) => revealAnnotation(doc, value),
  'scene-object': (doc, item) =>
    select(revealScene(doc, item.value.frame, item, item.value.object.onSlices), { object: item.key }),
  segment: (doc, { value }, change) => revealSegment(doc, value, change),
  path: (doc, { value }) =>
    select(withSeries(changeScreen(doc, { workspace: 'read' }), value.seriesId), { path: value.id }),
  scene: (doc, item) => revealScene(doc, item.value.frame, item),
  'sheet-cell': (doc, { value }) =>
    select(changeScreen(doc, { workspace: 'print' }), { sheet: value.sheetId, cell: value.id }),
  sheet: (doc, { key }) => select(changeScreen(doc, { workspace: 'print' }), { sheet: key }),
  panes: revealPanes,
  registration: (doc, { value }) => withSeries(doc, value.fixedId),
  subtraction(doc, { value: { seriesId } }) {
    const made = subtractionOf(doc, seriesId);
    return made && viewsOf(doc, made.id).length > 0 ? doc : withSeries(doc, seriesId);
  },
  fusion: revealView,
  rendering: revealView,
};

/** Brings what a step has changed into view, in the workspace where it was made if that can show it. */
export function reveal(before: Case, { changes, workspace }: Step): Case {
  for (const [part, revealer] of Object.entries(REVEALERS) as [PartName, Revealer<PartName>][]) {
    const change = changes.find((some) => subjectOf(some).part === part);
    // As it is now or, where it is gone, as it was.
    const item = [change?.after, change?.before].find((some) => some && memberOf(before, some.about[0]));
    if (change && item) return revealer(changeScreen(before, { workspace }), item as Item<never>, change);
  }
  return before;
}
