import { useRef, useState } from 'react';
import type { Annotation } from '@core/annotations/annotation';
import type { Marks } from '@core/annotations/marks';
import { get } from '@core/case/case';
import { worldToScreen, type ScreenPoint } from '@core/geometry/camera';
import { SerialQueue } from '@core/serial-queue';
import { caseOf } from '@renderer/case/store';
import { DEFAULT_TOOL, setTool } from '@renderer/state/app';
import { reportError } from '@renderer/state/messages';
import type { Stage } from '@renderer/views/stage';
import { gripsOf, mover, moved, type Grip } from './editing';
import { Prompt, type Palette } from './marks-view';
import { useToolKeys } from './tool-keys';

export const MOVE_TOOL = 'move-annotation';

export const middleOfText = ({ tag }: Marks): ScreenPoint | undefined =>
  tag ? [tag.box.x + tag.box.width / 2, tag.box.y + tag.box.height / 2] : undefined;

const nameOf = (grip: Grip, { label }: Annotation): string =>
  grip === 'whole' ? label : grip === 'text' ? 'the text' : `point ${grip + 1}`;

/** Moves the selected annotation, one of its points or its text with the arrow keys. */
export function KeyEditor({ marks, stage, palette }: { marks: Marks; stage: Stage; palette: Palette }) {
  const { annotation } = marks;
  const element = useRef<SVGGElement>(null);
  const [turn, setTurn] = useState(0);
  const [{ move, queue }] = useState(() => ({ move: mover(), queue: new SerialQueue() }));
  const grips = gripsOf(annotation).filter((grip) => grip !== 'text' || marks.tag);
  const grip = grips[turn % grips.length];

  const step = async (by: ScreenPoint): Promise<void> => {
    const now = get(caseOf(annotation.seriesId), 'annotation', annotation.id);
    const next = now && (await moved(now, grip, by, stage, now.textOffset ? undefined : middleOfText(marks)));
    if (next) move(next);
  };
  useToolKeys(element, true, {
    step: (by) => void queue.run(() => step(by)).catch(reportError),
    space: () => setTurn(turn + 1),
    enter: () => setTool(DEFAULT_TOOL),
  });

  const at = typeof grip === 'number' && worldToScreen(stage.camera, stage.size, annotation.points[grip]);
  return (
    <g ref={element} fill="none" stroke={palette.selected} strokeWidth={1.5}>
      {at && <circle cx={at[0]} cy={at[1]} r={8} />}
      {grip === 'text' && <rect {...marks.tag?.box} />}
      <Prompt size={stage.size}>{`Arrows move ${nameOf(grip, annotation)}. Space: next part. Enter: done.`}</Prompt>
    </g>
  );
}
