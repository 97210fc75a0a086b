import { changeView } from '@core/case/views';
import { screenToWorld, viewDirection, worldToScreen, type ScreenPoint, type Size } from '@core/geometry/camera';
import { addScaled, distance, subtract, type Vec3 } from '@core/geometry/vector';
import { modeOf } from '@core/projection/projection';
import { combine, type BitSlices } from '@core/segment/bit-mask';
import { ballsAt, inPlane, seenInside } from '@core/segment/paint';
import type { Segment } from '@core/segment/segment';
import { SerialQueue } from '@core/serial-queue';
import { reportError } from '@renderer/state/messages';
import type { Drag } from '@renderer/ui/drag';
import { pointShownAt } from '@renderer/views/viewport/actions';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { SegmentEdit, useSegmenting } from './store';

/** An outline takes a corner every so many pixels. */
const CORNER_PIXELS = 5;

function apply(edit: SegmentEdit, voxelsOf: (segment: Segment) => BitSlices): void {
  const { segment } = edit;
  const { erase } = useSegmenting.getState();
  if (segment)
    edit.changeBy('edited by hand', {
      ...combine(segment, voxelsOf(segment), erase),
      visible: true,
      growth: undefined,
    });
}

/** Balls round some points or, with the flat brush on a slice, what that slice shows of them. */
function dabsAt({ view }: ViewHandle, { grid }: Segment, points: Vec3[]): BitSlices {
  const { radius, flat } = useSegmenting.getState();
  const slices = ballsAt(grid, points, radius);
  return flat && modeOf(view.projection).thin
    ? inPlane({ grid, slices }, points[0], viewDirection(view.camera)).slices
    : slices;
}

export const dab = (handle: ViewHandle, point: Vec3): void =>
  apply(new SegmentEdit(handle.info, 'brush stroke in'), (segment) => dabsAt(handle, segment, [point]));

/** Paints on the slice or, in a projection, on what the pointer is over. */
export function brushStroke(handle: ViewHandle, size: Size, start: ScreenPoint): Drag {
  const { radius } = useSegmenting.getState();
  const edit = new SegmentEdit(handle.info, 'brush stroke in');
  const waiting: ScreenPoint[] = [];
  const dabs: Vec3[] = [];
  let last: Vec3 | null = null;
  const painting = new SerialQueue();
  const { thin } = modeOf(handle.view.projection);
  // Where the brush cuts the view, each dab would lay bare the next to be painted. So it is applied when it is lifted.
  const digs = !thin && handle.view.cut?.segmentId === edit.id;
  const flush = (): void => void (dabs.length > 0 && apply(edit, (segment) => dabsAt(handle, segment, dabs.splice(0))));

  const paintNext = async (): Promise<void> => {
    // The host finds a projection's points, and the pointer may be faster.
    const next = thin ? waiting.shift() : waiting.splice(0).at(-1);
    if (!next) return;
    const point = await pointShownAt(handle, size, next);
    const from = last;
    last = point;
    if (!point) return;
    // In a projection, a jump in depth is a step onto something else.
    const gap = from && (thin || distance(from, point) < 4 * radius) ? distance(from, point) : 0;
    const count = Math.ceil((3 * gap) / radius);
    for (let n = 1; from && n < count; n++) dabs.push(addScaled(from, subtract(point, from), n / count));
    dabs.push(point);
    if (!digs) flush();
  };
  const move = (point: ScreenPoint): void => {
    waiting.push(point);
    painting.run(paintNext).catch(reportError);
  };
  move(start);
  return { move, end: () => void painting.run(flush) };
}

export function addCorner({ id, view }: ViewHandle, point: Vec3 = view.camera.center): void {
  useSegmenting.setState(({ outline }) => ({
    outline: { viewId: id, corners: [...(outline?.viewId === id ? outline.corners : []), point] },
  }));
}

/** Takes all that is seen inside the outline. If that starts a segment, a view that is not cut yet hides it. */
export function closeOutline({ id, view, info, key }: ViewHandle): void {
  const { outline, erase } = useSegmenting.getState();
  useSegmenting.setState({ outline: null });
  if (outline?.viewId !== id || outline.corners.length < 3) return;
  const edit = new SegmentEdit(info, 'scissors cut in');
  const isFirst = !edit.segment?.slices.some(Boolean);
  // The voxels inside do not depend on the view's size.
  const size = { width: 1, height: 1 };
  const corners = outline.corners.map((corner) => worldToScreen(view.camera, size, corner));
  apply(edit, ({ grid }) => seenInside(grid, view.camera, size, corners));
  if (key && !view.cut && !erase && isFirst)
    edit.edit((doc) => changeView(doc, key, { cut: { segmentId: edit.id, keep: false } }));
}

export function scissorsStroke(handle: ViewHandle, size: Size, start: ScreenPoint): Drag {
  let last = start;
  const take = (point: ScreenPoint): void => addCorner(handle, screenToWorld(handle.view.camera, size, (last = point)));
  useSegmenting.setState({ outline: null });
  take(start);
  return {
    move: (point) => Math.hypot(point[0] - last[0], point[1] - last[1]) >= CORNER_PIXELS && take(point),
    end: () => closeOutline(handle),
  };
}
