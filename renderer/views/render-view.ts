import type { Size } from '@core/geometry/camera';
import type { Case } from '@core/case/case';
import type { Contents } from '@core/view/contents';
import type { View } from '@core/view/view';
import { coverOf } from '@renderer/data/covers';
import { withMeshes } from '@renderer/data/meshes';
import type { Disposable, Gpu } from '@renderer/gpu/gpu';
import { useSettings } from '@renderer/state/settings';
import { drawContents } from './overlays/contents';
import { Painter, type Extent, type PaintStatus } from './painter';
import { pictureOf, sourcesOf, type FullPicture } from './picture';

/** Pixels along a tile's edge. */
const TILE = 2048;

export function context2d({ width, height }: Size): CanvasRenderingContext2D {
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
  if (!context) throw new Error(`A picture of ${width} × ${height} pixels is too large.`);
  return context;
}

export interface Rendered {
  canvas: HTMLCanvasElement;
  /** How it falls short of the voxels, if it does. */
  notices: string[];
}

/** Makes exact pictures, one at a time. Between two it keeps their volume, also on the GPU. */
export class ViewRenderer implements Disposable {
  private readonly part = context2d({ width: 1, height: 1 });
  private readonly painter: Painter;
  private listener: (status: PaintStatus) => void = () => {};

  constructor(readonly gpu: Gpu) {
    this.painter = new Painter(gpu, this.part, (status) => this.listener(status), true);
  }

  /** A view with its contents, at any size. Of the case it takes only the voxels. */
  async render(doc: Case, view: View, contents: Contents, size: Size, signal: AbortSignal): Promise<Rendered> {
    const [sources, settings] = [sourcesOf(doc, view, contents), useSettings.getState()];
    const rendered = await withMeshes(
      contents.surfaces,
      (meshes) => {
        const picture = pictureOf(view, contents, sources, meshes, settings);
        if (!picture || (view.fusion && !picture.fused)) throw new Error('A series of this view is not open.');
        return this.renderTiles(picture, size, signal);
      },
      signal,
    );
    return rendered!;
  }

  dispose(): void {
    this.painter.dispose();
  }

  private async renderTiles(picture: FullPicture, size: Size, signal: AbortSignal): Promise<Rendered> {
    const whole = context2d(size);
    let notices: string[] = [];
    for (let y = 0; y < size.height; y += TILE) {
      for (let x = 0; x < size.width; x += TILE) {
        const tile = { x, y, width: Math.min(TILE, size.width - x), height: Math.min(TILE, size.height - y) };
        notices = await this.paint(picture, { size, tile }, signal);
        whole.drawImage(this.part.canvas, x, y);
      }
    }
    drawContents(whole, picture, await coverOf(picture.info, picture.view));
    const lacking = picture.contents.glyphs && !picture.tensors ? ['No glyphs: fit the tensors again'] : [];
    return { canvas: whole.canvas, notices: [...notices, ...lacking] };
  }

  /** Gives the notices, once the painter's canvas holds the exact picture. */
  private paint(picture: FullPicture, extent: Extent, signal: AbortSignal): Promise<string[]> {
    const done = new AbortController();
    return new Promise<string[]>((resolve, reject) => {
      const onReset = (): void => reject(new Error('The graphics driver was reset. Try again.'));
      signal.throwIfAborted();
      if (this.gpu.lost) return onReset();
      signal.addEventListener('abort', () => reject(signal.reason), done);
      this.gpu.canvas.addEventListener('webglcontextlost', onReset, done);
      this.listener = ({ error, state, notices }) =>
        error ? reject(new Error(error)) : state === 'exact' && resolve(notices);
      this.painter.paint(picture, extent);
    }).finally(() => done.abort());
  }
}

/** Lends a renderer to some work. */
export async function withRenderer<Result>(
  gpu: Gpu,
  work: (renderer: ViewRenderer) => Promise<Result>,
): Promise<Result> {
  const renderer = new ViewRenderer(gpu);
  try {
    return await work(renderer);
  } finally {
    renderer.dispose();
  }
}

/** One picture by itself. */
export const renderView = (gpu: Gpu, ...picture: Parameters<ViewRenderer['render']>): Promise<Rendered> =>
  withRenderer(gpu, (renderer) => renderer.render(...picture));
