import { useEffect, useEffectEvent, useRef, type PointerEvent } from 'react';
import type { ScreenPoint, Size } from '@core/geometry/camera';
import { modeOf } from '@core/projection/projection';
import { useCursor } from '@renderer/state/app';
import { pointIn } from '@renderer/ui/drag';
import { pointMeantAt } from './actions';
import type { ViewHandle } from './handle';

/** A projection's point is found by the host, so it is asked only once the pointer pauses. */
const PAUSE_MILLISECONDS = 60;

/** Keeps the shared cursor on what lies under the pointer, also when the view changes beneath it. */
export function useHover(handle: ViewHandle, size: Size | undefined, loaded: boolean) {
  const pointer = useRef<ScreenPoint | null>(null);
  const pending = useRef({ timer: 0, count: 0 });

  const update = (): void => {
    const point = pointer.current;
    const count = ++pending.current.count;
    clearTimeout(pending.current.timer);
    const thin = modeOf(handle.view.projection).thin;
    if ((!point || !thin) && useCursor.getState().cursor?.viewId === handle.id) useCursor.setState({ cursor: null });
    if (!point || !size || !(thin || loaded)) return;
    const find = async (): Promise<void> => {
      // A readout that fails is only absent.
      const found = await pointMeantAt(handle, size, point).catch(() => null);
      if (found && count === pending.current.count)
        useCursor.setState({ cursor: { viewId: handle.id, seriesId: handle.info.id, point: found } });
    };
    if (thin) void find();
    else pending.current.timer = window.setTimeout(() => void find(), PAUSE_MILLISECONDS);
  };

  const onViewChange = useEffectEvent(update);
  useEffect(
    () => onViewChange(),
    [handle.view.camera, handle.view.projection, handle.view.seriesId, handle.view.fusion, loaded],
  );

  return {
    onPointerMove(event: PointerEvent): void {
      pointer.current = event.buttons === 0 ? pointIn(event.currentTarget, event) : null;
      update();
    },
    onPointerLeave(): void {
      pointer.current = null;
      update();
    },
  };
}
