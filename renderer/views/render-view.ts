import type { Size } from '@core/geometry/camera';
import type { Case } from '@core/case/case';
import type { Contents } from '@core/view/contents';
import type { View } from '@core/view/view';
import { coverOf } from '@renderer/data/covers';
import { withMeshes } from '@renderer/data/meshes';
import type { Gpu } from '@renderer/gpu/gpu';
import { useSettings } from '@renderer/state/settings';
import { drawContents } from './overlays/contents';
import { Painter, type PaintStatus } from './painter';
import { pictureOf, sourcesOf, type FullPicture } from './picture';

/** Pixels along a tile's edge. */
const TILE = 2048;

export function context2d({ width, height }: Size): CanvasRenderingContext2D {
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
  if (!context) throw new Error(`A picture of ${width} × ${height} pixels is too large.`);
  return context;
}

interface Rendered {
  canvas: HTMLCanvasElement;
  /** How it falls short of the voxels, if it does. */
  notices: string[];
}

/** A view's exact picture with its contents, at any size. Of the case it takes only the voxels. */
export async function renderView(
  gpu: Gpu,
  doc: Case,
  view: View,
  contents: Contents,
  size: Size,
  signal: AbortSignal,
): Promise<Rendered> {
  const [sources, settings] = [sourcesOf(doc, view, contents), useSettings.getState()];
  const rendered = await withMeshes(
    contents.surfaces,
    (meshes) => {
      const picture = pictureOf(view, contents, sources, meshes, settings);
      if (!picture || (view.fusion && !picture.fused)) throw new Error('A series of this view is not open.');
      return renderTiles(gpu, picture, size, signal);
    },
    signal,
  );
  return rendered!;
}

async function renderTiles(gpu: Gpu, picture: FullPicture, size: Size, signal: AbortSignal): Promise<Rendered> {
  const [whole, part] = [context2d(size), context2d({ width: 1, height: 1 })];
  let listener: (status: PaintStatus) => void = () => {};
  const painter = new Painter(gpu, part, (status) => listener(status), true);
  const done = new AbortController();
  const stopped = new Promise<never>((_, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason), done);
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
        signal.throwIfAborted();
        const tile = { x, y, width: Math.min(TILE, size.width - x), height: Math.min(TILE, size.height - y) };
        const drawn = new Promise<string[]>((resolve, reject) => {
          listener = (status) =>
            status.error ? reject(new Error(status.error)) : status.state === 'exact' && resolve(status.notices);
        });
        painter.paint(picture, { size, tile });
        notices = await Promise.race([drawn, stopped]);
        whole.drawImage(part.canvas, x, y);
      }
    }
    drawContents(whole, picture, await coverOf(picture.info, picture.view));
    const lacking = picture.contents.glyphs && !picture.tensors ? ['No glyphs: fit the tensors again'] : [];
    return { canvas: whole.canvas, notices: [...notices, ...lacking] };
  } finally {
    done.abort();
    painter.dispose();
  }
}
