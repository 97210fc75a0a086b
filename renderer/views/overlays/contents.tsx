import { memo, useCallback } from 'react';
import { glyphsInPlane, outlineOf } from '@core/diffusion/glyphs';
import type { TensorField } from '@core/diffusion/tensor';
import { pixelSize, viewDirection, worldToScreen, type Camera, type Size } from '@core/geometry/camera';
import { scale, type Vec3 } from '@core/geometry/vector';
import { hexColour, rgbOf } from '@core/illustration/colour';
import { tintInSpace, tintOnSlice } from '@core/segment/pictures';
import type { Segment } from '@core/segment/segment';
import type { Cover } from '@core/study/cover';
import { paintedIn, tintedIn } from '@core/view/contents';
import { OverlayCanvas } from '@renderer/ui/overlay-canvas';
import type { FullPicture } from '../picture';
import { drawFileMarks } from './file-marks';

/** CSS pixels from one glyph to the next, at least. */
const LEAST_PIXELS = 9;

interface Placing {
  camera: Camera;
  /** In CSS pixels, and how many of the canvas's go to one. */
  size: Size;
  ratio: number;
  inSpace: boolean;
}

function drawTint(context: CanvasRenderingContext2D, segment: Segment, { camera, size, inSpace }: Placing): void {
  const { pixels, width, height } = (inSpace ? tintInSpace : tintOnSlice)(segment, rgbOf(segment.colour), camera, size);
  Object.assign(context.canvas, { width, height });
  if (pixels.length > 0) context.putImageData(new ImageData(pixels, width, height), 0, 0);
}

/** The tensors of the slice that a view shows. */
function drawGlyphs(context: CanvasRenderingContext2D, field: TensorField, { camera, size, ratio }: Placing): void {
  Object.assign(context.canvas, { width: Math.round(size.width * ratio), height: Math.round(size.height * ratio) });
  const pixel = pixelSize(camera, size);
  const isSeen = (center: Vec3): boolean => {
    const [x, y] = worldToScreen(camera, size, center);
    return Math.abs(x / size.width - 0.5) < 0.7 && Math.abs(y / size.height - 0.5) < 0.7;
  };
  const light = context.createRadialGradient(-0.25, -0.3, 0, 0, 0, 1);
  light.addColorStop(0, '#fff8');
  light.addColorStop(0.45, '#8880');
  light.addColorStop(1, '#0009');
  const circle = new Path2D();
  circle.arc(0, 0, 1, 0, 2 * Math.PI);
  for (const glyph of glyphsInPlane(
    field,
    { point: camera.center, normal: viewDirection(camera) },
    LEAST_PIXELS * pixel,
    isSeen,
  )) {
    const [x, y] = worldToScreen(camera, size, glyph.center);
    const [xx, xy, yy] = scale(outlineOf(glyph, camera.right, scale(camera.up, -1)), ratio / pixel);
    context.setTransform(xx, xy, xy, yy, ratio * x, ratio * y);
    for (context.fillStyle of [hexColour(glyph.colour), light]) context.fill(circle);
  }
}

type Overlaid = Segment | TensorField;

const overlaidOn = ({ view, contents, tensors }: FullPicture): Overlaid[] => [
  ...(tensors && view.plane !== '3d' ? [tensors] : []),
  ...tintedIn(view, contents).slice(paintedIn(view, contents).length),
];

const draw = (context: CanvasRenderingContext2D, item: Overlaid, placing: Placing): void =>
  'slices' in item ? drawTint(context, item, placing) : drawGlyphs(context, item, placing);

const Overlay = memo(function Overlay({ item, camera, size, inSpace }: { item: Overlaid } & Omit<Placing, 'ratio'>) {
  const redraw = useCallback(
    (context: CanvasRenderingContext2D) => draw(context, item, { camera, size, inSpace, ratio: devicePixelRatio }),
    [item, camera, size, inSpace],
  );
  return <OverlayCanvas size={size} name={'slices' in item ? item.name : 'Glyphs'} draw={redraw} />;
});

/** Segments and glyphs over a view on the screen. */
export function ContentsOverlay({ picture, size }: { picture: FullPicture; size: Size }) {
  const { camera, plane } = picture.view;
  return overlaidOn(picture).map((item) => (
    <Overlay key={'id' in item ? item.id : ''} item={item} camera={camera} size={size} inSpace={plane === '3d'} />
  ));
}

/** They are laid out for about so many pixels, so that outlines and glyphs keep a size that can be seen on paper. */
const PAPER_PIXELS = 700 * 700;

/** The same, over a picture that has been drawn at any size. */
export function drawContents(pen: CanvasRenderingContext2D, picture: FullPicture, cover: Cover | null): void {
  const { width, height } = pen.canvas;
  const ratio = Math.max(1, Math.sqrt((width * height) / PAPER_PIXELS));
  const size = { width: Math.round(width / ratio), height: Math.round(height / ratio) };
  const { camera, plane } = picture.view;
  drawFileMarks(pen, { view: picture.view, grid: picture.info.layout.grid, cover }, ratio);
  const scratch = document.createElement('canvas').getContext('2d')!;
  for (const item of overlaidOn(picture)) {
    draw(scratch, item, { camera, size, ratio, inSpace: plane === '3d' });
    pen.drawImage(scratch.canvas, 0, 0, width, height);
  }
}
