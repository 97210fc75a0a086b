import { DataTexture, FloatType, RedFormat, RGBAFormat, UnsignedByteType } from 'three';
import type { Size } from '@core/geometry/camera';

/** An unfiltered texture with one channel or four, as the data's length says. Its first row is the data's first. */
export function dataTexture(data: Float32Array | Uint8Array, { width, height }: Size): DataTexture {
  const format = data.length === width * height ? RedFormat : RGBAFormat;
  const type = data instanceof Float32Array ? FloatType : UnsignedByteType;
  return Object.assign(new DataTexture(data, width, height, format, type), { needsUpdate: true });
}
