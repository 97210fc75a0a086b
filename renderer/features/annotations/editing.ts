import { POINT_COUNTS, type Annotation, type AnnotationKind } from '@core/annotations/annotation';
import { constrained, SHAPES } from '@core/annotations/shapes';
import { update } from '@core/case/case';
import { pixelSize, screenToWorld, worldToScreen, type ScreenPoint } from '@core/geometry/camera';
import type { Vec3 } from '@core/geometry/vector';
import { edit } from '@renderer/case/store';
import { pointBeside, type Stage } from '@renderer/views/stage';

/** What of an annotation is moved: all of it, its text, or the point with this index. */
export type Grip = 'whole' | 'text' | number;

const ANCHORED_KINDS: AnnotationKind[] = ['label', 'distance', 'arrow', 'text', 'stroke'];

/** Lengths and regions need a plane, which a 3D view has not. */
export const canDraw = (kind: AnnotationKind, { halfThickness }: Pick<Stage, 'halfThickness'>): boolean =>
  halfThickness !== null || ANCHORED_KINDS.includes(kind);

/** Whether each of its points must lie on something that is shown. */
export const isPinned = (kind: AnnotationKind): boolean => SHAPES[kind].ends === 'dots';

export function emptyAnnotation(kind: AnnotationKind, { camera, owners, time, halfThickness }: Stage): Annotation {
  const { right, up } = camera;
  const anchored = halfThickness === null || isPinned(kind);
  return {
    id: crypto.randomUUID(),
    kind,
    seriesId: owners[0],
    time,
    points: [],
    right,
    up,
    label: '',
    anchored,
    textOffset: null,
  };
}

/** The next point of a new annotation. Null where it must be pinned and nothing is shown. */
export async function nextPoint({ kind, points }: Annotation, stage: Stage, at: ScreenPoint): Promise<Vec3 | null> {
  if (isPinned(kind)) return stage.pick(at);
  if (points.length > 0) return pointBeside(stage, at, points[0]);
  return (await stage.pick(at)) ?? screenToWorld(stage.camera, stage.size, at);
}

const MOST_DRAPED_POINTS = 120;

/** In a 3D view, puts an arrow's tip, a text and a stroke onto what lies under them. */
export async function draped(annotation: Annotation, stage: Stage): Promise<Annotation> {
  const { kind, points } = annotation;
  if (stage.halfThickness !== null || isPinned(kind) || (kind === 'stroke' && !stage.solid)) return annotation;
  const stride = Math.ceil(points.length / MOST_DRAPED_POINTS);
  const pixels = points
    .filter((_, n) => n % stride === 0 || n === points.length - 1)
    .map((point) => worldToScreen(stage.camera, stage.size, point));
  const hits: (Vec3 | null)[] = [];
  for (const [n, at] of pixels.entries()) hits.push(kind === 'arrow' && n === 0 ? null : await stage.pick(at));
  let last = hits.find((hit) => hit !== null) ?? points[0];
  return { ...annotation, points: pixels.map((at, n) => (last = hits[n] ?? pointBeside(stage, at, last))) };
}

/** Moves a part of an annotation by pixels. `textAt` is the middle of its text now. Null where a pinned point finds no hold. */
export async function moved(
  annotation: Annotation,
  grip: Grip,
  [dx, dy]: ScreenPoint,
  stage: Stage,
  textAt?: ScreenPoint,
): Promise<Annotation | null> {
  const { kind, points } = annotation;
  const { camera, size } = stage;
  const pixels = points.map((point) => worldToScreen(camera, size, point));
  if (grip === 'text' && kind !== 'text') {
    const pixel = pixelSize(camera, size);
    const [x, y] = textAt?.map((part, axis) => (part - pixels[0][axis]) * pixel) ?? annotation.textOffset ?? [0, 0];
    return { ...annotation, textOffset: [x + dx * pixel, y + dy * pixel] };
  }
  if (annotation.between) return null;
  // A sphere's centre takes the sphere with it.
  const whole = typeof grip !== 'number' || (kind === 'sphere' && grip === 0);
  const found = await Promise.all(
    points.map(async (point, n) => {
      if (!whole && n !== grip) return point;
      const at = [pixels[n][0] + dx, pixels[n][1] + dy] as const;
      return isPinned(kind) && stage.halfThickness === null ? stage.pick(at) : pointBeside(stage, at, point);
    }),
  );
  return found.every((point) => point !== null) ? constrained({ ...annotation, points: found }) : null;
}

/** All moves that go through one of these are one step, as those of a drag are. */
export function mover(): (annotation: Annotation) => void {
  const gesture = crypto.randomUUID();
  return ({ id, seriesId, label, points, textOffset }) =>
    edit(seriesId, (doc) => update(doc, 'annotation', id, { points, textOffset }), `moving ${label}`, gesture);
}

/** What the keyboard steps through. A stroke's points are too many to be moved one by one. */
export function gripsOf({ kind, points, between }: Annotation): Grip[] {
  if (between) return ['text'];
  if (kind === 'text') return ['whole'];
  const single = kind === 'stroke' || points.length === 1 ? [] : points.map((_, n) => n);
  return ['whole', ...single, 'text'];
}

export const isOpenEnded = (kind: AnnotationKind): boolean => POINT_COUNTS[kind][1] > POINT_COUNTS[kind][0];
