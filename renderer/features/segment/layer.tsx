import { useState, type PointerEvent } from 'react';
import { pixelSize, worldToScreen, type ScreenPoint, type Size } from '@core/geometry/camera';
import type { Vec3 } from '@core/geometry/vector';
import { useApp } from '@renderer/state/app';
import { report, reportError } from '@renderer/state/messages';
import { followDrag, pointIn, type Drag } from '@renderer/ui/drag';
import { pointShownAt } from '@renderer/views/viewport/actions';
import { habitOf } from '@renderer/views/viewport/camera-gestures';
import type { ViewHandle, ViewportLayerProps } from '@renderer/views/viewport/handle';
import { startGrowth } from './grow';
import { takeSingleBone } from './operations';
import { brushStroke, scissorsStroke } from './paint';
import { canSegment, useSegmenting } from './store';
import { markStroke } from './strokes';
import { StrokesLayer } from './strokes-layer';

/** A tool that acts on the point under a click. */
const onClick =
  (act: (handle: ViewHandle, point: Vec3) => Promise<void>) =>
  (handle: ViewHandle, size: Size): Drag => {
    const click = async (at: ScreenPoint): Promise<void> => {
      const point = await pointShownAt(handle, size, at);
      if (point) await act(handle, point);
      else report('There is nothing under the pointer.');
    };
    return { move() {}, end: (at, moved) => moved || click(at).catch(reportError) };
  };

const STROKES = {
  inside: markStroke(true),
  outside: markStroke(false),
  seed: onClick(({ info, view }, point) => startGrowth(info, view.time, point)),
  'single-bone': onClick(takeSingleBone),
  brush: brushStroke,
  scissors: scissorsStroke,
};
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
      {(tool === 'inside' || tool === 'outside') && <StrokesLayer {...{ handle, size, active }} />}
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
