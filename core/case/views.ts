import { depthOf, isReframed, viewDirection, type Size } from '../geometry/camera';
import { throughPoint } from '../geometry/planes';
import { addScaled } from '../geometry/vector';
import { memoize, reusing } from '../memo';
import type { SeriesInfo } from '../study/series';
import type { Histogram } from '../tone/histogram';
import type { Mapping } from '../tone/mapping';
import { defaultMappingFor, defaultView, refit } from '../view/defaults';
import { snapToSlice } from '../view/slices';
import { VIEW_PLANES, type View } from '../view/view';
import { get, put, remove, seriesOf, type Case } from './case';
import type { ValueOf } from './parts';
import { changePosition, groupKey, moveCrosshair, positionOf } from './position';
import { transformBetween } from './registrations';
import type { ViewKey } from './screen-schema';

/** Slices and 3D views need different windows. */
export const mappingKindOf = ({ plane }: Pick<View, 'plane'>): ValueOf<'mapping'>['kind'] =>
  plane === '3d' ? 'volume' : 'slice';

const mappingKey = (key: ViewKey): string => groupKey(key, mappingKindOf(key));
const planeKey = (key: ViewKey): string => groupKey(key, key.plane);

const defaultViews = memoize((info: SeriesInfo, histogram: Histogram | undefined) =>
  VIEW_PLANES.map((plane) => ({
    ...defaultView(info, plane),
    ...(histogram && { mapping: defaultMappingFor(info, plane, histogram) }),
  })),
);

const lastViews = memoize<SeriesInfo, [], Map<string, View>>(() => new Map());

/**
 * A view as the case has it, for a viewport of this size. What the user has not set follows the series' defaults, which
 * are not saved. It is the same object, with the same fields, for as long as it would be equal.
 */
export function viewOf(doc: Case, key: ViewKey, size?: Size): View | undefined {
  const { seriesId, plane, group } = key;
  const info = seriesOf(doc, seriesId);
  if (!info) return undefined;
  const usual = defaultViews(info, get(doc, 'histogram', seriesId)?.histogram)[VIEW_PLANES.indexOf(plane)];
  const { crosshair, time, smooth } = positionOf(doc, info, group);
  const { camera, fitted } = get(doc, 'camera', planeKey(key)) ?? { camera: usual.camera, fitted: true };
  const framed = fitted && size ? refit(info, { camera, plane }, size.width / size.height) : camera;
  const rendering = get(doc, 'rendering', planeKey(key)) ?? usual;
  const fusion = get(doc, 'fusion', groupKey(key));
  const view: View = {
    ...usual,
    ...rendering,
    time: Math.min(time, info.timepoints - 1),
    smooth,
    camera: plane === '3d' ? framed : snapToSlice(info.layout, throughPoint(framed, crosshair)),
    mapping: get(doc, 'mapping', mappingKey(key))?.mapping ?? usual.mapping,
    // A cut outlasts its segment, so that it comes back when the deletion is undone.
    cut: get(doc, 'segment', rendering.cut?.segmentId) ? rendering.cut : null,
    fusion: fusion ? { ...fusion, transform: transformBetween(doc, seriesId, fusion.seriesId) } : null,
  };
  const [last, name] = [lastViews(info), `${planeKey(key)} ${size !== undefined}`];
  return last.set(name, reusing(last.get(name), view)).get(name);
}

export const setMapping = (doc: Case, key: ViewKey, mapping: Mapping): Case =>
  put(doc, 'mapping', mappingKey(key), [key.seriesId], { kind: mappingKindOf(key), mapping });

export const setCamera = (doc: Case, key: ViewKey, camera: ValueOf<'camera'> | undefined): Case =>
  camera ? put(doc, 'camera', planeKey(key), [key.seriesId], camera) : remove(doc, 'camera', planeKey(key));

export const isFitted = (doc: Case, key: ViewKey): boolean => get(doc, 'camera', planeKey(key))?.fitted ?? true;

/** Changes a view, and with it what the others of its group share. `size` is that of its viewport. */
export function changeView(before: Case, key: ViewKey, change: Partial<View>, size?: Size): Case {
  const [view, info] = [viewOf(before, key, size), seriesOf(before, key.seriesId)];
  if (!view || !info) return before;
  const { seriesId, camera, mapping, fusion, time, smooth, projection, hideTable, cut, embedded } = {
    ...view,
    ...change,
  };
  let doc = before;
  if (change.mapping) doc = setMapping(doc, key, mapping);
  if (change.fusion) doc = put(doc, 'fusion', groupKey(key), [seriesId, change.fusion.seriesId], change.fusion);
  else if (view.fusion && !fusion) doc = remove(doc, 'fusion', groupKey(key));
  if (time !== view.time || smooth !== view.smooth) doc = changePosition(doc, info, key.group, { time, smooth });
  if (['projection', 'hideTable', 'cut', 'embedded'].some((name) => name in change))
    doc = put(doc, 'rendering', planeKey(key), [seriesId], { seriesId, projection, hideTable, cut, embedded });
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
  const { projection, fusion, cut, hideTable, embedded } = { ...view, ...change };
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
    [fusion?.seriesId !== view.fusion?.seriesId, 'change of the fused series'],
  ];
  return names.find(([applies]) => applies)?.[1];
}

/** Makes a view start as another of its series stands. A fusion goes along only `withFusion`. */
export function copyView(before: Case, from: ViewKey, to: ViewKey, withFusion: boolean): Case {
  const sources = [
    ['position', groupKey],
    ['mapping', mappingKey],
    ['camera', planeKey],
    ['rendering', planeKey],
    ...(withFusion ? [['fusion', groupKey] as const] : []),
  ] as const;
  return sources.reduce((doc, [part, keyOf]) => {
    const item = doc.work[part].get(keyOf(from));
    return item && !item.problem ? put(doc, part, keyOf(to), item.about, item.value) : remove(doc, part, keyOf(to));
  }, before);
}

/** The default mappings follow the first slice for now, and the first volume that has been read whole for good. */
export function noteHistogram(doc: Case, seriesId: string, histogram: Histogram, complete: boolean): Case {
  const known = get(doc, 'histogram', seriesId);
  if (known?.complete || (known?.histogram === histogram && !complete)) return doc;
  return put(doc, 'histogram', seriesId, [seriesId], { histogram, complete });
}
