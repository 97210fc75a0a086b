import type { Size } from '@core/geometry/camera';
import { rasterOf, writePng } from '@main/export/pictures';

/** From RGBA bytes. A picture without colour is stored as grey, which is smaller and quicker. */
export const encodePng = (pixels: Uint8Array, size: Size): Buffer => writePng(rasterOf(pixels, size), 'up');

/** One value a pixel, or four; top row first. `spacing` is a pixel's size in millimetres, where that is known. */
export function encodeNrrd(values: Float32Array, { width, height }: Size, spacing: number | null): Buffer {
  const colour = values.length > width * height;
  const header = [
    'NRRD0004',
    'type: float',
    `dimension: ${colour ? 3 : 2}`,
    `sizes: ${colour ? '4 ' : ''}${width} ${height}`,
    `kinds: ${colour ? 'RGBA-color ' : ''}domain domain`,
    ...(spacing === null ? [] : [`spacings: ${colour ? 'nan ' : ''}${spacing} ${spacing}`]),
    'endian: little',
    'encoding: raw',
  ];
  return Buffer.concat([
    Buffer.from(`${header.join('\n')}\n\n`),
    new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
  ]);
}
