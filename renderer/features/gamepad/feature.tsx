import { sliceStack } from '@core/view/slices';
import type { Feature } from '@renderer/feature';
import { useApp } from '@renderer/state/app';
import { activeView } from '@renderer/views/viewport/active-view';
import { steerCamera, steeringOf, type Steering } from './steering';

const SLICES_PER_SECOND = 30;
/** After a slow frame the camera moves no further than in this time. */
const LONGEST_SECONDS = 0.1;

/** The share of a slice that has been scrolled but not shown. */
let scrolled = 0;

function steer(steering: Steering, seconds: number): void {
  if (!activeView.current) return;
  const { stage, pivot, handle, setCamera } = activeView.current;
  const camera = steerCamera(stage.camera, steering, seconds, pivot !== null, pivot ?? undefined);
  scrolled += pivot ? 0 : SLICES_PER_SECOND * seconds * steering.turn[1];
  const slices = Math.trunc(scrolled);
  scrolled -= slices;
  const stack = handle && slices !== 0 ? sliceStack(handle.info.layout, camera) : undefined;
  setCamera(stack?.cameraAt(stack.index + slices) ?? camera);
}

/** The Gamepad API has no events for axes, so they are read each frame, but only while a device is there. */
function start(): void {
  let before: number | null = null;
  const poll = (now: number): void => {
    const devices = navigator.getGamepads().filter((device) => device !== null);
    const steering = devices.map(steeringOf).find(Boolean);
    const seconds = Math.min(LONGEST_SECONDS, Math.max(0, now - (before ?? now)) / 1000);
    if (steering && useApp.getState().dialog === null) steer(steering, seconds);
    before = devices.length > 0 ? now : null;
    if (before !== null) requestAnimationFrame(poll);
  };
  addEventListener('gamepadconnected', () => before === null && poll(performance.now()));
}

export default { order: 80, start } satisfies Feature;
