import { pixelSize, worldToScreen, type Camera, type ScreenPoint, type Size } from '../geometry/camera';
import { wrapText, type Measure } from '../print/text';
import type { Annotation } from './annotation';
import { boundsOf, nearestOnBox, placeTags, type Box, type TagRequest } from './place-tags';
import { isWhole, SHAPES } from './shapes';

/** An annotation that is in sight, with what a picture has found out about it. */
export interface Shown {
  annotation: Annotation;
  text: string[];
  /** For each point: whether it lies behind something, or off the slice. */
  hidden: boolean[];
}

export interface Tag {
  box: Box;
  /** Each with the left end of its baseline. */
  lines: { text: string; x: number; y: number }[];
}

/** An annotation as lines and text, in the picture's own unit: pixels on the screen, millimetres on paper. */
export interface Marks {
  annotation: Annotation;
  lines: { points: ScreenPoint[]; dashed: boolean; thin: boolean }[];
  /** Closed outlines: dots and arrow heads. One that is not `solid` marks a hidden point. */
  spots: { points: ScreenPoint[]; solid: boolean }[];
  tag: Tag | null;
}

export interface Setting {
  camera: Camera;
  size: Size;
  /** The text's size, which sizes everything else. */
  em: number;
  measure: Measure;
  /** What text must keep clear of. */
  reserved: Box[];
}

const [LINE_HEIGHT, PADDING, WIDEST_TAG] = [1.2, 0.25, 14];

/** The point that lies `along` the line from one point to another, and `across` it. */
function beside(from: ScreenPoint, to: ScreenPoint, along: number, across: number): ScreenPoint {
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [from[0] + along * cos - across * sin, from[1] + along * sin + across * cos];
}

const circle = ([x, y]: ScreenPoint, radius: number): ScreenPoint[] =>
  Array.from({ length: 16 }, (_, n) => [
    x + radius * Math.cos((n * Math.PI) / 8),
    y + radius * Math.sin((n * Math.PI) / 8),
  ]);

/** The line through its points. An axis is not joined to the start of the next while that is being drawn. */
function plainLines({ kind }: Annotation, points: ScreenPoint[]): ScreenPoint[][] {
  return points.length > 1 ? [kind === 'axes' ? points.slice(0, 2) : points] : [];
}

function shapeMarks({ annotation, hidden }: Shown, { camera, size, em }: Setting): Omit<Marks, 'tag'> {
  const shape = isWhole(annotation) ? SHAPES[annotation.kind] : undefined;
  const project = (line: Annotation['points']) => line.map((point) => worldToScreen(camera, size, point));
  const points = project(annotation.points);
  const outline = shape?.outline?.(annotation, camera).map(project) ?? plainLines(annotation, points);
  const lines = [
    ...outline.map((line) => ({ points: line, dashed: hidden.includes(true), thin: false })),
    ...(shape?.guides?.(annotation) ?? []).map((line) => ({ points: project(line), dashed: true, thin: true })),
  ];
  const spots: Marks['spots'] = [];
  const [last, beforeLast] = [points.at(-1)!, points.at(-2)!];
  if (shape?.ends === 'ticks') {
    for (const [end, next] of [points, [last, beforeLast]]) {
      const tick = [-0.35, 0.35].map((across) => beside(end, next, 0, across * em));
      lines.push({ points: tick, dashed: false, thin: false });
    }
  } else if (shape?.ends === 'head') {
    const barbs = [-0.35, 0.35].map((across) => beside(last, beforeLast, em, across * em));
    spots.push({ points: [last, ...barbs], solid: !hidden.includes(true) });
    lines[0].points = [beforeLast, beside(last, beforeLast, em, 0)];
  } else if (!shape || shape.ends === 'dots') {
    spots.push(
      ...points.map((point, n) => ({ points: circle(point, (hidden[n] ? 0.32 : 0.27) * em), solid: !hidden[n] })),
    );
  }
  return { annotation, lines, spots };
}

const isInside = ([x, y]: ScreenPoint, { width, height }: Size): boolean =>
  x >= 0 && y >= 0 && x <= width && y <= height;

/** From the nearest point of an outline to its text, unless the text is closer than `least`. */
function straightLeader(around: ScreenPoint[], box: Box, least: number): ScreenPoint[] | null {
  const ends = around.map((point) => [point, nearestOnBox(box, point)]);
  const lengths = ends.map(([from, to]) => Math.hypot(to[0] - from[0], to[1] - from[1]));
  const shortest = Math.min(...lengths);
  return shortest > least ? ends[lengths.indexOf(shortest)] : null;
}

/** Runs level from a label until it is past the neighbours that it would go under, and then to the anchor. */
function elbowLeader(anchor: ScreenPoint, box: Box, column: Box[], em: number): ScreenPoint[] | null {
  const side = anchor[0] > box.x + box.width / 2 ? 1 : -1;
  const innerEdge = ({ x, width }: Box): number => (side > 0 ? x + width : x);
  const y = box.y + box.height / 2;
  const [top, bottom] = [Math.min(y, anchor[1]), Math.max(y, anchor[1])];
  const passed = column.filter(
    (other) => other.y <= bottom && other.y + other.height >= top && side * (anchor[0] - innerEdge(other)) > em,
  );
  if (!passed.includes(box)) return null;
  const knee = side * (Math.max(...passed.map((other) => side * innerEdge(other))) + 0.7 * em);
  return [anchor, [knee, y], [innerEdge(box), y]];
}

/** Lays out a picture's annotations, the same way for the screen and for paper. No two texts overlap while there is room. */
export function layOutMarks(shown: Shown[], setting: Setting): Marks[] {
  const { camera, size, em, measure } = setting;
  const marks: Marks[] = shown.map((item) => ({ ...shapeMarks(item, setting), tag: null }));
  const requests = shown.flatMap(({ annotation, text, hidden }, index) => {
    const { kind, points, textOffset } = annotation;
    const first = worldToScreen(camera, size, points[0]);
    const outline = marks[index].lines.filter(({ thin }) => !thin).flatMap((line) => line.points);
    const around = ['label', 'text', 'arrow'].includes(kind) ? [first] : outline;
    const { x, y, width, height } = boundsOf([...outline, first]);
    const crosses = x <= size.width && y <= size.height && x + width >= 0 && y + height >= 0;
    if (text.length === 0 || around.length === 0 || !(outline.length > 0 ? crosses : isInside(first, size))) return [];
    const note = ['label', 'text'].includes(kind) && hidden[0] ? ' (hidden)' : '';
    const widest = Math.min(WIDEST_TAG * em, kind === 'label' ? Math.max(7.5 * em, size.width / 5) : size.width - em);
    const lines = [text[0] + note, ...text.slice(1)].flatMap((line) => wrapText(line, widest, em, false, measure));
    const pixel = pixelSize(camera, size);
    const request: TagRequest = {
      width: Math.max(...lines.map((line) => measure(line, em, false))) + 2 * PADDING * em,
      height: (lines.length * LINE_HEIGHT + PADDING) * em,
      around,
      at: textOffset
        ? [first[0] + textOffset[0] / pixel, first[1] + textOffset[1] / pixel]
        : kind === 'text'
          ? first
          : null,
      inMargin: kind === 'label',
    };
    return { ...request, index, lines };
  });
  const boxes = placeTags(
    requests,
    marks.flatMap(({ lines, spots }) => [...lines, ...spots].map(({ points }) => points)),
    setting,
  );
  const column = boxes.filter((_, n) => requests[n].inMargin && !requests[n].at);
  requests.forEach(({ index, lines, around }, n) => {
    const box = boxes[n];
    const baseline = (row: number): number => box.y + (PADDING / 2 + 0.95 + row * LINE_HEIGHT) * em;
    marks[index].tag = { box, lines: lines.map((text, row) => ({ text, x: box.x + PADDING * em, y: baseline(row) })) };
    const { annotation, hidden } = shown[index];
    const leader = requests[n].inMargin && !requests[n].at ? elbowLeader(around[0], box, column, em) : null;
    const points = leader ?? straightLeader(around, box, annotation.kind === 'label' ? 0 : 1.2 * em);
    if (points) marks[index].lines.push({ points, dashed: hidden.includes(true), thin: true });
  });
  return marks;
}
