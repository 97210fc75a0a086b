import { create } from 'zustand';
import { groupKey, moveCrosshair } from '@core/case/position';
import { get, seriesOf, type Case } from '@core/case/case';
import { shownFrame } from '@core/case/scenes';
import { screenOf } from '@core/case/screen';
import type { ViewKey } from '@core/case/screen-schema';
import { isFitted, setCamera, setMapping, viewOf } from '@core/case/views';
import { PLANES, type Plane } from '@core/geometry/planes';
import type { Vec3 } from '@core/geometry/vector';
import { frameOf } from '@core/illustration/scene';
import type { SeriesInfo } from '@core/study/series';
import { makeMapping } from '@core/tone/mapping';
import { isVolume } from '@core/view/defaults';
import { edit } from '@renderer/case/store';

/** These slices have a crosshair of their own, so that the pointer does not move Read's. Read's groups end before this one. */
export const GROUP = 9;

export const useChecking = create<{ shown: boolean }>(() => ({ shown: true }));

/** The series that the illustration is checked against: the chosen one, or else the first volume in its frame. */
export function checkedSeries(doc: Case): SeriesInfo | undefined {
  const focus = seriesOf(doc, screenOf(doc).focusId);
  return [...(focus ? [focus] : []), ...doc.series].find((info) => isVolume(info) && frameOf(info) === shownFrame(doc));
}

export const keyOf = (info: SeriesInfo, plane: Plane): ViewKey => ({ seriesId: info.id, plane, group: GROUP });

/** Millimetres across a slice, until the user zooms: the panes are small, and an outline must be seen against its edge. */
const FIELD = 150;

/** Moves the three slices to a point, which comes to their middle if they are `centred`. */
export function showOnSlices(info: SeriesInfo, point: Vec3, centred = false): void {
  const centre = (doc: Case, plane: Plane): Case => {
    const key = keyOf(info, plane);
    const { camera } = viewOf(doc, key)!;
    const fov = isFitted(doc, key) ? Math.min(camera.fov, FIELD) : camera.fov;
    return setCamera(doc, key, { camera: { ...camera, center: point, fov }, fitted: false });
  };
  edit(info.id, (doc) => (centred ? PLANES : []).reduce(centre, moveCrosshair(doc, info, GROUP, point)));
}

/** A CT's own window may be the lung's, in which no bone or vessel can be checked. */
export function withCheckingWindow(doc: Case, info: SeriesInfo): Case {
  const key = keyOf(info, 'axial');
  if (info.modality !== 'CT' || get(doc, 'mapping', groupKey(key, 'slice'))) return doc;
  return setMapping(doc, key, makeMapping({ operator: 'linear', window: { center: 150, width: 900 } }));
}
