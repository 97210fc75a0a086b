import { TILES } from '@core/layers/layers';
import type { LayerPictures } from './warp-layer.task';

/** Pixels that another layer outshines still count a little: depth weights and transfer functions may bring them out. */
const HIDDEN_WEIGHT = 0.05;

/** The tiles with anything above the volume's minimum, whose code is 1. */
export function keptTiles(maxima: Uint16Array, size: number): Uint8Array {
  const kept = new Uint8Array(TILES * TILES);
  const side = size / TILES;
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) if (maxima[x + y * size] > 1) kept[((x / side) | 0) + TILES * ((y / side) | 0)] = 1;
  }
  return Uint8Array.from([...kept.keys()].filter((tile) => kept[tile]));
}

/**
 * Each tile corner's place in its slab, from 0 to 1: the mean place of the maxima around it. Bright pixels that show
 * in the MIP count most, since their parallax is what one sees.
 */
export function cornerPlaces({ maxima, places }: LayerPictures, all: LayerPictures[], size: number): Float32Array {
  const side = TILES + 1;
  const sums = new Float64Array(side * side);
  const weights = new Float64Array(side * side);
  for (let at = 0; at < maxima.length; at++) {
    const code = maxima[at];
    if (code <= 1) continue;
    const square = (code - 1) * (code - 1);
    const strength = square * square * (all.some((other) => other.maxima[at] > code) ? HIDDEN_WEIGHT : 1);
    const x = (((at % size) + 0.5) * TILES) / size;
    const y = ((((at / size) | 0) + 0.5) * TILES) / size;
    for (let corner = 0; corner < 4; corner++) {
      const column = (x | 0) + (corner & 1);
      const row = (y | 0) + (corner >> 1);
      const weight = strength * (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
      sums[column + row * side] += (weight * places[at]) / 255;
      weights[column + row * side] += weight;
    }
  }
  return Float32Array.from(sums, (sum, n) => (weights[n] > 0 ? sum / weights[n] : 0.5));
}
