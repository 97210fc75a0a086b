import { useEffect, useEffectEvent, useMemo, useState } from 'react';
import { turnCamera, type Camera } from '@core/geometry/camera';
import { useApp } from '@renderer/state/app';
import { pivotOf } from './actions';
import type { ViewHandle } from './handle';

const RADIANS_PER_SECOND = 0.6;
const STEP_MILLISECONDS = 66;

/** About the patient's long axis. */
export const spunCamera = (handle: ViewHandle, angle: number): Camera =>
  turnCamera(handle.view.camera, [0, 0, 1], angle, pivotOf(handle));

/** Calls `turn` with the radians that are due, for as long as it is `on` and the view can be seen. */
export function useSpinSteps(on: boolean, turn: (angle: number) => void): void {
  const turning = useApp(({ dialog }) => on && dialog === null);
  const step = useEffectEvent(turn);
  useEffect(() => {
    if (!turning) return;
    let last = performance.now();
    const timer = setInterval(() => {
      const now = performance.now();
      if (!document.hidden) step(Math.min(0.2, (now - last) / 1000) * RADIANS_PER_SECOND);
      last = now;
    }, STEP_MILLISECONDS);
    return () => clearInterval(timer);
  }, [turning]);
}

/** The view as it turns. The case learns of the turn only when it stops, or it would be saved all day. */
export function useSpinning(handle: ViewHandle, on: boolean): ViewHandle {
  const [turn, setTurn] = useState({ id: handle.id, angle: 0 });
  const angle = turn.id === handle.id ? turn.angle : 0;
  useSpinSteps(on, (more) => setTurn({ id: handle.id, angle: angle + more }));
  const spun = useMemo((): ViewHandle => {
    if (angle === 0) return handle;
    const camera = spunCamera(handle, angle);
    const change: ViewHandle['change'] = (patch) => {
      setTurn({ id: handle.id, angle: 0 });
      handle.change({ camera, ...patch });
    };
    return { ...handle, view: { ...handle.view, camera }, change };
  }, [handle, angle]);
  const keep = useEffectEvent(() => spun !== handle && spun.change({}));
  useEffect(() => void (on || keep()), [on]);
  return spun;
}
