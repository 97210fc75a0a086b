import type { Size } from '@core/geometry/camera';
import type { View } from '@core/view/view';
import type { Gpu } from '@renderer/gpu/gpu';
import { seriesInfo } from '@renderer/state/catalogue';
import { onInsertsChange } from './cast/embedded-geometry';
import { Painter, type PaintStatus } from './painter';
import { pictureOf } from './picture';

/** Pixels along a tile's edge. */
const TILE = 2048;

export function context2d({ width, height }: Size): CanvasRenderingContext2D {
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
  if (!context) throw new Error(`A picture of ${width} × ${height} pixels is too large.`);
  return context;
}

/** A view's exact picture at any size, drawn in tiles. `notices` say how it falls short of the voxels, if it does. */
export async function renderView(
  gpu: Gpu,
  view: View,
  size: Size,
  signal?: AbortSignal,
): Promise<{ canvas: HTMLCanvasElement; notices: string[] }> {
  if (![view, view.fusion ?? view].every(({ seriesId }) => seriesInfo(seriesId)))
    throw new Error('A series of this view is not open.');
  const [whole, part] = [context2d(size), context2d({ width: 1, height: 1 })];
  let listener: (status: PaintStatus) => void = () => {};
  const painter = new Painter(gpu, part, (status) => listener(status), true);
  const done = new AbortController();
  const stopped = new Promise<never>((_, reject) => {
    signal?.addEventListener('abort', () => reject(signal.reason), done);
    gpu.canvas.addEventListener(
      'webglcontextlost',
      () => reject(new Error('The graphics driver was reset. Try again.')),
      done,
    );
  });
  try {
    let notices: string[] = [];
    for (let y = 0; y < size.height; y += TILE) {
      for (let x = 0; x < size.width; x += TILE) {
        signal?.throwIfAborted();
        const tile = { x, y, width: Math.min(TILE, size.width - x), height: Math.min(TILE, size.height - y) };
        const drawn = new Promise<string[]>((resolve, reject) => {
          listener = (status) =>
            status.error ? reject(new Error(status.error)) : status.state === 'exact' && resolve(status.notices);
        });
        const paint = (): void => painter.paint(pictureOf(view)!, { size, tile });
        paint();
        notices = await Promise.race([drawn, stopped]).finally(onInsertsChange(paint));
        whole.drawImage(part.canvas, x, y);
      }
    }
    return { canvas: whole.canvas, notices };
  } finally {
    done.abort();
    painter.dispose();
  }
}
