// Where an outline lies, in an image's pixels (PS3.3 C.18.6) and in the patient (C.18.9).
import { ellipsePoints } from '@core/annotations/shapes';
import { midpoint } from '@core/annotations/plane-geometry';
import { indexGradients, worldToIndex } from '@core/geometry/grid';
import { distance, dot, length, subtract, type Vec3 } from '@core/geometry/vector';
import { clamp } from '@core/numbers';
import type { Outline } from '@core/results/result';
import { sliceAtPlace } from '@core/volume/sample';
import type { VolumeLayout } from '@core/volume/volume';
import { item, withChildren, type Value } from './content-items';
import type { SourceImages } from './source-images';

/** Points whose depths differ by less than this, in millimetres, lie parallel to the slices. */
const PARALLEL = 0.01;

const closed = ({ kind, points }: Outline): Vec3[] => (kind === 'polygon' ? [...points, points[0]] : points);

/** Null for an outline that is not wholly within one slice's bounds and parallel to it. */
function graphicInSlice(
  { grid }: VolumeLayout,
  outline: Outline,
): { GraphicType: string; GraphicData: number[] } | null {
  const indices = closed(outline).map((point) => worldToIndex(grid, point));
  const depths = indices.map(([, , place]) => place / length(indexGradients(grid)[2]));
  // These coordinates start at the first pixel's corner, and an index at its centre.
  let pixels = indices.map(([i, j]): Vec3 => [i + 0.5, j + 0.5, 0]);
  let type = outline.kind === 'point' ? 'POINT' : 'POLYLINE';
  if (outline.kind === 'ellipse') {
    const center = midpoint(pixels[0], pixels[1]);
    const [a, b] = [pixels[1], pixels[3]].map((end) => subtract(end, center));
    // On oblong pixels the axes of a turned ellipse are no longer at right angles.
    if (Math.abs(dot(a, b)) > 1e-4 * length(a) * length(b)) pixels = ellipsePoints(center, a, b).slice(0, -1);
    else [type, pixels] = ['ELLIPSE', length(a) < length(b) ? [...pixels.slice(2), ...pixels.slice(0, 2)] : pixels];
    if (type === 'POLYLINE') pixels.push(pixels[0]);
  }
  const isInside = pixels.every((pixel) => [0, 1].every((n) => pixel[n] >= 0 && pixel[n] <= grid.dimensions[n]));
  if (!isInside || Math.max(...depths) - Math.min(...depths) > PARALLEL) return null;
  return { GraphicType: type, GraphicData: pixels.flatMap(([x, y]) => [x, y]) };
}

export interface Coordinates {
  /** With its image, if it lies in one. */
  onImage?: Value;
  /** If the series has a frame of reference. */
  inPatient?: Value;
  /** Without `onImage`: all that an ellipsoid reaches, and of anything else the first and the last. */
  images: Value[];
}

export function coordinatesOf(outline: Outline, source: SourceImages, time: number): Coordinates {
  const { layout, frameOfReference } = source.series.info;
  const { kind, points } = outline;
  const [last, placeOf] = [layout.grid.dimensions[2] - 1, (point: Vec3) => worldToIndex(layout.grid, point)[2]];
  const sliceAt = (place: number): number => Math.round(sliceAtPlace(layout, place));
  const inPatient = frameOfReference
    ? {
        ValueType: 'SCOORD3D',
        GraphicType: kind.toUpperCase(),
        GraphicData: closed(outline).flat(),
        ReferencedFrameOfReferenceUID: frameOfReference,
      }
    : undefined;
  if (kind === 'ellipsoid') {
    const middle = placeOf(midpoint(points[0], points[1]));
    const reach = (distance(points[0], points[1]) / 2) * length(indexGradients(layout.grid)[2]);
    const [from, to] = [middle - reach, middle + reach].map((place) => clamp(sliceAt(place), 0, last));
    const slices = Array.from({ length: to - from + 1 }, (_, n) => from + n);
    return { inPatient, images: source.refer(slices, time) };
  }
  const slices = points.map((point) => sliceAt(placeOf(point)));
  const isOnImage = slices[0] >= 0 && slices[0] <= last && source.hasOwnPixels(slices[0], time);
  const graphic = isOnImage && graphicInSlice(layout, outline);
  const ends = graphic ? [slices[0]] : [Math.min(...slices), Math.max(...slices)].map((end) => clamp(end, 0, last));
  const images = source.refer(ends, time);
  if (!graphic) return { inPatient, images };
  const onImage = withChildren({ ValueType: 'SCOORD', ...graphic }, [item('SELECTED FROM', null, images[0])]);
  return { onImage, inPatient, images: [] };
}
