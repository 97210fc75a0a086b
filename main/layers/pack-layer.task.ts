import { constants, deflateSync } from 'node:zlib';
import { EMPTY } from '@core/layers/coding';
import type { Detail, Layer } from '@core/layers/layers';
import { residualsOf } from '@core/layers/packing';
import { cornerPlaces, keptTiles } from './tiles';
import type { LayerPictures } from './warp-layer.task';

/** The mean of each four pixels, without the empty ones. */
function halved(codes: Uint16Array, size: number): Uint16Array {
  const half = new Uint16Array(codes.length / 4);
  for (let n = 0; n < half.length; n++) {
    const first = 2 * n + size * (((2 * n) / size) | 0);
    let sum = 0;
    let count = 0;
    for (let corner = 0; corner < 4; corner++) {
      const code = codes[first + (corner & 1) + size * (corner >> 1)];
      sum += code;
      if (code !== EMPTY) count++;
    }
    half[n] = count > 0 ? Math.round(sum / count) : EMPTY;
  }
  return half;
}

// Residuals are noise and runs of zeros, so a search for longer matches would only cost time.
const pack = (codes: Uint16Array, size: number): Uint8Array =>
  new Uint8Array(deflateSync(residualsOf(codes, size), { strategy: constants.Z_RLE }));

interface Input {
  pictures: LayerPictures[];
  layer: number;
  size: number;
  near: number;
  thickness: number;
}

/** Fits a layer's tiles and compresses its pictures. */
export default function packLayer({
  pictures,
  layer,
  size,
  near,
  thickness,
}: Input): Record<Detail, Layer<Uint8Array>> {
  const { maxima, minima } = pictures[layer];
  const depths = cornerPlaces(pictures[layer], pictures, size).map((place) => near + (layer + place) * thickness);
  const tiles = keptTiles(maxima, size);
  return {
    full: { depths, tiles, maxima: pack(maxima, size), minima: pack(minima, size) },
    coarse: {
      depths,
      tiles,
      maxima: pack(halved(maxima, size), size / 2),
      minima: pack(halved(minima, size), size / 2),
    },
  };
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'pack-layer': typeof packLayer;
  }
}
