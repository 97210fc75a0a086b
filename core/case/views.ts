import { firstPresented, presentedCamera, presentedImage } from '../documents/presentation';
import { depthOf, isReframed, viewDirection, type Camera, type Size } from '../geometry/camera';
import { worldToIndex } from '../geometry/grid';
import { throughPoint } from '../geometry/planes';
import { add, addScaled, dot, scale, subtract, type Vec3 } from '../geometry/vector';
import { memoize, reusing } from '../memo';
import { clamp } from '../numbers';
import { makeProjection } from '../projection/projection';
import { imageNumber, withSliceWindows, type AttachmentInfo, type SeriesInfo } from '../study/series';
import { stackIdOf } from '../study/stacks';
import type { Histogram } from '../tone/histogram';
import { makeMapping, type Mapping } from '../tone/mapping';
import { withWindow } from '../tone/windowing';
import { defaultCamera, defaultMappingFor, defaultView, histogramBetween, isVolume, refit } from '../view/defaults';
import { defaultFusion } from '../view/fusion';
import { imageShown } from '../view/image';
import { snapToSlice } from '../view/slices';
import { against, withEdges } from '../view/start';
import { lengthUnit } from '../view/units';
import { VIEW_PLANES, type Fusion, type View } from '../view/view';
import { sliceAtPlace } from '../volume/sample';
import { get, itemsOf, put, remove, seriesOf, type Case } from './case';
import type { ValueOf } from './parts';
import { changePosition, groupKey, leadOf, moveCrosshair, positionOf } from './position';
import { isPoorlyRegistered, registrationBetween, samePlace } from './registrations';
import type { ViewKey } from './screen-schema';

/** Slices and 3D views need different windows. */
export const mappingKindOf = ({ plane }: Pick<View, 'plane'>): ValueOf<'mapping'>['kind'] =>
  plane === '3d' ? 'volume' : 'slice';

const planeKey = (key: ViewKey): string => groupKey(key, key.plane);

const defaultViews = memoize((info: SeriesInfo, histogram: Histogram | undefined) =>
  VIEW_PLANES.map((plane) => ({
    ...defaultView(info, plane),
    ...(histogram && { mapping: defaultMappingFor(info, plane, histogram) }),
  })),
);

/** The presentation state that a view has, while that is open and applies to its series. */
function stateOf(doc: Case, key: ViewKey): AttachmentInfo | undefined {
  const id = get(doc, 'rendering', planeKey(key))?.presentationId;
  return id ? doc.attachments.find((some) => some.id === id && some.presentation?.images[key.seriesId]) : undefined;
}

/** Under a presentation state a view has a camera and windows of their own, so that the user's come back without it. */
const cameraKey = (doc: Case, key: ViewKey): string => [planeKey(key), stateOf(doc, key)?.id].join(' ').trim();

/** The acquired image that a group's crosshair lies on. */
function imageAt(doc: Case, info: SeriesInfo, { group }: ViewKey): { slice: number; image: number } {
  const { crosshair, time } = positionOf(doc, info, group);
  const nearest = Math.round(sliceAtPlace(info.layout, worldToIndex(info.layout.grid, crosshair)[2]));
  const slice = clamp(nearest, 0, info.layout.grid.dimensions[2] - 1);
  return { slice, image: imageNumber(info, slice, Math.min(time, info.timepoints - 1)) };
}

/** A stack's groups have one window. */
function sharedMappingKey(doc: Case, key: ViewKey): string {
  const info = seriesOf(doc, key.seriesId);
  return groupKey({ seriesId: info ? stackIdOf(info) : key.seriesId, group: leadOf(key.group) }, mappingKindOf(key));
}

/** A series has one window, but each radiograph has its own, and so has each of a presentation state's. */
function mappingKey(doc: Case, key: ViewKey): string {
  const [info, state, shared] = [seriesOf(doc, key.seriesId), stateOf(doc, key), sharedMappingKey(doc, key)];
  if (!info || !(state ?? info.sliceWindows)) return shared;
  const { slice, image } = imageAt(doc, info, key);
  const stated = presentedImage(state?.presentation, info.id, image)?.mapping;
  if (stated) return `${shared} ${state!.id} ${stated.window.center}/${stated.window.width}`;
  return info.sliceWindows && !info.frameMilliseconds ? `${shared} image-${slice}` : shared;
}

/** The camera that shows a whole series, or as much as the series whose scale it takes shows of itself. */
function fittedCamera(
  doc: Case,
  info: SeriesInfo,
  { plane, group, start }: ViewKey,
  camera: Camera,
  aspect: number,
): Camera {
  const [own, lead] = [refit(info, { camera, plane }, aspect), seriesOf(doc, start?.scaleOfId)];
  const hung = (some: Camera): Camera => (start?.against ? against(info, some, start.against, aspect) : some);
  if (!lead || plane === '3d' || lengthUnit(lead) !== lengthUnit(info)) return hung(own);
  // At the level that is shown, as a registration may tilt one against the other.
  const level = samePlace(doc, info, lead, positionOf(doc, info, group).crosshair) ?? camera.center;
  const { fov, center } = refit(lead, { camera: { ...camera, center: level }, plane }, aspect);
  const middle = info.positioned ? samePlace(doc, lead, info, center) : null;
  return hung(throughPoint({ ...own, fov, center: middle ?? own.center }, own.center));
}

/** A stack's groups lie at other places and angles, but are zoomed and panned as one. */
function asInStack(doc: Case, info: SeriesInfo, key: ViewKey, own: Camera): ValueOf<'camera'> | undefined {
  const last = itemsOf(doc, 'camera').findLast(({ key: name }) =>
    info.stack?.groupIds.some((seriesId) => name === planeKey({ ...key, seriesId })),
  );
  const from = seriesOf(doc, last?.about[0]);
  if (!last || !from || from === info) return last?.value;
  const [usual, { camera }] = [defaultCamera(from, key.plane), last.value];
  const moved = (vector: Vec3): Vec3 =>
    addScaled(scale(own.right, dot(vector, usual.right)), own.up, dot(vector, usual.up));
  // One that was tilted out of its images' plane says nothing of the others.
  if (Math.abs(dot(viewDirection(camera), viewDirection(usual))) < 0.9999) return undefined;
  const center = add(own.center, moved(subtract(camera.center, usual.center)));
  return { ...last.value, camera: { ...camera, center, right: moved(camera.right), up: moved(camera.up) } };
}

function startMapping(info: SeriesInfo, { start }: ViewKey, usual: Mapping): Mapping {
  const mapping = start?.window && info.units === 'HU' ? withWindow(usual, start.window) : usual;
  return start?.invert ? { ...mapping, invert: true } : mapping;
}

const NO_VOXELS_YET = histogramBetween(0, Number.MAX_SAFE_INTEGER);
const defaultFusions = memoize(defaultFusion);

function fusionOf(doc: Case, key: ViewKey): Fusion | undefined {
  const fused = !get(doc, 'rendering', planeKey(key))?.unfused && seriesOf(doc, key.start?.fusedId);
  // One slice's values would give a scale that jumps when the rest arrives.
  const known = fused && get(doc, 'histogram', fused.id);
  const histogram = known && known.complete ? known.histogram : NO_VOXELS_YET;
  return get(doc, 'fusion', groupKey(key)) ?? (fused ? defaultFusions(fused, histogram) : undefined);
}

/** Every step of a scroll asks for each view several times. */
const knownViews = memoize<Case, [], Map<string, View | undefined>>(() => new Map());
const lastViews = memoize<SeriesInfo, [], Map<string, View>>(() => new Map());

/**
 * A view as the case has it, for a viewport of this size. What the user has not set follows the series' defaults, which
 * are not saved. It is the same object, with the same fields, for as long as it would be equal.
 */
export function viewOf(doc: Case, key: ViewKey, size?: Size): View | undefined {
  const known = knownViews(doc);
  const name = `${planeKey(key)} ${size?.width} ${size?.height} ${key.start ? JSON.stringify(key.start) : ''}`;
  if (!known.has(name)) known.set(name, makeView(doc, key, size));
  return known.get(name);
}

function makeView(doc: Case, key: ViewKey, size?: Size): View | undefined {
  const { seriesId, plane, group, start } = key;
  const info = seriesOf(doc, seriesId);
  if (!info) return undefined;
  const histogram = get(doc, 'histogram', seriesId)?.histogram;
  const usual = defaultViews(info, histogram)[VIEW_PLANES.indexOf(plane)];
  const { crosshair, time, smooth } = positionOf(doc, info, group);
  const [state, { slice, image }] = [stateOf(doc, key), imageAt(doc, info, key)];
  const presented = presentedImage(state?.presentation, seriesId, image);
  // Images that a state does not name stay turned as the others are, so that scrolling flips nothing.
  const framing = state && (presented ?? firstPresented(state.presentation, seriesId));
  const aspect = size ? size.width / size.height : 1;
  const upright = start?.edges ? withEdges(info, throughPoint(usual.camera, crosshair), start.edges) : usual.camera;
  const { camera, fitted } = (info.stack && !state
    ? asInStack(doc, info, key, usual.camera)
    : get(doc, 'camera', cameraKey(doc, key))) ?? {
    camera: framing ? presentedCamera(info.layout.grid, framing, aspect) : upright,
    fitted: !framing,
  };
  const framed = fitted && size ? fittedCamera(doc, info, key, camera, aspect) : camera;
  const { projection, hideTable, cut, embedded, hidden } = get(doc, 'rendering', planeKey(key)) ?? {
    ...usual,
    projection: (isVolume(info) && info.layout.type !== 'rgba' && start?.projection) || usual.projection,
  };
  const fusion = fusionOf(doc, key);
  const ownMapping = presented?.mapping
    ? { ...makeMapping({ operator: 'linear', window: presented.mapping.window }), ...presented.mapping }
    : (get(doc, 'mapping', sharedMappingKey(doc, key))?.mapping ??
      (info.sliceWindows && histogram && defaultMappingFor(withSliceWindows(info, slice), plane, histogram)));
  const view: View = {
    ...usual,
    projection,
    hideTable,
    embedded,
    hidden,
    time: Math.min(time, info.timepoints - 1),
    smooth,
    camera: plane === '3d' ? framed : snapToSlice(info.layout, throughPoint(framed, crosshair)),
    mapping:
      get(doc, 'mapping', mappingKey(doc, key))?.mapping ??
      (presented?.mapping ? ownMapping! : startMapping(info, key, ownMapping ?? usual.mapping)),
    // A cut outlasts its segment, so that it comes back when the deletion is undone.
    cut: get(doc, 'segment', cut?.segmentId) ? cut : null,
    fusion: fusion
      ? {
          ...fusion,
          transform: registrationBetween(doc, seriesId, fusion.seriesId)?.transform ?? null,
          poorFit: isPoorlyRegistered(doc, seriesId, fusion.seriesId),
        }
      : null,
  };
  if (state && framing) {
    const look = imageShown(info, view) === image ? (presented?.look ?? null) : null;
    const flipped = dot(viewDirection(view.camera), viewDirection(usual.camera)) < 0;
    view.presentation = { id: state.id, name: state.description, flipped, look };
  }
  const [last, name] = [lastViews(info), `${planeKey(key)} ${size !== undefined} ${JSON.stringify(start)}`];
  return last.set(name, reusing(last.get(name), view)).get(name);
}

export const setMapping = (doc: Case, key: ViewKey, mapping: Mapping): Case =>
  put(doc, 'mapping', mappingKey(doc, key), [key.seriesId], { kind: mappingKindOf(key), mapping });

/** Only one of a stack's groups holds a camera, which the others take over. */
export function setCamera(before: Case, key: ViewKey, camera: ValueOf<'camera'> | undefined): Case {
  const others = (seriesOf(before, key.seriesId)?.stack?.groupIds ?? []).filter((id) => id !== key.seriesId);
  const doc = others.reduce((some, seriesId) => remove(some, 'camera', planeKey({ ...key, seriesId })), before);
  const name = cameraKey(doc, key);
  return camera ? put(doc, 'camera', name, [key.seriesId], camera) : remove(doc, 'camera', name);
}

/** Takes back what the user has set in a view, as far as its hanging protocol has a say in it. */
export function startAfresh(before: Case, key: ViewKey): Case {
  const { window, invert, projection, fusedId } = key.start ?? {};
  let doc = setCamera(before, key, undefined);
  const own = get(doc, 'mapping', mappingKey(doc, key))?.mapping;
  const info = seriesOf(doc, key.seriesId);
  if (own && info && (window ?? invert)) doc = setMapping(doc, key, startMapping(info, key, own));
  return (projection ?? fusedId) ? remove(doc, 'rendering', planeKey(key)) : doc;
}

export const isFitted = (doc: Case, key: ViewKey): boolean => get(doc, 'camera', cameraKey(doc, key))?.fitted ?? true;

function changeRendering(doc: Case, key: ViewKey, view: View, presentationId: string | null): Case {
  const { seriesId, projection, hideTable, cut, embedded, hidden } = view;
  const unfused = !view.fusion && key.start?.fusedId !== undefined;
  const rendering = { seriesId, projection, hideTable, cut, embedded, hidden, presentationId, unfused };
  return put(doc, 'rendering', planeKey(key), [seriesId], rendering);
}

/** A state is applied as its author left it, on thin slices, whatever the user did under it before. */
export function setPresentation(before: Case, key: ViewKey, id: string | null): Case {
  const view = viewOf(before, key);
  if (!view) return before;
  if (id === null) return changeRendering(before, key, view, null);
  const doc = changeRendering(before, key, { ...view, projection: makeProjection({ mode: 'slice' }), hidden: [] }, id);
  const prefix = `${sharedMappingKey(doc, key)} ${id} `;
  const windows = [...doc.work.mapping.keys()].filter((name) => name.startsWith(prefix));
  return windows.reduce((some, name) => remove(some, 'mapping', name), setCamera(doc, key, undefined));
}

/** Changes a view, and with it what the others of its group share. `size` is that of its viewport. */
export function changeView(before: Case, key: ViewKey, change: Partial<View>, size?: Size): Case {
  const [view, info] = [viewOf(before, key, size), seriesOf(before, key.seriesId)];
  if (!view || !info) return before;
  const { seriesId, camera, mapping, fusion, time, smooth } = { ...view, ...change };
  let doc = before;
  if (change.mapping) doc = setMapping(doc, key, mapping);
  if (change.fusion) doc = put(doc, 'fusion', groupKey(key), [seriesId, change.fusion.seriesId], change.fusion);
  else if (view.fusion && !fusion) doc = remove(doc, 'fusion', groupKey(key));
  if (time !== view.time || smooth !== view.smooth) doc = changePosition(doc, info, key.group, { time, smooth });
  if (
    ['projection', 'hideTable', 'cut', 'embedded', 'hidden'].some((name) => name in change) ||
    (view.fusion && !fusion && key.start?.fusedId)
  )
    doc = changeRendering(doc, key, { ...view, ...change }, view.presentation?.id ?? null);
  if (!change.camera) return doc;
  const reframed = isReframed(view.camera, camera);
  if (reframed || camera.eyeDistance !== view.camera.eyeDistance)
    doc = setCamera(doc, key, { camera, fitted: !reframed && isFitted(doc, key) });
  const { crosshair } = positionOf(doc, info, key.group);
  const onPlane = (some: View['camera']) => addScaled(crosshair, viewDirection(some), -depthOf(some, crosshair));
  // The crosshair may lie between two slices, and stays there while the plane does.
  const scrolled = Math.abs(depthOf(camera, onPlane(view.camera))) > 1e-6;
  return key.plane !== '3d' && scrolled
    ? moveCrosshair(doc, info, key.group, onPlane(camera), viewDirection(camera))
    : doc;
}

/** What to call a change in the history. Scrolling, windowing and the camera are no steps, and have no name. */
export function nameOfChange(view: View, change: Partial<View>): string | undefined {
  const { projection, fusion, cut, hideTable, embedded, hidden } = { ...view, ...change };
  const differs = (name: keyof View['projection']): boolean => projection[name] !== view.projection[name];
  const names: [boolean, string][] = [
    [differs('mode'), 'change of mode'],
    [differs('transfer') || differs('toneFirst'), 'change of the transfer function'],
    [differs('cinematic'), 'change of the look'],
    [differs('colourSegments'), 'colouring of the segments'],
    [differs('crop'), 'crop'],
    [differs('clip'), 'change of the clip plane'],
    [projection !== view.projection, 'change of the projection'],
    [cut !== view.cut, 'change of the cut'],
    [hideTable !== view.hideTable, hideTable ? 'removing the table' : 'showing the table'],
    [embedded !== view.embedded, 'change of what is drawn inside'],
    [hidden !== view.hidden, 'change of what lies over the images'],
    [fusion?.seriesId !== view.fusion?.seriesId, 'change of the fused series'],
  ];
  return names.find(([applies]) => applies)?.[1];
}

/** Makes a view start as another of its series stands. A fusion goes along only `withFusion`. */
export function copyView(before: Case, from: ViewKey, to: ViewKey, withFusion: boolean): Case {
  const sources = [
    ['position', (key: ViewKey) => groupKey({ ...key, group: leadOf(key.group) })],
    ['rendering', planeKey],
    ['mapping', (key: ViewKey, doc: Case) => mappingKey(doc, key)],
    ['camera', (key: ViewKey, doc: Case) => cameraKey(doc, key)],
    ...(withFusion ? [['fusion', (key: ViewKey) => groupKey(key)] as const] : []),
  ] as const;
  return sources.reduce((doc, [part, keyOf]) => {
    const [item, name] = [doc.work[part].get(keyOf(from, doc)), keyOf(to, doc)];
    return item && !item.problem ? put(doc, part, name, item.about, item.value) : remove(doc, part, name);
  }, before);
}

/** The default mappings follow the first slice for now, and the first volume that has been read whole for good. */
export function noteHistogram(doc: Case, seriesId: string, histogram: Histogram, complete: boolean): Case {
  const known = get(doc, 'histogram', seriesId);
  if (known?.complete || (known?.histogram === histogram && !complete)) return doc;
  return put(doc, 'histogram', seriesId, [seriesId], { histogram, complete });
}
