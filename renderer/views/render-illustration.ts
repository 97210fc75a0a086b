import type { Size } from '@core/geometry/camera';
import { isSeen, type Scene } from '@core/illustration/scene';
import type { PlacedSwatch } from '@core/print/object-legend';
import { dotsIn } from '@core/print/sheet';
import { builtObjects, withMeshes } from '@renderer/data/meshes';
import type { Gpu } from '@renderer/gpu/gpu';
import { context2d } from './render-view';
import { markedIn } from './surface/drawing';
import { renderDrawing } from './surface/render-drawing';
import { SwatchPainter } from './surface/swatch-painter';

/**
 * A scene at any size, with marks and lines sized in millimetres on paper. Stipple and hatching are pure black and
 * white. The camera's field of view spans the shorter side. Meshes that are not at hand are made first.
 */
export async function renderIllustration(
  gpu: Gpu,
  scene: Scene,
  size: Size,
  pixelsPerMillimetre: number,
  signal: AbortSignal,
): Promise<HTMLCanvasElement> {
  const [seen, pen] = [scene.objects.filter(isSeen), context2d(size)];
  const draw = async (built: Parameters<typeof builtObjects>[1]): Promise<void> => {
    const drawing = { ...scene, objects: markedIn(scene, builtObjects(seen, built)) };
    pen.putImageData(await renderDrawing(gpu, drawing, { size, pixelsPerMillimetre }, { signal }), 0, 0);
  };
  await withMeshes(seen, draw, signal);
  return pen.canvas;
}

/** A swatch of a scene's legend, with as many pixels as its box on the page has dots. */
export function renderSwatch(gpu: Gpu, { swatch, box }: PlacedSwatch, dpi: number): HTMLCanvasElement {
  const size = { width: dotsIn(box.width, dpi), height: dotsIn(box.height, dpi) };
  const pen = context2d(size);
  pen.putImageData(gpu.shared(SwatchPainter).draw(swatch, size, dpi / 25.4), 0, 0);
  if (gpu.lost) throw new Error('The graphics driver was reset while the legend was drawn. Try again.');
  return pen.canvas;
}
