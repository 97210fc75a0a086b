import { expect, test } from 'vitest';
import { toYuv420 } from '@core/film/yuv';

test('the colour bars get the levels of BT.709, each in its place', () => {
  const bars = [
    [
      [255, 255, 255],
      [235, 128, 128],
    ],
    [
      [255, 0, 0],
      [63, 102, 240],
    ],
    [
      [0, 255, 0],
      [173, 42, 26],
    ],
    [
      [0, 0, 255],
      [32, 240, 118],
    ],
    [
      [0, 0, 0],
      [16, 128, 128],
    ],
    [
      [255, 255, 0],
      [219, 16, 138],
    ],
  ];
  // Three across and two down, each of 2 × 2 pixels.
  const pixels = Array.from({ length: 24 }, (_, n) => bars[3 * Math.floor(n / 12) + ((n % 6) >> 1)]);
  const planes = toYuv420(Uint8ClampedArray.from(pixels.flatMap(([rgb]) => [...rgb, 255])), { width: 6, height: 4 });
  expect([...planes]).toEqual([pixels, bars, bars].flatMap((some, plane) => some.map(([, yuv]) => yuv[plane])));
});
