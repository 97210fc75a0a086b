import { pathData, type Page } from '@core/print/page';
import { dotsIn } from '@core/print/sheet';
import { cssFont } from '@renderer/ui/measure-text';
import { context2d } from './render-view';

/** Text is set large and scaled down, as browsers round small sizes or refuse them. */
export const TEXT_SCALE = 10;

/** A page as pixels. `pictureOf` is asked for one picture at a time, at the same resolution. */
export async function drawPage(
  page: Page,
  dpi: number,
  pictureOf: (id: string) => Promise<HTMLCanvasElement>,
): Promise<HTMLCanvasElement> {
  const pen = context2d({ width: dotsIn(page.width, dpi), height: dotsIn(page.height, dpi) });
  pen.fillStyle = '#fff';
  pen.fillRect(0, 0, pen.canvas.width, pen.canvas.height);
  for (const item of page.items) {
    if (item.kind === 'picture') {
      pen.drawImage(await pictureOf(item.id), dotsIn(item.box.x, dpi), dotsIn(item.box.y, dpi));
      continue;
    }
    pen.save();
    pen.scale(dpi / 25.4, dpi / 25.4);
    if (item.kind === 'text') {
      pen.transform(1 / TEXT_SCALE, 0, 0, 1 / TEXT_SCALE, item.x, item.y);
      Object.assign(pen, {
        font: cssFont(TEXT_SCALE * item.size, item.bold),
        fillStyle: item.colour,
        textRendering: 'geometricPrecision',
      });
      pen.fillText(item.text, 0, 0, TEXT_SCALE * item.width);
    } else {
      const { fill, stroke, clip } = item;
      const path = new Path2D(pathData(item));
      if (clip) pen.clip(new Path2D(`M${clip.x} ${clip.y}h${clip.width}v${clip.height}H${clip.x}Z`));
      Object.assign(pen, { fillStyle: fill, strokeStyle: stroke?.colour, lineWidth: stroke?.width, lineJoin: 'round' });
      pen.setLineDash(stroke?.dash ? [stroke.dash] : []);
      if (fill) pen.fill(path);
      if (stroke) pen.stroke(path);
    }
    pen.restore();
  }
  return pen.canvas;
}
