import { useState, type PointerEvent } from 'react';
import { pixelSize, worldToScreen, type ScreenPoint, type Size } from '@core/geometry/camera';
import { useApp } from '@renderer/state/app';
import { report, reportError } from '@renderer/state/messages';
import { followDrag, pointIn, type Drag } from '@renderer/ui/drag';
import { pointShownAt } from '@renderer/views/viewport/actions';
import { habitOf } from '@renderer/views/viewport/camera-gestures';
import type { ViewHandle, ViewportLayerProps } from '@renderer/views/viewport/handle';
import { startGrowth } from './grow';
import { brushStroke, scissorsStroke } from './paint';
import { canSegment, useSegmenting } from './store';

function seedClick(handle: ViewHandle, size: Size): Drag {
  const plant = async (at: ScreenPoint): Promise<void> => {
    const point = await pointShownAt(handle, size, at);
    if (point) await startGrowth(handle.info, handle.view.time, point);
    else report('There is nothing under the pointer to grow from.');
  };
  return { move() {}, end: (at, moved) => moved || plant(at).catch(reportError) };
}

const STROKES = { seed: seedClick, brush: brushStroke, scissors: scissorsStroke };
const LINE = { fill: 'none', stroke: '#fff', strokeWidth: 1.25, style: { filter: 'drop-shadow(0 0 1px #000)' } };

/** Takes the left button while a segment tool is chosen. */
function ToolSurface({ handle, size, active, tool }: ViewportLayerProps & { tool: keyof typeof STROKES }) {
  const { camera } = handle.view;
  const radius = useSegmenting((state) => state.radius);
  const corners = useSegmenting(({ outline }) => (outline?.viewId === handle.id ? outline.corners : undefined));
  const [pointer, setPointer] = useState<ScreenPoint | null>(null);
  const onPress = (event: PointerEvent) =>
    habitOf(event) === null && followDrag(event, (start) => STROKES[tool](handle, size, start));
  return (
    <>
      {tool === 'brush' && pointer && (
        <circle cx={pointer[0]} cy={pointer[1]} r={radius / pixelSize(camera, size)} {...LINE} />
      )}
      {tool === 'scissors' && active && !pointer && (
        <path d={`M${size.width / 2 - 6} ${size.height / 2}h12m-6-6v12`} {...LINE} />
      )}
      {tool === 'scissors' && corners && (
        <polygon
          points={corners.map((corner) => worldToScreen(camera, size, corner)).join(' ')}
          {...LINE}
          fill="#fff2"
        />
      )}
      <rect
        {...size}
        fill="transparent"
        pointerEvents="all"
        cursor="crosshair"
        onPointerDown={onPress}
        onPointerMove={(event) => setPointer(pointIn(event.currentTarget, event))}
        onPointerLeave={() => setPointer(null)}
        onDoubleClick={(event) => event.stopPropagation()}
      />
    </>
  );
}

export function SegmentLayer(props: ViewportLayerProps) {
  const { view, info } = props.handle;
  const tool = useApp((state) =>
    (Object.keys(STROKES) as (keyof typeof STROKES)[]).find((name) => name === state.tool),
  );
  return (
    tool && canSegment(info) && (view.plane === '3d' || tool !== 'scissors') && <ToolSurface {...props} tool={tool} />
  );
}
