import { useEffect, useEffectEvent, useRef, type PointerEvent, type RefObject } from 'react';
import type { ScreenPoint, Size } from '@core/geometry/camera';
import type { Histogram } from '@core/tone/histogram';
import { DEFAULT_TOOL, useApp } from '@renderer/state/app';
import { followDrag, pointIn, type Drag } from '@renderer/ui/drag';
import { beginWindowing, pivotOf, scrollBy } from './actions';
import { dragCamera, habitOf, wheelZoom } from './camera-gestures';
import type { ViewHandle } from './handle';

/** A click waits this long, in case it is the first of a double click. */
const DOUBLE_CLICK_MILLISECONDS = 280;
/** A touchpad sends many small wheel steps; this many of its pixels are one slice. */
const WHEEL_PIXELS = 40;
const DRAG_PIXELS_PER_SLICE = 4;

interface Options {
  element: RefObject<HTMLElement | null>;
  handle: ViewHandle;
  size: Size | undefined;
  histogram: Histogram | null;
  onClick?(point: ScreenPoint, size: Size): void;
  onMaximise?(): void;
}

function beginDrag(
  event: PointerEvent,
  handle: ViewHandle,
  size: Size,
  histogram: Histogram | null,
  start: ScreenPoint,
): Drag['move'] {
  const { view, change } = handle;
  const { tool } = useApp.getState();
  const gesture = habitOf(event) ?? (event.ctrlKey ? 'window' : tool);
  if (gesture === 'pan' || gesture === 'zoom' || (gesture !== 'window' && view.plane === '3d')) {
    const kind = gesture === 'pan' || gesture === 'zoom' ? gesture : 'turn';
    return (_, moved) => change({ camera: dragCamera(kind, view.camera, size, start, moved, pivotOf(handle)) });
  }
  if (gesture === 'scroll') return (_, moved) => scrollBy(handle, Math.round(moved[1] / DRAG_PIXELS_PER_SLICE));
  const windowed = histogram && beginWindowing(handle, histogram);
  return (_, moved) => windowed && change({ mapping: windowed(moved) });
}

/** The mouse habits of a volume view. Gives the handlers for its element. */
export function useGestures({ element, handle, size, histogram, onClick, onMaximise }: Options) {
  const pendingClick = useRef<number>(undefined);
  const wheeled = useRef(0);

  const onWheel = useEffectEvent((event: WheelEvent) => {
    event.preventDefault();
    if (!size || !element.current) return;
    const { view, change } = handle;
    const delta = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * WHEEL_PIXELS;
    if (event.ctrlKey || view.plane === '3d')
      return change({ camera: wheelZoom(view.camera, size, delta, pointIn(element.current, event)) });
    wheeled.current = Math.sign(wheeled.current) === -Math.sign(delta) ? delta : wheeled.current + delta;
    if (Math.abs(wheeled.current) < WHEEL_PIXELS) return;
    // One notch of a mouse wheel is one slice, however many pixels the system calls it. Events that came while the
    // page was busy arrive as one, with their notches summed.
    scrollBy(handle, Math.sign(delta) * Math.max(1, Math.round(Math.abs(delta) / 120)));
    wheeled.current = 0;
  });

  useEffect(() => {
    const done = new AbortController();
    // React's own wheel listener is passive, and so could not keep Ctrl + wheel from zooming the page.
    element.current?.addEventListener('wheel', (event) => onWheel(event), { passive: false, signal: done.signal });
    return () => {
      done.abort();
      clearTimeout(pendingClick.current);
    };
  }, [element]);

  return {
    onPointerDown(event: PointerEvent): void {
      if (!size) return;
      const clicks = event.button === 0 && useApp.getState().tool === DEFAULT_TOOL;
      followDrag(event, (start) => ({
        move: beginDrag(event, handle, size, histogram, start),
        end(point, moved) {
          clearTimeout(pendingClick.current);
          if (!moved && clicks)
            pendingClick.current = window.setTimeout(() => onClick?.(point, size), DOUBLE_CLICK_MILLISECONDS);
        },
      }));
    },
    onDoubleClick(): void {
      clearTimeout(pendingClick.current);
      onMaximise?.();
    },
  };
}
