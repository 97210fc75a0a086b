import { movePoint } from '@core/geometry/rigid';

/** Centre, half axes and tissue, in millimetres. Later ones lie over earlier ones. `seed` moves the organs about. */
function organsOf(seed) {
  const random = (n) => Math.abs((Math.sin(n * 12.9898 + seed * 78.233) * 43758.5453) % 1);
  const organs = Array.from({ length: 60 }, (_, n) => [
    [130 * random(7 * n) - 65, 90 * random(7 * n + 1) - 45, 260 * random(7 * n + 2) - 130],
    [3, 4, 5].map((part) => 8 + 14 * random(7 * n + part)),
    2 + (n % 3),
  ]);
  return [[[0, 0, 0], [95, 70, 400], 1], ...organs];
}

export const AS_CT = [-1000, 30, -100, 150, 700];
/** No monotone curve leads from the CT's values to these. */
export const AS_MR = [0, 400, 900, 650, 80];

/** A trunk with organs: its value at a point of a series, whose patient space `toBody` takes to the trunk's own. */
export function bodyIn(values, toBody = null, seed = 1) {
  const organs = organsOf(seed);
  return (point) => {
    const [x, y, z] = toBody ? movePoint(toBody, point) : point;
    for (let n = organs.length - 1; n >= 0; n--) {
      const [at, half, tissue] = organs[n];
      if (((x - at[0]) / half[0]) ** 2 + ((y - at[1]) / half[1]) ** 2 + ((z - at[2]) / half[2]) ** 2 < 1)
        return values[tissue];
    }
    return values[0];
  };
}
