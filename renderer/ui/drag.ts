import type { PointerEvent as ReactPointerEvent } from 'react';
import type { ScreenPoint } from '@core/geometry/camera';

/** A pointer's place in CSS pixels from an element's top left corner. */
export function pointIn(element: Element, { clientX, clientY }: { clientX: number; clientY: number }): ScreenPoint {
  const { left, top } = element.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

export interface Drag {
  move(point: ScreenPoint, fromStart: ScreenPoint): void;
  /** `moved` is false for a click. */
  end?(point: ScreenPoint, moved: boolean): void;
}

/** Pixels that a click may slip. */
const SLACK = 3;

/**
 * Follows a press until it is released, wherever the pointer goes. Points are relative to the nearest element marked
 * `data-surface`. Nothing underneath gets the press.
 */
export function followDrag(press: ReactPointerEvent, begin: (start: ScreenPoint) => Drag): void {
  press.stopPropagation();
  const surface = press.currentTarget.closest('[data-surface]') ?? press.currentTarget;
  const start = pointIn(surface, press);
  const drag = begin(start);
  const done = new AbortController();
  let moved = false;
  const onMove = (event: PointerEvent): void => {
    if (event.pointerId !== press.pointerId) return;
    const point = pointIn(surface, event);
    const fromStart = [point[0] - start[0], point[1] - start[1]] as const;
    moved ||= Math.hypot(...fromStart) > SLACK;
    if (moved) drag.move(point, fromStart);
  };
  const onEnd = (event: PointerEvent): void => {
    if (event.pointerId !== press.pointerId) return;
    done.abort();
    drag.end?.(pointIn(surface, event), moved);
  };
  addEventListener('pointermove', onMove, done);
  addEventListener('pointerup', onEnd, done);
  addEventListener('pointercancel', onEnd, done);
}

/** Of a series that is dragged from the list to a viewport. */
export const SERIES_DRAG_TYPE = 'application/x-halftone-series';
