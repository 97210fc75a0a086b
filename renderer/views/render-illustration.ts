import type { Size } from '@core/geometry/camera';
import { isSeen, type Scene } from '@core/illustration/scene';
import { builtObjects, withMeshes } from '@renderer/data/meshes';
import type { Gpu } from '@renderer/gpu/gpu';
import { context2d } from './render-view';
import { renderDrawing } from './surface/render-drawing';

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
    const drawing = { ...scene, objects: builtObjects(seen, built) };
    pen.putImageData(await renderDrawing(gpu, drawing, { size, pixelsPerMillimetre }, { signal }), 0, 0);
  };
  await withMeshes(seen, draw, signal);
  return pen.canvas;
}
