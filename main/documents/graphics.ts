// The Graphic Annotation module of a presentation state (PS3.3 C.10.5).
import type { Look, Pixel } from '@core/documents/presentation';
import type { Dataset } from '@main/study/dicom/dataset';
import { readReferences, type Reference } from './references';

/** Points as the file has them: in pixels from the image's corner, or in shares of the displayed area. */
interface Points {
  points: Pixel[];
  ofDisplay: boolean;
}

export interface Graphics {
  references: Reference[];
  shapes: (Points & { type: string; filled: boolean })[];
  texts: (Pick<Look['texts'][number], 'text' | 'align' | 'pointing'> & { box: Points; anchor: Points })[];
}

function pointsIn(item: Dataset, units: string, ...names: string[]): Points {
  const numbers = names.flatMap((name) => item.numbers(name));
  const points = Array.from({ length: numbers.length >> 1 }, (_, n): Pixel => [numbers[2 * n], numbers[2 * n + 1]]);
  return { points, ofDisplay: item.text(units) === 'DISPLAY' };
}

export function readGraphics(state: Dataset): Graphics[] {
  return state.allItems('GraphicAnnotationSequence').map((item) => ({
    references: readReferences(item.allItems('ReferencedImageSequence')),
    shapes: item.allItems('GraphicObjectSequence').map((shape) => ({
      ...pointsIn(shape, 'GraphicAnnotationUnits', 'GraphicData'),
      type: shape.text('GraphicType'),
      filled: shape.text('GraphicFilled') === 'Y',
    })),
    texts: item.allItems('TextObjectSequence').map((text) => {
      const justified = text.text('BoundingBoxTextHorizontalJustification');
      const corners = ['BoundingBoxTopLeftHandCorner', 'BoundingBoxBottomRightHandCorner'];
      return {
        text: text.text('UnformattedTextValue').replace(/\r\n?|\f/g, '\n'),
        align: justified === 'RIGHT' ? 'right' : justified === 'CENTER' ? 'center' : 'left',
        pointing: text.text('AnchorPointVisibility') === 'Y',
        box: pointsIn(text, 'BoundingBoxAnnotationUnits', ...corners),
        anchor: pointsIn(text, 'AnchorPointAnnotationUnits', 'AnchorPoint'),
      };
    }),
  }));
}

const [SEGMENTS, CURVE_STEPS] = [64, 8];

/** From its centre and two half axes. */
const ellipse = ([x, y]: Pixel, a: Pixel, b: Pixel): Pixel[] =>
  Array.from({ length: SEGMENTS + 1 }, (_, n) => {
    const [cos, sin] = [Math.cos((2 * Math.PI * n) / SEGMENTS), Math.sin((2 * Math.PI * n) / SEGMENTS)];
    return [x + cos * a[0] + sin * b[0], y + cos * a[1] + sin * b[1]];
  });

/** A Catmull–Rom curve through the points. The standard leaves the kind of curve open. */
function interpolated(points: Pixel[]): Pixel[] {
  const last = points.length - 1;
  const closed = last > 2 && String(points[0]) === String(points[last]);
  const at = (n: number): Pixel => points[closed ? (n + last) % last : Math.min(last, Math.max(0, n))];
  return Array.from({ length: last * CURVE_STEPS + 1 }, (_, step) => {
    const [n, t] = [Math.floor(step / CURVE_STEPS), (step % CURVE_STEPS) / CURVE_STEPS];
    const [x, y] = [0, 1].map((axis) => {
      const [a, b, c, d] = [-1, 0, 1, 2].map((by) => at(n + by)[axis]);
      return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
    });
    return [x, y];
  });
}

/** Null for a shape of an unknown type, or with too few points. A row is `aspect` columns high. */
function outlineOf(type: string, points: Pixel[], aspect: number): Pixel[] | null {
  const [a, b, c, d] = points;
  const half = (from: Pixel, to: Pixel): Pixel => [(to[0] - from[0]) / 2, (to[1] - from[1]) / 2];
  if (type === 'CIRCLE' && points.length === 2) {
    const radius = Math.hypot(b[0] - a[0], aspect * (b[1] - a[1]));
    return ellipse(a, [radius, 0], [0, radius / aspect]);
  }
  if (type === 'ELLIPSE' && points.length === 4)
    return ellipse([(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], half(a, b), half(c, d));
  if (points.length === 0) return null;
  if (type === 'INTERPOLATED') return interpolated(points);
  return type === 'POLYLINE' || type === 'POINT' ? points : null;
}

/** The graphics on one image. `fromDisplay` takes shares of the displayed area to the image's columns and rows. */
export function placeGraphics(
  all: Graphics[],
  fromDisplay: (shares: Pixel) => Pixel,
  aspect: number,
): Omit<Look, 'covers'> {
  const placed = ({ points, ofDisplay }: Points): Pixel[] =>
    points.map((point) => (ofDisplay ? fromDisplay(point) : [point[0] - 0.5, point[1] - 0.5]));
  const look: Omit<Look, 'covers'> = { lines: [], texts: [], warnings: [] };
  for (const { shapes, texts } of all) {
    for (const shape of shapes) {
      const points = outlineOf(shape.type, placed(shape), aspect);
      if (points) look.lines.push({ points, filled: shape.filled });
      else look.warnings = ['Some of the presentation state’s graphics cannot be drawn'];
    }
    for (const text of texts) {
      const [corners, anchor = null] = [placed(text.box), placed(text.anchor).at(0)];
      const box = corners.length === 2 ? ([corners[0], corners[1]] as const) : null;
      look.texts.push({ ...text, box, anchor: anchor ?? (box ? null : fromDisplay([0.5, 0.5])) });
    }
  }
  return look;
}
