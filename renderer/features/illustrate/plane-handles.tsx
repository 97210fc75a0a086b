import type { PointerEvent } from 'react';
import { orbitAxes, pixelSize, worldToScreen, type Camera, type ScreenPoint, type Size } from '@core/geometry/camera';
import { addScaled, dot } from '@core/geometry/vector';
import type { CutPlane } from '@core/illustration/cuts';
import { anglesOf, deepened, tilted } from '@core/illustration/move-plane';
import { useCase } from '@renderer/case/store';
import { followDrag } from '@renderer/ui/drag';
import { habitOf } from '@renderer/views/viewport/camera-gestures';
import { chosenIndex, cutsOf, editPlane, useChosenPlane } from './cut-store';

export const HANDLE_COLOUR = '#1b7fd6';

/** In pixels. */
const [STALK, GRIP] = [70, 8];
/** Half the frame's side, as a share of the field of view. */
const FRAME = 0.3;

/** The chosen plane's frame. Dragging it or its middle moves the plane, and the knob on its normal tilts it. */
export function PlaneHandles({ camera, size }: { camera: Camera; size: Size }) {
  const chosen = useChosenPlane();
  const plane = useCase((doc) => cutsOf(doc).planes.at(chosenIndex(doc, chosen)));
  if (!plane?.active || !chosen.handles) return null;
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

  const dragging = (moved: (by: ScreenPoint) => CutPlane) => (event: PointerEvent) => {
    if (!habitOf(event)) followDrag(event, () => ({ move: (_, by) => editPlane(() => moved(by)) }));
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
