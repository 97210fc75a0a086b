// What the files themselves lay over an image: its cover, and a presentation state's graphics and text.
import { memo, useCallback } from 'react';
import type { Look, Pixel } from '@core/documents/presentation';
import { worldToScreen, type Camera, type ScreenPoint, type Size } from '@core/geometry/camera';
import { indexToWorld, worldToIndex, type Grid } from '@core/geometry/grid';
import { clamp } from '@core/numbers';
import type { Cover } from '@core/study/cover';
import { hiddenCovers, paintCover } from '@core/view/cover';
import type { View } from '@core/view/view';
import { cssFont } from '@renderer/ui/measure-text';
import { OverlayCanvas } from '@renderer/ui/overlay-canvas';

/** It differs from that of the user's own annotations. */
const COLOUR = '#7fe3c4';
/** In CSS pixels. */
const [TEXT_SIZE, LINE_HEIGHT] = [13, 16];

function stroke(pen: CanvasRenderingContext2D, points: ScreenPoint[], filled = false): void {
  const path = new Path2D();
  for (const point of points) path.lineTo(...point);
  if (points.length === 1) path.arc(...points[0], 2, 0, 2 * Math.PI);
  // A dark edge keeps it visible on white.
  Object.assign(pen, { strokeStyle: '#000', lineWidth: 2.75 }).stroke(path);
  Object.assign(pen, { strokeStyle: COLOUR, fillStyle: COLOUR, lineWidth: 1.25 }).stroke(path);
  if (filled) pen.fill(path);
}

/** Text is always upright and readable, however its image is turned or mirrored. */
function drawText(
  pen: CanvasRenderingContext2D,
  { text, align, pointing }: Look['texts'][number],
  corners: ScreenPoint[],
  anchor: ScreenPoint | null,
): void {
  const lines = text.split('\n');
  const [width, height] = [Math.max(...lines.map((line) => pen.measureText(line).width)), lines.length * LINE_HEIGHT];
  const beside: ScreenPoint[] = anchor ? [[anchor[0] + 8, anchor[1] + 4]] : [];
  const [xs, ys] = [0, 1].map((axis) => (corners.length > 0 ? corners : beside).map((corner) => corner[axis]));
  const share = corners.length > 0 ? { left: 0, center: 0.5, right: 1 }[align] : 0;
  const [left, top] = [Math.min(...xs) + share * (Math.max(...xs) - Math.min(...xs) - width), Math.min(...ys)];
  if (anchor && pointing)
    stroke(pen, [anchor, [clamp(anchor[0], left, left + width), clamp(anchor[1], top, top + height)]]);
  Object.assign(pen, { fillStyle: '#000b' }).fillRect(left - 2, top, width + 4, height);
  pen.fillStyle = COLOUR;
  lines.forEach((line, n) =>
    pen.fillText(line, left + share * (width - pen.measureText(line).width), top + n * LINE_HEIGHT + 2),
  );
}

function drawLook(pen: CanvasRenderingContext2D, { lines, texts }: Look, grid: Grid, camera: Camera, size: Size): void {
  const place = worldToIndex(grid, camera.center)[2];
  const onScreen = ([i, j]: Pixel): ScreenPoint => worldToScreen(camera, size, indexToWorld(grid, [i, j, place]));
  Object.assign(pen, { font: cssFont(TEXT_SIZE, false), textBaseline: 'top', lineJoin: 'round', lineCap: 'round' });
  for (const { points, filled } of lines) stroke(pen, points.map(onScreen), filled);
  for (const text of texts) drawText(pen, text, text.box?.map(onScreen) ?? [], text.anchor && onScreen(text.anchor));
}

interface Marked {
  view: View;
  grid: Grid;
  cover: Cover | null;
}

/** Over what the canvas holds. `ratio` of its pixels go to a CSS pixel. */
export function drawFileMarks(pen: CanvasRenderingContext2D, { view, grid, cover }: Marked, ratio: number): void {
  const { width, height } = pen.canvas;
  if (width * height === 0) return;
  if (cover) {
    const image = pen.getImageData(0, 0, width, height);
    paintCover(image.data, cover, grid, view.camera, { width, height }, hiddenCovers(view));
    pen.putImageData(image, 0, 0);
  }
  if (!view.presentation?.look) return;
  pen.save();
  pen.scale(ratio, ratio);
  drawLook(pen, view.presentation.look, grid, view.camera, { width: width / ratio, height: height / ratio });
  pen.restore();
}

export const FileMarks = memo(function FileMarks({ view, grid, cover, size }: Marked & { size: Size }) {
  const draw = useCallback(
    (pen: CanvasRenderingContext2D) => {
      const [width, height] = [size.width, size.height].map((side) => Math.round(side * devicePixelRatio));
      Object.assign(pen.canvas, { width, height });
      drawFileMarks(pen, { view, grid, cover }, devicePixelRatio);
    },
    [view, grid, cover, size],
  );
  return (cover ?? view.presentation?.look) && <OverlayCanvas size={size} name="File marks" draw={draw} />;
});
