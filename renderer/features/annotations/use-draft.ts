import { useRef, useState } from 'react';
import { POINT_COUNTS, type Annotation, type AnnotationKind } from '@core/annotations/annotation';
import { constrained, isWhole } from '@core/annotations/shapes';
import { isInView } from '@core/annotations/view-transform';
import { nextLabel, putAnnotation } from '@core/case/annotations';
import { worldToScreen, type ScreenPoint } from '@core/geometry/camera';
import { lesionName } from '@core/lesions/lesions';
import { SerialQueue } from '@core/serial-queue';
import { caseOf, edit } from '@renderer/case/store';
import { DEFAULT_TOOL, setTool, useApp } from '@renderer/state/app';
import { report, reportError } from '@renderer/state/messages';
import type { Stage } from '@renderer/views/stage';
import { draped, emptyAnnotation, isOpenEnded, isPinned, nextPoint } from './editing';
import { askForName } from './name-dialog';

/** A point this close to the last one, in pixels, is the same one again. */
const SAME_PIXELS = 3;

/** An annotation that is being drawn, point by point. The mouse and the keyboard both work through this. */
export function useDraft(kind: AnnotationKind, stage: Stage) {
  const [shown, show] = useState<Annotation | null>(null);
  const latest = useRef({ draft: shown, queue: new SerialQueue() });
  /** A flat shape does not continue on another slice. */
  const usable = (draft: Annotation | null): Annotation | null =>
    draft && (draft.anchored || isInView(draft, stage)) ? draft : null;
  const set = (draft: Annotation | null): void => show((latest.current.draft = draft));
  // Picking in a volume takes a moment, and points must stay in their order.
  const inTurn = (step: (draft: Annotation | null) => unknown): void => {
    latest.current.queue
      .run(() => useApp.getState().tool === kind && step(usable(latest.current.draft)))
      .catch(reportError);
  };

  async function complete(draft: Annotation | null): Promise<void> {
    if (!draft || !isWhole(draft)) return;
    const placed = constrained(await draped(draft, stage));
    const annotation = { ...placed, label: (kind === 'axes' ? lesionName : nextLabel)(caseOf(draft.seriesId), placed) };
    set(null);
    edit(annotation.seriesId, (doc) => putAnnotation(doc, annotation), `drawing ${annotation.label}`, annotation.id);
    setTool(DEFAULT_TOOL);
    if (kind === 'label' || kind === 'text') askForName(annotation.id, true);
  }

  /** `closes` lets a point on the last one, or on a polygon's first, end a shape of any number of points. */
  async function add(before: Annotation | null, at: ScreenPoint, closes: boolean): Promise<void> {
    const draft = before ?? emptyAnnotation(kind, stage);
    const isOn = (index: number, pixels: number): boolean => {
      const point = draft.points.at(index);
      const [x, y] = point ? worldToScreen(stage.camera, stage.size, point) : [Infinity, Infinity];
      return Math.hypot(x - at[0], y - at[1]) < pixels;
    };
    // A distance may run straight through the slices.
    const again = isOn(-1, SAME_PIXELS) && !(isPinned(kind) && !isInView(draft, stage));
    if (again || (kind === 'polygon' && isWhole(draft) && isOn(0, 2 * SAME_PIXELS)))
      return closes && isOpenEnded(kind) ? complete(draft) : undefined;
    const point = await nextPoint(draft, stage, at);
    if (!point) return report('Nothing is shown there. Choose a point on the anatomy.');
    const next = { ...draft, points: [...draft.points, point] };
    if (next.points.length < POINT_COUNTS[kind][1]) set(next);
    else await complete(next);
  }

  return {
    draft: usable(shown),
    add: (at: ScreenPoint, closes = true): void => inTurn((draft) => add(draft, at, closes)),
    finish: (): void => inTurn(complete),
    takeBack: (): void =>
      inTurn((draft) => set(draft && draft.points.length > 1 ? { ...draft, points: draft.points.slice(0, -1) } : null)),
  };
}
