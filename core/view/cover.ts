// Overlay planes, shutters and palette colours in a view.
import { screenToWorld, type Camera, type Size } from '../geometry/camera';
import { worldToIndex, type Grid } from '../geometry/grid';
import { bitAt, COVER_KINDS, COVER_NAMES, type Cover, type CoverKind } from '../study/cover';
import type { SeriesInfo } from '../study/series';
import { operatorOf } from '../tone/mapping';
import { imageShown } from './image';
import type { View } from './view';

/** Names a cover: an image's own, or the one that a presentation state gives it. */
export interface CoverRequest {
  seriesId: string;
  image: number;
  presentationId: string | null;
}

/** What a view's files offer to lay over its greys. A presentation state takes the place of the image's own. */
export const offeredCovers = ({ covers }: SeriesInfo, { presentation }: Pick<View, 'presentation'>): CoverKind[] =>
  presentation?.look?.covers ?? covers?.kinds ?? [];

/** A palette goes with a plain grey window. It would hide any other mapping, and a fused series. */
export function hiddenCovers({
  hidden,
  mapping,
  fusion,
  comparison,
}: Pick<View, 'hidden' | 'mapping' | 'fusion' | 'comparison'>): CoverKind[] {
  const isPlain = !fusion && !comparison && operatorOf(mapping).isWindow && mapping.colourMap === 'grey';
  return COVER_KINDS.filter((kind) => hidden.includes(kind) || (kind === 'palette' && !isPlain));
}

/** Null where the view has no cover to draw. `ahead` asks for that of a slice so many further on. */
export function coverRequest(info: SeriesInfo, view: View, ahead = 0): CoverRequest | null {
  const hidden = hiddenCovers(view);
  if (offeredCovers(info, view).every((kind) => hidden.includes(kind))) return null;
  const shown = imageShown(info, view);
  if (shown === null) return null;
  const { presentation } = view;
  if (presentation?.look) return ahead ? null : { seriesId: info.id, image: shown, presentationId: presentation.id };
  const image = info.covers?.sameAs[shown + ahead * info.timepoints] ?? -1;
  return image < 0 ? null : { seriesId: info.id, image, presentationId: null };
}

/** Says what the files have that this picture does not show. A reformat needs no shutter. */
export function coverLines(info: SeriesInfo, view: View): string[] {
  const [offered, hidden] = [offeredCovers(info, view), hiddenCovers(view)];
  if (offered.length === 0) return [];
  return imageShown(info, view) === null
    ? offered.flatMap((kind) => (kind === 'shutter' ? [] : `${COVER_NAMES[kind]} on the acquired images only`))
    : offered.flatMap((kind) => (hidden.includes(kind) ? `${COVER_NAMES[kind]} hidden` : []));
}

/** From a picture's pixel to an image's column and row: the first pixel's, and the steps right and down. */
function indexSteps(grid: Grid, camera: Camera, size: Size) {
  const at = (x: number, y: number) => worldToIndex(grid, screenToWorld(camera, size, [x + 0.5, y + 0.5]));
  const [[i, j], right, down] = [at(0, 0), at(1, 0), at(0, 1)];
  return { i, j, iRight: right[0] - i, jRight: right[1] - j, iDown: down[0] - i, jDown: down[1] - j };
}

type Steps = ReturnType<typeof indexSteps>;

/** Lays white over a pixel, which may be transparent. */
function whiten(pixels: Uint8Array | Uint8ClampedArray, at: number, share: number): void {
  const under = (pixels[at + 3] / 255) * (1 - share);
  for (let n = 0; n < 3; n++) pixels[at + n] = Math.round((255 * share + pixels[at + n] * under) / (share + under));
  pixels[at + 3] = Math.round(255 * (share + under));
}

/** In a reduced picture sampling would miss thin lines, so each of the overlay's bits is carried to its pixel. */
function spreadOverlay(
  pixels: Uint8Array | Uint8ClampedArray,
  bits: Uint8Array,
  columns: number,
  { i, j, iRight, jRight, iDown, jDown }: Steps,
  { width, height }: Size,
): void {
  const area = iRight * jDown - iDown * jRight;
  const counts = new Map<number, number>();
  for (let byte = 0; byte < bits.length; byte++) {
    for (let n = 8 * byte; bits[byte] !== 0 && n < 8 * byte + 8; n++) {
      if (!bitAt(bits, n)) continue;
      const [di, dj] = [(n % columns) - i, Math.floor(n / columns) - j];
      const [x, y] = [Math.round((di * jDown - dj * iDown) / area), Math.round((dj * iRight - di * jRight) / area)];
      if (x >= 0 && x < width && y >= 0 && y < height) counts.set(x + y * width, (counts.get(x + y * width) ?? 0) + 1);
    }
  }
  // A line that crosses a pixel makes it white.
  for (const [pixel, count] of counts) whiten(pixels, 4 * pixel, Math.min(1, count / Math.sqrt(Math.abs(area))));
}

/** Lays a cover over RGBA pixels, for a camera that faces its image. */
export function paintCover(
  pixels: Uint8Array | Uint8ClampedArray,
  cover: Cover,
  grid: Grid,
  camera: Camera,
  size: Size,
  hidden: readonly CoverKind[] = [],
): void {
  const { palette, shutter, overlay }: Cover = { ...cover, ...Object.fromEntries(hidden.map((kind) => [kind, null])) };
  const [columns, rows] = grid.dimensions;
  const steps = indexSteps(grid, camera, size);
  const { i, j, iRight, jRight, iDown, jDown } = steps;
  const reduced = Math.max(Math.hypot(iRight, jRight), Math.hypot(iDown, jDown)) > 1.001;
  const sampled = reduced ? null : overlay;
  for (let y = 0; y < size.height && (palette || shutter || sampled); y++) {
    for (let x = 0, at = 4 * y * size.width; x < size.width; x++, at += 4) {
      const column = Math.round(i + x * iRight + y * iDown);
      const row = Math.round(j + x * jRight + y * jDown);
      if (column < 0 || column >= columns || row < 0 || row >= rows) continue;
      const n = column + row * columns;
      const grey = sampled && bitAt(sampled, n) ? 255 : shutter && bitAt(shutter.bits, n) ? shutter.grey : -1;
      if (grey < 0 && !palette?.[4 * n + 3]) continue;
      for (let channel = 0; channel < 3; channel++) pixels[at + channel] = grey < 0 ? palette![4 * n + channel] : grey;
      pixels[at + 3] = 255;
    }
  }
  if (overlay && reduced) spreadOverlay(pixels, overlay, columns, steps, size);
}

/** For a picture that must name nobody. Overlay planes and a state's texts often do, and cannot be searched for it. */
export function withoutFileText(view: View): View {
  const { hidden, presentation } = view;
  const { look = null } = presentation ?? {};
  const warnings = [...(look?.warnings ?? []), 'The presentation state’s text is left out'];
  const silent = look?.texts.length ? { ...look, texts: [], warnings } : look;
  return {
    ...view,
    hidden: [...hidden, 'overlay'],
    presentation: presentation && { ...presentation, name: '', look: silent },
  };
}
