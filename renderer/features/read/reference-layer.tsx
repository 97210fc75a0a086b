import { useMemo, type PointerEvent } from 'react';
import { useShallow } from 'zustand/shallow';
import { seriesOf } from '@core/case/case';
import { placeCursor } from '@core/case/layout';
import { cursorIn, referenceLinesIn, referencedViews } from '@core/case/references';
import { screenOf } from '@core/case/screen';
import { depthOf, screenToWorld, worldToScreen, type ScreenPoint, type Size } from '@core/geometry/camera';
import { viewTransformOf } from '@core/annotations/view-transform';
import { caseOf, edit, useCaseOf } from '@renderer/case/store';
import { useApp } from '@renderer/state/app';
import { followDrag } from '@renderer/ui/drag';
import type { ViewHandle } from '@renderer/views/viewport/handle';

export const CURSOR_TOOL = 'cursor';

/** The shadow keeps a line visible over fat and bone. */
const [COLOUR, SHADOW] = ['#ffc933', '#0008'];
const CROSS = 'M-13 0h8m10 0h8M0 -13v8m0 10v8';

interface Props {
  handle: ViewHandle;
  size: Size;
}

/** Where the slices of the other series on the screen cut this one. The active one's other images are fainter. */
export function ReferenceLines({ handle: { view, info, key }, size }: Props) {
  const inputs = useCaseOf(
    info.id,
    useShallow((doc) => {
      const views = referencedViews(doc, key!, view);
      return views.length > 0 ? [...views, screenOf(doc).active, doc.work.registration] : [];
    }),
  );
  const lines = useMemo(
    () => (inputs.length > 0 ? referenceLinesIn(caseOf(info.id), key!, view) : []),
    [inputs, info, key, view],
  );
  return lines.map(({ ends, kind }, n) => {
    const [[x1, y1], [x2, y2]] = ends.map((end) => worldToScreen(view.camera, size, end));
    return (
      <g
        key={n}
        strokeDasharray={kind === 'neighbour' ? '2 5' : undefined}
        strokeOpacity={{ active: 1, shown: 0.7, neighbour: 0.5 }[kind]}
        pointerEvents="none"
      >
        {kind !== 'neighbour' && <line {...{ x1, y1, x2, y2 }} stroke={SHADOW} strokeWidth={2.6} />}
        <line data-reference={kind} {...{ x1, y1, x2, y2 }} stroke={COLOUR} strokeWidth={1.2} />
      </g>
    );
  });
}

/** The point that was clicked last. Off the slice it is faint, and says how far off it is. */
export function Cursor({ handle: { view, info, key }, size }: Props) {
  const point = useCaseOf(
    info.id,
    useShallow((doc) => cursorIn(doc, key!)),
  );
  if (!point) return null;
  const [x, y] = worldToScreen(view.camera, size, point);
  const away = Math.abs(depthOf(view.camera, point));
  const isOff = away > (viewTransformOf(view, info.layout).halfThickness ?? Infinity) + 0.01;
  return (
    <g data-cursor transform={`translate(${x} ${y})`} opacity={isOff ? 0.6 : 1} pointerEvents="none">
      <path d={CROSS} stroke={SHADOW} strokeWidth={3.5} />
      <path d={CROSS} stroke={COLOUR} strokeWidth={1.5} strokeDasharray={isOff ? 2 : undefined} />
      {isOff && (
        <text x={9} y={-8} fill={COLOUR} fontSize={11} stroke="#000" strokeWidth={3} paintOrder="stroke">
          {Math.max(1, Math.round(away))} mm off
        </text>
      )}
    </g>
  );
}

/** While its tool is chosen, a drag takes the cursor along. */
export function CursorSurface({ handle: { view, info, key }, size }: Props) {
  const chosen = useApp(({ tool }) => tool === CURSOR_TOOL);
  if (!chosen || view.plane === '3d' || !info.positioned) return null;
  const move = (at: ScreenPoint): void =>
    edit(info.id, (doc) =>
      seriesOf(doc, info.id) ? placeCursor(doc, info, key!.group, screenToWorld(view.camera, size, at), true) : doc,
    );
  const onPointerDown = (event: PointerEvent): void => {
    if (event.button !== 0 || event.shiftKey || event.ctrlKey) return;
    followDrag(event, (start) => {
      move(start);
      return { move };
    });
  };
  return <rect {...size} fill="transparent" pointerEvents="all" cursor="crosshair" onPointerDown={onPointerDown} />;
}
