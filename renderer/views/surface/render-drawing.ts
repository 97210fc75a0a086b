import { UnsignedByteType } from 'three';
import { pixelSize } from '@core/geometry/camera';
import { valleyOf } from '@core/illustration/shading';
import type { Gpu } from '@renderer/gpu/gpu';
import { scaleSize } from '@renderer/gpu/size';
import { TargetPool } from '@renderer/gpu/targets';
import { BLUR_TAPS, blurOf, borderWidth, type Drawing, type Raster } from './drawing';
import { Illustrator } from './illustrator';

/** The longer side of the picture that gives all tiles their histogram. */
const OVERVIEW = 1024;

/** Draws a picture of any size in tiles, which share one histogram and depth range, and overlap by the filters' reach. */
export async function renderDrawing(
  gpu: Gpu,
  drawing: Drawing,
  raster: Pick<Raster, 'size' | 'pixelsPerMillimetre' | 'map'>,
  { signal, tileSide = 1536 }: { signal?: AbortSignal; tileSide?: number } = {},
): Promise<ImageData> {
  const { width, height } = raster.size;
  const { stride } = blurOf(drawing.shading, raster.size);
  const strides = (pixels: number): number => stride * Math.ceil(pixels / stride);
  const valley = valleyOf(drawing.shading, pixelSize(drawing.camera, raster.size), raster.pixelsPerMillimetre);
  const overlap = strides(
    Math.max(
      (BLUR_TAPS + 1) * stride,
      borderWidth(drawing.shading, raster.pixelsPerMillimetre) + 1,
      1.5 * valley.reach + 1,
    ),
  );
  const side = strides(Math.max(1, Math.min(tileSide, gpu.capabilities.max2d - 2 * overlap - stride)));
  const overview = scaleSize(raster.size, Math.min(1, OVERVIEW / Math.max(width, height)));
  const image = new ImageData(width, height);
  const illustrator = new Illustrator(gpu);
  const pool = gpu.shared(TargetPool);
  let target = pool.take(overview, { type: UnsignedByteType });
  try {
    illustrator.draw(target.item, drawing, { ...raster, size: overview });
    // Rows count from the bottom here, as the GPU's do.
    for (let y = 0; y < height; y += side) {
      for (let x = 0; x < width; x += side) {
        const [left, bottom] = [Math.max(0, x - overlap), Math.max(0, y - overlap)];
        const [right, top] = [Math.min(width, x + side + overlap), Math.min(height, y + side + overlap)];
        const tile = { x: left, y: bottom, width: right - left, height: top - bottom };
        target.release();
        target = pool.take(tile, { type: UnsignedByteType });
        illustrator.draw(target.item, drawing, { ...raster, tile });
        await gpu.finished();
        signal?.throwIfAborted();
        const [columns, rows] = [Math.min(side, width - x), Math.min(side, height - y)];
        const bytes = new Uint8Array(4 * columns * rows);
        if (!gpu.lost) gpu.three.readRenderTargetPixels(target.item, x - left, y - bottom, columns, rows, bytes);
        if (gpu.lost) throw new Error('The graphics driver was reset while the illustration was drawn. Try again.');
        for (let row = 0; row < rows; row++) {
          image.data.set(
            bytes.subarray(4 * columns * row, 4 * columns * (row + 1)),
            4 * (x + width * (height - 1 - y - row)),
          );
        }
      }
    }
    return image;
  } finally {
    illustrator.dispose();
    target.release();
  }
}
