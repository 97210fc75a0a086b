import { useRef, type PointerEvent } from 'react';
import type { Case } from '@core/case/case';
import { placeCursor, turnPlanes } from '@core/case/layout';
import { leadOf, positionOf } from '@core/case/position';
import { screenOf, viewportsOf } from '@core/case/screen';
import type { ViewKey } from '@core/case/screen-schema';
import { viewOf } from '@core/case/views';
import { screenToWorld, viewDirection, worldToScreen, type ScreenPoint, type Size } from '@core/geometry/camera';
import { boundingSphere } from '@core/geometry/grid';
import { cross, distance, dot, length, type Vec3 } from '@core/geometry/vector';
import { isSame } from '@core/memo';
import { isVolume } from '@core/view/defaults';
import type { View } from '@core/view/view';
import { edit, useCaseOf } from '@renderer/case/store';
import { DEFAULT_TOOL, useApp, viewSize } from '@renderer/state/app';
import { followDrag } from '@renderer/ui/drag';
import type { ViewHandle } from '@renderer/views/viewport/handle';

const PLANE_COLOURS: Record<View['plane'], string> = {
  axial: '#e8837a',
  coronal: '#7fc98a',
  sagittal: '#e3c567',
  '3d': '#8fc7e8',
};

/** Pixels around the centre that the lines leave free, so that they hide nothing of what they point at. */
const GAP = 14;

/** A point outside the sphere around the volume is not taken, so that the crosshair cannot be dragged out of reach. */
export function placeCrosshair({ info, key }: ViewHandle, point: Vec3): void {
  const { center, radius } = boundingSphere(info.layout.grid);
  if (distance(point, center) <= radius) edit(info.id, (doc) => placeCursor(doc, info, key!.group, point));
}

/** The slice views of its group, as far as their lines' angles and widths go. Scrolling changes none of it. */
function crossingViews(doc: Case, key: ViewKey): [plane: View['plane'], slab: number | null, normal: Vec3][] {
  return viewportsOf(screenOf(doc)).flatMap((other) => {
    if (other?.seriesId !== key.seriesId || leadOf(other.group) !== leadOf(key.group) || other.plane === '3d')
      return [];
    const { projection, camera } = viewOf(doc, other, viewSize('read'))!;
    return [[other.plane, projection.slab, viewDirection(camera)]];
  });
}

/**
 * Where the other slice views of its group cut this one. Drag the middle to move them, and a dot to turn them. It moves with
 * every scroll, so it has only lines and circles: paths and `opacity` cost a slow driver ten times as much.
 */
export function CrosshairLayer({ handle, size }: { handle: ViewHandle; size: Size }) {
  const { view, info, key } = handle;
  const point = useCaseOf(info.id, (doc) =>
    screenOf(doc).showCrosshair && isVolume(info) ? positionOf(doc, info, key!.group).crosshair : null,
  );
  const last = useRef<ReturnType<typeof crossingViews>>([]);
  const others = useCaseOf(info.id, (doc) => {
    const next = crossingViews(doc, key!);
    return (last.current = isSame(last.current, next) ? last.current : next);
  });
  const grabbable = useApp(({ tool }) => tool === DEFAULT_TOOL);
  if (!point) return null;
  const { camera } = view;
  const [x, y] = worldToScreen(camera, size, point);
  if (view.plane === '3d') {
    return (
      <g data-crosshair transform={`translate(${x} ${y})`} stroke={PLANE_COLOURS['3d']} strokeWidth={1.5}>
        {[0, 90, 180, 270].map((angle) => (
          <line key={angle} x1={4} x2={12} transform={`rotate(${angle})`} />
        ))}
      </g>
    );
  }

  const lines = others.flatMap(([plane, slab, normal]) => {
    const along = cross(viewDirection(camera), normal);
    return length(along) < 0.05
      ? []
      : { plane, slab, angle: Math.atan2(-dot(along, camera.up), dot(along, camera.right)) };
  });
  if (lines.length === 0) return null;

  const leftOnly = (begin: Parameters<typeof followDrag>[1]) => (event: PointerEvent) =>
    event.button === 0 && !event.shiftKey && followDrag(event, begin);
  const move = leftOnly(() => ({ move: (to) => placeCrosshair(handle, screenToWorld(camera, size, to)) }));
  const turn = leftOnly((start) => {
    const angleOf = (at: ScreenPoint): number => Math.atan2(at[1] - y, at[0] - x);
    let last = angleOf(start);
    return {
      // Clockwise on the screen is right-handed about the direction into it.
      move(to) {
        edit(info.id, (doc) => turnPlanes(doc, key!, angleOf(to) - last, size));
        last = angleOf(to);
      },
    };
  });
  const reach = size.width + size.height + Math.abs(x) + Math.abs(y);
  const knob = 0.3 * Math.min(size.width, size.height);
  const perMillimetre = Math.min(size.width, size.height) / camera.fov;
  return (
    <g data-crosshair transform={`translate(${x} ${y})`} pointerEvents={grabbable ? 'all' : 'none'}>
      {lines.map(({ plane, angle, slab }, n) => (
        <g
          key={n}
          transform={`rotate(${(angle * 180) / Math.PI})`}
          stroke={PLANE_COLOURS[plane]}
          fill={PLANE_COLOURS[plane]}
        >
          <g strokeOpacity={0.55} pointerEvents="none">
            <line x1={-reach} x2={-GAP} />
            <line x1={GAP} x2={reach} />
            {slab &&
              [-0.5, 0.5].map((side) => (
                <line
                  key={side}
                  x1={-reach}
                  x2={reach}
                  y1={side * slab * perMillimetre}
                  y2={side * slab * perMillimetre}
                  strokeDasharray="3 5"
                />
              ))}
          </g>
          {[-knob, knob].map((place) => (
            <g key={place} stroke="none">
              <circle cx={place} r={2.5} fillOpacity={0.8} />
              <circle data-turn={plane} cx={place} r={9.5} fill="none" cursor="grab" onPointerDown={turn}>
                <title>Drag to turn the planes</title>
              </circle>
            </g>
          ))}
        </g>
      ))}
      <circle r={GAP - 4} fill="none" cursor="move" onPointerDown={move} />
    </g>
  );
}
