import { crc32 } from 'node:zlib';
import { PNG } from 'pngjs';
import { InputError } from '@core/errors';
import type { Size } from '@core/geometry/camera';

export interface Raster extends Size {
  channels: 1 | 3;
  data: Uint8Array;
}

/** Opaque RGBA pixels without their alpha, in one channel where all of them are grey. */
export function rasterOf(rgba: Uint8Array, { width, height }: Size): Raster {
  let channels: 1 | 3 = 1;
  for (let at = 0; at < rgba.length && channels === 1; at += 4)
    if (rgba[at] !== rgba[at + 1] || rgba[at] !== rgba[at + 2]) channels = 3;
  const data = new Uint8Array(width * height * channels);
  for (let from = 0, to = 0; from < rgba.length; from += 4)
    for (let channel = 0; channel < channels; channel++) data[to++] = rgba[from + channel];
  return { width, height, channels, data };
}

/** PNG's row filters. One fixed filter saves pngjs trying all five. */
const ROW_FILTERS = { none: 0, up: 2, paeth: 4 };

export function writePng({ width, height, channels, data }: Raster, filter: keyof typeof ROW_FILTERS): Buffer {
  const colorType = channels === 3 ? 2 : 0;
  const image = { width, height, data: Buffer.from(data.buffer, data.byteOffset, data.length) } as PNG;
  const filterType = ROW_FILTERS[filter];
  return PNG.sync.write(image, { colorType, inputColorType: colorType, inputHasAlpha: false, filterType });
}

/** An opaque PNG's pixels. */
export function readRaster(png: Uint8Array): Raster {
  let image: PNG;
  try {
    image = PNG.sync.read(Buffer.from(png.buffer, png.byteOffset, png.length));
  } catch {
    throw new InputError('A picture of the sheet is not a PNG.');
  }
  return rasterOf(image.data, image);
}

/** Offsets in a PNG file of its header chunk's type, width, bit depth and checksum. */
const HEADER = { type: 12, width: 16, depth: 24, checksum: 29 };

/** Pure black and white becomes one bit a pixel, which a printer sets dot for dot and does not screen. */
export function compactPng(raster: Raster): Buffer {
  const { width, height, channels, data } = raster;
  if (channels === 3 || data.some((grey) => grey !== 0 && grey !== 255)) return writePng(raster, 'paeth');
  const stride = Math.ceil(width / 8);
  const bits = new Uint8Array(stride * height);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) bits[y * stride + (x >> 3)] |= data[y * width + x] & (0x80 >> (x & 7));
  // pngjs writes no depth below 8. Rows of packed bits are stored as rows of grey bytes are, so only the header differs.
  const png = writePng({ width: stride, height, channels: 1, data: bits }, 'none');
  png.writeUInt32BE(width, HEADER.width);
  png[HEADER.depth] = 1;
  png.writeUInt32BE(crc32(png.subarray(HEADER.type, HEADER.checksum)), HEADER.checksum);
  return png;
}
