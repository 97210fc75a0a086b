import type { Camera } from '@core/geometry/camera';
import { codeOf, type Coding } from '@core/layers/coding';
import { clamp } from '@core/numbers';
import { warpRows } from '@main/projection/shear';
import { planeOf, strideOf, type Intermediate, type LayerDepths } from '@main/projection/sweep';

/** One layer's pictures, in shared memory that starts as zeros. */
export interface LayerPictures {
  maxima: Uint16Array;
  minima: Uint16Array;
  /** Where the maximum lies, from 0 at the slab's near face to 255 at its far one. */
  places: Uint8Array;
}

interface Input {
  image: Intermediate & { layers: LayerDepths };
  /** Among the layers of this image. */
  layer: number;
  camera: Camera;
  size: number;
  coding: Coding;
  target: LayerPictures;
}

/** Resamples a layer bilinearly, from those of the four intermediate pixels that hold samples. */
export default function warpLayer({ image, layer, camera, size, coding, target }: Input): void {
  const { shear, layout } = image;
  const { origin, perColumn, perRow, perSheet } = image.layers;
  const [highs, lows, sheets] = [0, 1, 2].map((plane) => planeOf(image, 3 * layer + plane));
  const stride = strideOf(shear);
  const rowAt = warpRows(layout.grid, shear, camera, { width: size, height: size });
  for (let y = 0; y < size; y++) {
    const { u, v, du, dv, first, last } = rowAt(y);
    for (let x = first; x <= last; x++) {
      const a = clamp(u + x * du, 0, shear.u.pixels - 1);
      const b = clamp(v + x * dv, 0, shear.v.pixels - 1);
      let high = 0;
      let low = 0;
      let total = 0;
      let top = -Infinity;
      let depth = 0;
      for (let corner = 0; corner < 4; corner++) {
        const column = (a | 0) + (corner & 1);
        const row = (b | 0) + (corner >> 1);
        const at = column + row * stride;
        if (lows[at] > highs[at]) continue;
        const weight = (1 - Math.abs(a - column)) * (1 - Math.abs(b - row));
        if (weight < 1e-6) continue;
        high += weight * highs[at];
        low += weight * lows[at];
        total += weight;
        if (highs[at] < top) continue;
        top = highs[at];
        depth = origin + perColumn * column + perRow * row + perSheet * sheets[at];
      }
      if (total === 0) continue;
      target.maxima[x + y * size] = codeOf(coding, (high / total) * layout.slope + layout.intercept);
      target.minima[x + y * size] = codeOf(coding, (low / total) * layout.slope + layout.intercept);
      target.places[x + y * size] = Math.round(255 * clamp(depth - layer));
    }
  }
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'warp-layer': typeof warpLayer;
  }
}
