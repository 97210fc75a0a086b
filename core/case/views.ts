import { firstPresented, presentedCamera, presentedImage } from '../documents/presentation';
import { depthOf, isReframed, viewDirection, type Size } from '../geometry/camera';
import { worldToIndex } from '../geometry/grid';
import { throughPoint } from '../geometry/planes';
import { addScaled, dot } from '../geometry/vector';
import { memoize, reusing } from '../memo';
import { clamp } from '../numbers';
import { makeProjection } from '../projection/projection';
import { imageNumber, withSliceWindows, type AttachmentInfo, type SeriesInfo } from '../study/series';
import type { Histogram } from '../tone/histogram';
import { makeMapping, type Mapping } from '../tone/mapping';
import { defaultMappingFor, defaultView, refit } from '../view/defaults';
import { imageShown } from '../view/image';
import { snapToSlice } from '../view/slices';
import { VIEW_PLANES, type View } from '../view/view';
import { sliceAtPlace } from '../volume/sample';
import { get, put, remove, seriesOf, type Case } from './case';
import type { ValueOf } from './parts';
import { changePosition, groupKey, moveCrosshair, positionOf } from './position';
import { isPoorlyRegistered, registrationBetween } from './registrations';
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

/** A series has one window, but each radiograph has its own, and so has each of a presentation state's. */
function mappingKey(doc: Case, key: ViewKey): string {
  const [info, state, shared] = [seriesOf(doc, key.seriesId), stateOf(doc, key), groupKey(key, mappingKindOf(key))];
  if (!info || !(state ?? info.sliceWindows)) return shared;
  const { slice, image } = imageAt(doc, info, key);
  const stated = presentedImage(state?.presentation, info.id, image)?.mapping;
  if (stated) return `${shared} ${state!.id} ${stated.window.center}/${stated.window.width}`;
  return info.sliceWindows && !info.frameMilliseconds ? `${shared} image-${slice}` : shared;
}

const lastViews = memoize<SeriesInfo, [], Map<string, View>>(() => new Map());

/**
 * A view as the case has it, for a viewport of this size. What the user has not set follows the series' defaults, which
 * are not saved. It is the same object, with the same fields, for as long as it would be equal.
 */
export function viewOf(doc: Case, key: ViewKey, size?: Size): View | undefined {
  const { seriesId, plane, group } = key;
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
  const { camera, fitted } = get(doc, 'camera', cameraKey(doc, key)) ?? {
    camera: framing ? presentedCamera(info.layout.grid, framing, aspect) : usual.camera,
    fitted: !framing,
  };
  const framed = fitted && size ? refit(info, { camera, plane }, aspect) : camera;
  const { projection, hideTable, cut, embedded, hidden } = get(doc, 'rendering', planeKey(key)) ?? usual;
  const fusion = get(doc, 'fusion', groupKey(key));
  const ownMapping = presented?.mapping
    ? { ...makeMapping({ operator: 'linear', window: presented.mapping.window }), ...presented.mapping }
    : (get(doc, 'mapping', groupKey(key, mappingKindOf(key)))?.mapping ??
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
    mapping: get(doc, 'mapping', mappingKey(doc, key))?.mapping ?? ownMapping ?? usual.mapping,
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
  const [last, name] = [lastViews(info), `${planeKey(key)} ${size !== undefined}`];
  return last.set(name, reusing(last.get(name), view)).get(name);
}

export const setMapping = (doc: Case, key: ViewKey, mapping: Mapping): Case =>
  put(doc, 'mapping', mappingKey(doc, key), [key.seriesId], { kind: mappingKindOf(key), mapping });

export const setCamera = (doc: Case, key: ViewKey, camera: ValueOf<'camera'> | undefined): Case =>
  camera ? put(doc, 'camera', cameraKey(doc, key), [key.seriesId], camera) : remove(doc, 'camera', cameraKey(doc, key));

export const isFitted = (doc: Case, key: ViewKey): boolean => get(doc, 'camera', cameraKey(doc, key))?.fitted ?? true;

function changeRendering(doc: Case, key: ViewKey, view: View, presentationId: string | null): Case {
  const { seriesId, projection, hideTable, cut, embedded, hidden } = view;
  const rendering = { seriesId, projection, hideTable, cut, embedded, hidden, presentationId };
  return put(doc, 'rendering', planeKey(key), [seriesId], rendering);
}

/** A state is applied as its author left it, on thin slices, whatever the user did under it before. */
export function setPresentation(before: Case, key: ViewKey, id: string | null): Case {
  const view = viewOf(before, key);
  if (!view) return before;
  if (id === null) return changeRendering(before, key, view, null);
  const doc = changeRendering(before, key, { ...view, projection: makeProjection({ mode: 'slice' }), hidden: [] }, id);
  const prefix = `${groupKey(key, mappingKindOf(key))} ${id} `;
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
  if (['projection', 'hideTable', 'cut', 'embedded', 'hidden'].some((name) => name in change))
    doc = changeRendering(doc, key, { ...view, ...change }, view.presentation?.id ?? null);
  if (!change.camera) return doc;
  const reframed = isReframed(view.camera, camera);
  if (reframed || camera.eyeDistance !== view.camera.eyeDistance)
    doc = setCamera(doc, key, { camera, fitted: !reframed && isFitted(doc, key) });
  const { crosshair } = positionOf(doc, info, key.group);
  const onPlane = (some: View['camera']) => addScaled(crosshair, viewDirection(some), -depthOf(some, crosshair));
  // The crosshair may lie between two slices, and stays there while the plane does.
  const scrolled = Math.abs(depthOf(camera, onPlane(view.camera))) > 1e-6;
  return key.plane !== '3d' && scrolled ? moveCrosshair(doc, info, key.group, onPlane(camera)) : doc;
}

/** What to call a change in the history. Scrolling, windowing and the camera are no steps, and have no name. */
export function nameOfChange(view: View, change: Partial<View>): string | undefined {
  const { projection, fusion, cut, hideTable, embedded, hidden } = { ...view, ...change };
  const differs = (name: keyof View['projection']): boolean => projection[name] !== view.projection[name];
  const names: [boolean, string][] = [
    [differs('mode'), 'change of mode'],
    [differs('transfer') || differs('toneFirst'), 'change of the transfer function'],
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
    ['position', (key: ViewKey) => groupKey(key)],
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
