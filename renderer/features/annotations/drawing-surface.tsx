import { useRef, useState, type PointerEvent } from 'react';
import type { AnnotationKind } from '@core/annotations/annotation';
import { tagLines } from '@core/annotations/figures';
import { layOutMarks } from '@core/annotations/marks';
import { constrained } from '@core/annotations/shapes';
import type { ScreenPoint } from '@core/geometry/camera';
import { clamp } from '@core/numbers';
import { followDrag, pointIn } from '@renderer/ui/drag';
import { measureText } from '@renderer/ui/measure-text';
import { habitOf } from '@renderer/views/viewport/camera-gestures';
import { readingOf } from '@renderer/data/region-statistics';
import { pointBeside, type Stage } from '@renderer/views/stage';
import { isOpenEnded, isPinned } from './editing';
import { EM, MarksView, Prompt, type Palette } from './marks-view';
import { useDraft } from './use-draft';
import { useToolKeys } from './tool-keys';

/** Takes the points of a new annotation: from clicks and drags, or from a cursor that the arrow keys move. */
export function DrawingSurface({
  kind,
  stage,
  palette,
  active,
}: {
  kind: AnnotationKind;
  stage: Stage;
  palette: Palette;
  active: boolean;
}) {
  const { camera, size, halfThickness } = stage;
  const element = useRef<SVGGElement>(null);
  const { draft, add, finish, takeBack } = useDraft(kind, stage);
  const [pointer, setPointer] = useState<{ at: ScreenPoint; byKeys: boolean }>();
  const at = pointer?.at ?? ([size.width / 2, size.height / 2] as const);
  const byKeys = active && (pointer?.byKeys ?? true);
  const pressed = useRef<ScreenPoint | null>(null);
  /** These leave a drag to the view: it turns a 3D view, so that the second end of a distance can be reached. */
  const clicksOnly = kind === 'label' || kind === 'text' || (isPinned(kind) && halfThickness === null);

  const enter = (): void => (!byKeys && draft && isOpenEnded(kind) ? finish() : add(at));
  useToolKeys(element, active, {
    enter,
    space: enter,
    takeBack,
    step([dx, dy]) {
      const next = [clamp(at[0] + dx, 0, size.width), clamp(at[1] + dy, 0, size.height)] as const;
      setPointer({ at: next, byKeys: true });
      if (kind === 'stroke' && draft) add(next, false);
    },
  });

  const onPointerDown = (event: PointerEvent): void => {
    if (habitOf(event) !== null) return;
    if (clicksOnly) return void (pressed.current = pointIn(event.currentTarget, event));
    followDrag(event, (start) => {
      add(start);
      return {
        move(point) {
          setPointer({ at: point, byKeys: false });
          if (kind === 'stroke') add(point, false);
        },
        end(point, dragged) {
          if (dragged && kind === 'stroke') finish();
          else if (dragged) add(point, false);
        },
      };
    });
  };
  const onPointerUp = (event: PointerEvent): void => {
    const [start, end] = [pressed.current, pointIn(event.currentTarget, event)];
    pressed.current = null;
    if (start && Math.hypot(end[0] - start[0], end[1] - start[1]) <= 3) add(end);
  };

  const preview =
    draft &&
    constrained({
      ...draft,
      points: [
        ...draft.points,
        pointBeside(stage, at, isPinned(kind) && halfThickness !== null ? camera.center : draft.points[0]),
      ],
    });
  // The depth of a 3D view's next point is not known yet, and so neither is its distance.
  const text = preview && !clicksOnly ? tagLines(preview, readingOf(preview, null)) : [];
  const setting = { camera, size, em: EM, measure: measureText, reserved: [] };
  const cross = `M${at[0] - 12} ${at[1]}h9m6 0h9M${at[0]} ${at[1] - 12}v9m0 6v9`;
  return (
    <g ref={element}>
      {preview && (
        <MarksView
          marks={layOutMarks([{ annotation: preview, text, hidden: [] }], setting)[0]}
          palette={palette}
          selected
        />
      )}
      {byKeys && (
        <g data-cursor={at.join()}>
          <path d={cross} stroke={palette.ground} strokeWidth={3.5} />
          <path d={cross} stroke={palette.selected} strokeWidth={1.5} />
        </g>
      )}
      {active && (byKeys || isOpenEnded(kind)) && (
        <Prompt size={size}>
          {[
            byKeys && 'Click, or use the arrows and Enter.',
            isOpenEnded(kind) && kind !== 'stroke' && 'Set the last point twice to end.',
            byKeys && kind === 'stroke' && 'Enter also ends it.',
          ]
            .filter(Boolean)
            .join(' ')}
        </Prompt>
      )}
      <rect
        {...size}
        fill="transparent"
        pointerEvents="all"
        cursor="crosshair"
        onPointerDown={onPointerDown}
        onPointerUp={onPointerUp}
        onPointerMove={(event) => setPointer({ at: pointIn(event.currentTarget, event), byKeys: false })}
      />
    </g>
  );
}
