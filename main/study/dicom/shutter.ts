// The Display Shutter module (PS3.3 C.7.6.11). Its columns and rows count from 1.
import type { Dataset } from './dataset';
import type { Tile } from './overlay-planes';

/** Only what lies inside all of its shapes is shown. */
export interface Shutter {
  /** Left, right, top and bottom. */
  rectangle?: number[];
  /** Row, column and radius. */
  circle?: number[];
  /** The row and the column of each corner in turn. */
  polygon?: number[];
  /** The overlay plane whose bits hide pixels. */
  bitmapGroup?: number;
  grey: number;
}

const EDGES = ['LeftVertical', 'RightVertical', 'UpperHorizontal', 'LowerHorizontal'];

/** A shape that is incomplete or encloses nothing would black out the image, and is left out. */
export function readShutter(tags: Dataset, image: Pick<Tile, 'columns' | 'rows'>): Shutter | undefined {
  const shapes = tags.values('ShutterShape');
  if (shapes.length === 0) return undefined;
  const [left, right, top, bottom] = EDGES.map((edge) => tags.number(`Shutter${edge}Edge`) ?? NaN);
  const hidesSome = left > 1 || top > 1 || right < image.columns || bottom < image.rows;
  const circle = [...tags.numbers('CenterOfCircularShutter'), ...tags.numbers('RadiusOfCircularShutter')];
  const polygon = tags.numbers('VerticesOfThePolygonalShutter');
  const bitmapGroup = tags.number('ShutterOverlayGroup');
  const found = {
    ...(shapes.includes('RECTANGULAR') &&
      left < right &&
      top < bottom &&
      hidesSome && { rectangle: [left, right, top, bottom] }),
    ...(shapes.includes('CIRCULAR') && circle.length === 3 && circle[2] > 0 && { circle }),
    ...(shapes.includes('POLYGONAL') && polygon.length >= 6 && polygon.length % 2 === 0 && { polygon }),
    ...(shapes.includes('BITMAP') && bitmapGroup && { bitmapGroup }),
  };
  const grey = Math.min(255, Math.max(0, Math.round((tags.number('ShutterPresentationValue') ?? 0) / 257)));
  return Object.keys(found).length > 0 ? { ...found, grey } : undefined;
}

type Span = [from: number, to: number];

/** A row just above and just below is cut, so that the polygon's own edges count as inside. */
function polygonSpans(polygon: number[], row: number): Span[] {
  return [row - 1e-6, row + 1e-6].flatMap((y) => {
    const crossings: number[] = [];
    for (let n = 0; n < polygon.length; n += 2) {
      const [y0, x0, y1, x1] = [0, 1, 2, 3].map((step) => polygon[(n + step) % polygon.length]);
      if (y0 < y !== y1 < y) crossings.push(x0 + ((row - y0) * (x1 - x0)) / (y1 - y0));
    }
    crossings.sort((a, b) => a - b);
    return crossings.flatMap((from, n): Span[] => (n % 2 === 0 ? [[from, crossings[n + 1]]] : []));
  });
}

/** The stretches of a row that are shown. A circle's radius counts columns, and a row is `aspect` of them high. */
function openSpans({ rectangle, circle, polygon }: Shutter, row: number, aspect: number): Span[] {
  if (rectangle && (row < rectangle[2] || row > rectangle[3])) return [];
  const reach = circle ? Math.sqrt(circle[2] ** 2 - (aspect * (row - circle[0])) ** 2) : Infinity;
  if (Number.isNaN(reach)) return [];
  const low = Math.max(rectangle?.[0] ?? -Infinity, (circle?.[1] ?? 0) - reach);
  const high = Math.min(rectangle?.[1] ?? Infinity, (circle?.[1] ?? 0) + reach);
  const spans: Span[] = polygon ? polygonSpans(polygon, row) : [[low, high]];
  return spans.map(([from, to]) => [Math.ceil(Math.max(from, low)), Math.floor(Math.min(to, high))]);
}

/** A bit for each pixel of a tile, which is set where the shapes hide it. */
export function shutterBits(shutter: Shutter, { left, top, columns, rows }: Tile, aspect: number): Uint8Array {
  const bits = new Uint8Array(Math.ceil((columns * rows) / 8)).fill(255);
  for (let row = 0; row < rows; row++) {
    for (const [from, to] of openSpans(shutter, top + row + 1, aspect)) {
      const end = row * columns + Math.min(columns, to - left);
      for (let n = row * columns + Math.max(0, from - left - 1); n < end; n++) bits[n >>> 3] &= ~(1 << (n & 7));
    }
  }
  return bits;
}
