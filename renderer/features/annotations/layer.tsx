import { useEffect, useMemo, useState, type PointerEvent } from 'react';
import { ANNOTATION_KINDS, type Annotation } from '@core/annotations/annotation';
import { tagLines } from '@core/annotations/figures';
import { layOutMarks, type Marks } from '@core/annotations/marks';
import type { Box } from '@core/annotations/place-tags';
import { SHAPES } from '@core/annotations/shapes';
import { isInView } from '@core/annotations/view-transform';
import { valuesOf } from '@core/case/case';
import { select } from '@core/case/screen';
import { depthOf, worldToScreen, type Size } from '@core/geometry/camera';
import { editActive, useCaseOf, useScreen } from '@renderer/case/store';
import type { VolumeData } from '@renderer/data/volume-data';
import { DEFAULT_TOOL, useApp } from '@renderer/state/app';
import { reportError } from '@renderer/state/messages';
import { followDrag } from '@renderer/ui/drag';
import { measureText, useLoadedFonts } from '@renderer/ui/measure-text';
import { habitOf } from '@renderer/views/viewport/camera-gestures';
import { useReadings } from '@renderer/data/region-statistics';
import { hiddenPoints, type Stage } from '@renderer/views/stage';
import { DrawingSurface } from './drawing-surface';
import { canDraw, draped, moved, mover, type Grip } from './editing';
import { KeyEditor, middleOfText, MOVE_TOOL } from './key-editor';
import { EM, MarksView, ON_BLACK, ON_PAPER, Prompt } from './marks-view';
import { askForName } from './name-dialog';

/** Finding what is hidden takes rays, so it waits for the camera to pause. */
const PAUSE_MILLISECONDS = 80;

function useHidden(annotations: Annotation[], stage: Stage): Map<string, boolean[]> {
  const [hidden, setHidden] = useState(new Map<string, boolean[]>());
  useEffect(() => {
    const anchored = annotations.filter((item) => item.anchored);
    if (anchored.length === 0) return;
    let current = true;
    const find = async (): Promise<void> => {
      const found = new Map<string, boolean[]>();
      for (const item of anchored) if (current) found.set(item.id, await hiddenPoints(item, stage));
      if (current) setHidden(found);
    };
    // The view itself says so when its volume cannot be had.
    const timer = setTimeout(() => void find().catch(() => {}), PAUSE_MILLISECONDS);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [annotations, stage]);
  return hidden;
}

/** Where a view has its corner texts, its letters and its scale bar. */
const reservedIn = ({ width, height }: Size): Box[] => [
  { x: 0, y: 0, width, height: 32 },
  { x: 0, y: height - 46, width, height: 46 },
  { x: 0, y: height / 2 - 10, width: 26, height: 20 },
  { x: width - 26, y: height / 2 - 10, width: 26, height: 20 },
  { x: 0, y: height / 2 - 18 - Math.min(130, height / 4), width: 54, height: Math.min(130, height / 4) },
];

function dragPart(event: PointerEvent, marks: Marks, grip: Grip, stage: Stage): void {
  // Panning and zooming go through to the view.
  if (habitOf(event) !== null) return;
  const { annotation } = marks;
  const edit = mover();
  let [moves, last] = [0, annotation];
  editActive((doc) => select(doc, { annotation: annotation.id }));
  followDrag(event, () => ({
    move(_, by) {
      const move = ++moves;
      moved(annotation, grip, by, stage, middleOfText(marks)).then(
        (next) => next && move === moves && edit((last = next)),
        reportError,
      );
    },
    end(_, dragged) {
      if (dragged && last.points !== annotation.points) draped(last, stage).then(edit, reportError);
    },
  }));
}

interface Props {
  stage: Stage;
  active: boolean;
  /** The voxels that regions are measured in. */
  data: VolumeData | null;
}

/** The annotations over a picture, and the surface that new ones are drawn on. */
export function StageLayer({ stage, active, data }: Props) {
  const { camera, size, halfThickness } = stage;
  const all = useCaseOf(stage.owners[0], (doc) => valuesOf(doc, 'annotation'));
  const palette = stage.onPaper ? ON_PAPER : ON_BLACK;
  const selected = useScreen((screen) => screen.selected.annotation);
  const tool = useApp((state) => state.tool);
  const annotations = useMemo(
    () => all.filter((item) => stage.owners.includes(item.seriesId) && isInView(item, stage)),
    [all, stage],
  );
  const hidden = useHidden(annotations, stage);
  const readingOf = useReadings(annotations, data, stage.fusion ?? null);
  useLoadedFonts();

  const textOf = (annotation: Annotation): string[] => {
    const lines = tagLines(annotation, readingOf(annotation), annotation.id !== selected || !active);
    return stage.sparing && SHAPES[annotation.kind].region ? lines.slice(0, Number(active)) : lines;
  };
  const shown = annotations.map((annotation) => ({
    annotation,
    text: textOf(annotation),
    hidden: hidden.get(annotation.id) ?? [],
  }));
  const reserved = reservedIn(size).concat(stage.covered ?? []);
  const laidOut = layOutMarks(shown, { camera, size, em: EM, measure: measureText, reserved });
  const chosen = laidOut.find(({ annotation }) => annotation.id === selected);
  const kind = ANNOTATION_KINDS.find((name) => name === tool);
  const editable = tool === DEFAULT_TOOL || tool === MOVE_TOOL;
  const handles =
    editable && chosen && !['stroke', 'text'].includes(chosen.annotation.kind) ? chosen.annotation.points : [];
  return (
    <>
      {laidOut.map((marks) => (
        <MarksView
          key={marks.annotation.id}
          marks={marks}
          palette={palette}
          selected={marks === chosen}
          onPress={editable ? (event, grip) => dragPart(event, marks, grip, stage) : undefined}
          onRename={() => askForName(marks.annotation.id)}
        />
      ))}
      {handles.map((point, n) => {
        const [cx, cy] = worldToScreen(camera, size, point);
        return (
          Math.abs(depthOf(camera, point)) <= (halfThickness ?? Infinity) && (
            <circle
              key={n}
              {...{ cx, cy }}
              r={5}
              fill="none"
              stroke={palette.selected}
              pointerEvents="all"
              cursor="grab"
              onPointerDown={(event) => dragPart(event, chosen!, n, stage)}
              onDoubleClick={(event) => event.stopPropagation()}
            />
          )
        );
      })}
      {tool === MOVE_TOOL && active && chosen && (
        <KeyEditor key={selected} marks={chosen} stage={stage} palette={palette} />
      )}
      {kind && active && !canDraw(kind, stage) && <Prompt size={size}>This tool works on slices.</Prompt>}
      {kind && canDraw(kind, stage) && stage.owners.length > 0 && (
        <DrawingSurface
          key={`${kind} ${stage.owners[0]}`}
          kind={kind}
          stage={stage}
          palette={palette}
          active={active}
        />
      )}
    </>
  );
}
