import { get } from '@core/case/case';
import { chosenSegment, newSegment } from '@core/case/segments';
import { screenToWorld, type ScreenPoint, type Size } from '@core/geometry/camera';
import { modeOf } from '@core/projection/projection';
import type { Segment, Stroke } from '@core/segment/segment';
import { SerialQueue } from '@core/serial-queue';
import type { SeriesInfo } from '@core/study/series';
import { isUnchanged, operated, splitBy, withSplit, withVoxelsOf } from '@renderer/case/segments';
import { caseOf, edit } from '@renderer/case/store';
import { report, reportError } from '@renderer/state/messages';
import type { Drag } from '@renderer/ui/drag';
import { pointShownAt } from '@renderer/views/viewport/actions';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { stop, useSegmenting, type PendingStroke } from './store';

/** A stroke takes a point every so many pixels. */
const POINT_PIXELS = 4;

const queue = new SerialQueue();

const setPending = (change: (pending: PendingStroke[]) => PendingStroke[]): void =>
  useSegmenting.setState(({ pending }) => ({ pending: change(pending) }));

/** Strokes decide all of a segment's voxels, so one that holds other work is left alone, and a new one begun. */
const takesStrokes = ({ strokes, slices }: Segment): boolean => strokes.length > 0 || !slices.some(Boolean);

/** A stroke enters the case together with its result, so that the two are undone together. */
async function apply(info: SeriesInfo, time: number, stroke: Stroke): Promise<void> {
  const doc = caseOf(info.id);
  const chosen = chosenSegment(doc, info.id);
  const known = chosen && takesStrokes(chosen) ? chosen : undefined;
  const segment = known ?? newSegment(doc, info, crypto.randomUUID());
  if (chosen && !known && !stroke.inside)
    return report(`${chosen.name} was not grown from strokes. Mark an inside first, for a new segment.`);
  const strokes = [...segment.strokes, stroke];
  const [name, skeleton] = [`stroke in ${segment.name}`, get(doc, 'segment', segment.splitFrom ?? '')];
  if (skeleton) {
    const split = await splitBy(segment, skeleton, time, strokes);
    if (split && isUnchanged(segment) && isUnchanged(skeleton))
      edit(info.id, (now) => withSplit(now, split), name, crypto.randomUUID());
    return;
  }
  const grown = await operated(
    { ...segment, methods: [] },
    time,
    { op: 'strokes', strokes },
    `Growing ${segment.name}`,
  );
  if (grown && (!known || isUnchanged(known)))
    edit(info.id, (now) => withVoxelsOf(now, grown), name, crypto.randomUUID());
}

/** It is drawn from now on, and applied when those before it have been. */
export function addStroke({ info, view }: ViewHandle, stroke: Stroke): void {
  stop();
  const waiting = { ...stroke, seriesId: info.id };
  setPending((pending) => [...pending, waiting]);
  queue
    .run(() => apply(info, view.time, stroke))
    .catch(reportError)
    .finally(() => setPending((pending) => pending.filter((other) => other !== waiting)));
}

/** A line on a slice. In a projection only a click counts, as a line there would jump in depth. */
export const markStroke =
  (inside: boolean) =>
  (handle: ViewHandle, size: Size, start: ScreenPoint): Drag => {
    if (!modeOf(handle.view.projection).thin) {
      const mark = (at: ScreenPoint) =>
        pointShownAt(handle, size, at).then((point) =>
          point
            ? addStroke(handle, { inside, points: [point] })
            : report('There is nothing under the pointer to mark.'),
        );
      return { move() {}, end: (at, moved) => moved || mark(at).catch(reportError) };
    }
    let [last, drawn]: [ScreenPoint, PendingStroke] = [start, { inside, points: [], seriesId: handle.info.id }];
    const take = (at: ScreenPoint): void => {
      const [before, points] = [drawn, [...drawn.points, screenToWorld(handle.view.camera, size, (last = at))]];
      drawn = { ...drawn, points };
      setPending((pending) => [...pending.filter((other) => other !== before), drawn]);
    };
    take(start);
    return {
      move: (at) => Math.hypot(at[0] - last[0], at[1] - last[1]) >= POINT_PIXELS && take(at),
      end() {
        setPending((pending) => pending.filter((other) => other !== drawn));
        addStroke(handle, { inside, points: drawn.points });
      },
    };
  };
