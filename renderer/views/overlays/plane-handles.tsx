import type { PointerEvent } from 'react';
import { orbitAxes, pixelSize, worldToScreen, type Camera, type ScreenPoint, type Size } from '@core/geometry/camera';
import { addScaled, dot } from '@core/geometry/vector';
import { anglesOf, deepened, tilted, type Plane } from '@core/illustration/move-plane';
import { radians } from '@core/numbers';
import { followDrag } from '@renderer/ui/drag';
import { habitOf } from '../viewport/camera-gestures';

export const HANDLE_COLOUR = '#1b7fd6';

/** In pixels. */
export const GRIP = 8;
const STALK = 70;
/** Half the frame's side, as a share of the field of view. */
const FRAME = 0.3;

/** What the keys do: millimetres into what is kept, and radians. */
export const DEPTH_STEPS: Record<string, number> = { '.': 1, ',': -1, PageDown: 10, PageUp: -10 };
export const TILT_STEP = radians(5);

interface Props<Some> {
  plane: Some;
  camera: Camera;
  size: Size;
  onChange(plane: Some): void;
}

/** A plane's frame. Dragging it or its middle moves the plane, and the knob on its normal tilts it. */
export function PlaneHandles<Some extends Plane>({ plane, camera, size, onChange }: Props<Some>) {
  const { point, normal } = plane;
  const { right, up } = orbitAxes(...anglesOf(plane));
  const half = FRAME * camera.fov;
  const corners = [-1, 1, 1, -1].map((across, n) =>
    worldToScreen(camera, size, addScaled(addScaled(point, right, across * half), up, n < 2 ? half : -half)),
  );
  const [x, y] = worldToScreen(camera, size, point);
  const way = [dot(normal, camera.right), -dot(normal, camera.up)];
  const seenLength = Math.hypot(...way);
  const knob = [x + STALK * way[0], y + STALK * way[1]];

  const dragging = (moved: (by: ScreenPoint) => Some) => (event: PointerEvent) => {
    if (!habitOf(event)) followDrag(event, () => ({ move: (_, by) => onChange(moved(by)) }));
  };
  // A plane that faces the viewer has no direction on the screen. It goes deeper as the pointer goes up.
  const slide = dragging(([dx, dy]) =>
    deepened(
      plane,
      pixelSize(camera, size) * (seenLength > 0.3 ? -(dx * way[0] + dy * way[1]) / seenLength ** 2 : -dy),
    ),
  );
  const tilt = dragging(([dx, dy]) => tilted(plane, camera, [dx / STALK, dy / STALK]));
  const path = `M${corners.join('L')}Z`;
  const grabbed = { pointerEvents: 'all', cursor: 'move' } as const;
  return (
    <g data-plane-handles fill="none" stroke={HANDLE_COLOUR} strokeWidth={1.5}>
      <path d={path} stroke="#fff" strokeWidth={3} opacity={0.6} />
      <path d={path} strokeDasharray="8 4" />
      <path d={path} stroke="none" strokeWidth={10} {...grabbed} pointerEvents="stroke" onPointerDown={slide} />
      <path d={`M${x},${y}L${knob.join()}`} />
      <circle data-handle="move" cx={x} cy={y} r={2 * GRIP} fill="#fff6" {...grabbed} onPointerDown={slide}>
        <title>Drag to move the plane</title>
      </circle>
      <circle
        data-handle="tilt"
        cx={knob[0]}
        cy={knob[1]}
        r={0.8 * GRIP}
        fill={HANDLE_COLOUR}
        stroke="#fff"
        {...grabbed}
        cursor="grab"
        onPointerDown={tilt}
      >
        <title>Drag to tilt the plane</title>
      </circle>
    </g>
  );
}
