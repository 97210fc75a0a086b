import type { Size } from '../geometry/camera';

/**
 * What `toYuv420` gives. Video's limited range is the one that every player gets right. A browser left to itself writes
 * the full one, and a player that overlooks its flag would clip the darkest and the brightest greys.
 */
export const YUV_COLOUR_SPACE = {
  primaries: 'bt709',
  transfer: 'iec61966-2-1',
  matrix: 'bt709',
  fullRange: false,
} as const;

/** The shares in luma, by ITU-R BT.709. */
const [RED, GREEN, BLUE] = [0.2126, 0.7152, 0.0722];
/** From bytes to levels: luma has 219 steps, and each colour difference 224. */
const [LUMA, TO_U, TO_V] = [219 / 255, 112 / 255 / (1 - BLUE), 112 / 255 / (1 - RED)];

/** RGBA bytes as the planes Y, U and V, where 2 × 2 pixels share a colour. Both sides must be even. */
export function toYuv420(rgba: Uint8ClampedArray, { width, height }: Size): Uint8Array {
  const count = width * height;
  const planes = new Uint8Array(1.5 * count);
  let shared = count;
  for (let y = 0; y < height; y += 2) {
    for (let x = 0; x < width; x += 2, shared++) {
      let blueDifference = 0;
      let redDifference = 0;
      for (let corner = 0; corner < 4; corner++) {
        const n = (y + (corner >> 1)) * width + x + (corner & 1);
        const luma = RED * rgba[4 * n] + GREEN * rgba[4 * n + 1] + BLUE * rgba[4 * n + 2];
        // The array cuts off fractions, so each half rounds.
        planes[n] = 16.5 + LUMA * luma;
        redDifference += rgba[4 * n] - luma;
        blueDifference += rgba[4 * n + 2] - luma;
      }
      planes[shared] = 128.5 + (TO_U * blueDifference) / 4;
      planes[shared + count / 4] = 128.5 + (TO_V * redDifference) / 4;
    }
  }
  return planes;
}
