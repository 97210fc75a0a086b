import { addScaled, dot, vectorOf } from '@core/geometry/vector';
import type { Dataset } from './dataset';
import { readSliceSpacing } from './frame-geometry';
import type { Frame } from './image';
import { privateNumbers, privateTag } from './private-tags';
import { readCsaNumbers } from './siemens-csa';
import { normalOf } from './stack-geometry';

/** No scanner tiles more slices than this into one image. */
const MOST_TILES = 1024;

const NOT_UNPACKED =
  'Each image is a mosaic of slices, and is shown as one, since it does not say how many they are or where they lie.';
const DIRECTION_ASSUMED =
  'The mosaic does not say which way its slices run. The usual way is assumed: check that the volume is not mirrored.';

/** The slices of a Siemens mosaic, which are tiled row by row into a square, given the whole image as a frame. */
export function mosaicSlices(tags: Dataset, whole: Frame): Frame[] {
  const { plane, spacing, pixels } = whole;
  const csa = readCsaNumbers(tags);
  const [count = 0] =
    csa.get('NumberOfImagesInMosaic') ??
    privateNumbers(tags, privateTag(tags, 0x0019, /^SIEMENS MR HEADER/i, 0x0a), 'uint16');
  const side = Math.ceil(Math.sqrt(count));
  const [columns, rows] = [pixels.format.columns / side, pixels.format.rows / side];
  const gap = readSliceSpacing(tags);
  if (!plane || !gap || count > MOST_TILES || ![count, columns, rows].every(Number.isInteger))
    return [{ ...whole, plane: undefined, warnings: [...whole.warnings, NOT_UNPACKED] }];

  // The stated position is that of an image as large as the mosaic, with the same centre as the first slice.
  const first = addScaled(
    addScaled(plane.position, plane.across, (spacing[0] * (pixels.format.columns - columns)) / 2),
    plane.down,
    (spacing[1] * (pixels.format.rows - rows)) / 2,
  );
  const normal = normalOf(plane);
  const stated = csa.get('SliceNormalVector') ?? [];
  const agreement = dot(
    normal,
    vectorOf((axis) => stated[axis] ?? 0),
  );
  const known = Math.abs(agreement) > 0.9;
  const step = known && agreement < 0 ? -gap : gap;
  const format = { ...pixels.format, columns, rows };
  return Array.from({ length: count }, (_, n) => ({
    ...whole,
    pixels: {
      ...pixels,
      format,
      tile: { mosaic: pixels.format, left: (n % side) * columns, top: Math.floor(n / side) * rows },
    },
    plane: { ...plane, position: addScaled(first, normal, n * step) },
    warnings: known ? whole.warnings : [...whole.warnings, DIRECTION_ASSUMED],
  }));
}
