// The structural fidelity of TMQI (Yeganeh and Wang, IEEE Transactions on Image Processing 22, 2013).
import type { Size } from '../geometry/camera';
import { clamp, mix } from '../numbers';

export interface Picture extends Size {
  data: Float32Array | Float64Array;
}

export interface Fidelity {
  /** 1 where all of the values' structure can be seen in the greys. */
  score: number;
  /** The same about each pixel, from 0 to 255. */
  map: Size & { data: Uint8Array };
}

/** From the finest scale on, which the eye sees at 16 cycles a degree. Each next one has half of that. */
const WEIGHTS = [0.0448, 0.2856, 0.3001, 0.2363, 0.1333];
const FINEST_FREQUENCY = 16;
const [C1, C2] = [0.01, 10];
/** The paper stretches the values over 32 bits. */
const STRETCHED = 2 ** 32 - 1;

const RADIUS = 5;
const BELL = Array.from({ length: 2 * RADIUS + 1 }, (_, n) => Math.exp(-((n - RADIUS) ** 2) / (2 * 1.5 ** 2)));
const WINDOW = Float64Array.from(BELL, (weight) => weight / BELL.reduce((a, b) => a + b));

/** Abramowitz and Stegun 26.2.17, to 10⁻⁷. */
function normalShare(x: number): number {
  if (x > 6) return 1;
  const t = 1 / (1 + 0.2316419 * Math.abs(x));
  const series = t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  const tail = (series * Math.exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI);
  return x < 0 ? tail : 1 - tail;
}

/** The deviation in greys that is seen half of the time, by the contrast sensitivity of Mannos and Sakrison. */
const thresholdAt = (frequency: number): number =>
  128 / (1.4 * 260 * (0.0192 + 0.114 * frequency) * Math.exp(-((0.114 * frequency) ** 1.1)));

/** The window's mean of a · b, wherever the window lies inside the picture. */
function localMeans({ data: a, width, height }: Picture, b?: Picture['data']): Float64Array {
  const [across, down] = [width - 2 * RADIUS, height - 2 * RADIUS];
  const [line, rows, means] = [
    new Float64Array(width),
    new Float64Array(across * height),
    new Float64Array(across * down),
  ];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) line[x] = a[y * width + x] * (b ? b[y * width + x] : 1);
    for (let x = 0; x < across; x++) {
      let sum = 0;
      for (let tap = 0; tap < WINDOW.length; tap++) sum += WINDOW[tap] * line[x + tap];
      rows[y * across + x] = sum;
    }
  }
  for (let n = 0; n < means.length; n++) {
    let sum = 0;
    for (let tap = 0; tap < WINDOW.length; tap++) sum += WINDOW[tap] * rows[n + tap * across];
    means[n] = sum;
  }
  return means;
}

function fidelityAtScale(values: Picture, greys: Picture, frequency: number): Picture {
  const [v, g] = [localMeans(values), localMeans(greys)];
  const [vv, gg, vg] = [localMeans(values, values.data), localMeans(greys, greys.data), localMeans(values, greys.data)];
  const threshold = thresholdAt(frequency);
  const data = v.map((_, n) => {
    // In a flat area the difference of two huge numbers is rounding, which must not count as structure.
    const variance = vv[n] - v[n] ** 2;
    const first = variance > 1e-13 * vv[n] ? Math.sqrt(variance) : 0;
    const second = Math.sqrt(Math.max(0, gg[n] - g[n] ** 2));
    const together = first > 0 && second > 1e-4 ? vg[n] - v[n] * g[n] : first * second;
    const a = normalShare((3 * first) / threshold - 3);
    const b = normalShare((3 * second) / threshold - 3);
    return ((2 * a * b + C1) / (a * a + b * b + C1)) * ((together + C2) / (first * second + C2));
  });
  return { data, width: values.width - 2 * RADIUS, height: values.height - 2 * RADIUS };
}

function halved({ data, width, height }: Picture): Picture {
  const size = { width: Math.ceil(width / 2), height: Math.ceil(height / 2) };
  const half = new Float64Array(size.width * size.height);
  for (let y = 0, n = 0; y < height; y += 2) {
    for (let x = 0; x < width; x += 2) {
      const [at, right, below] = [y * width + x, x + 1 < width ? 1 : 0, y + 1 < height ? width : 0];
      half[n++] = (data[at] + data[at + right] + data[at + below] + data[at + right + below]) / 4;
    }
  }
  return { ...size, data: half };
}

/** Multiplies the whole picture's map by one scale's. Near the edge, the nearest window counts. */
function addToMap(map: Picture, { data: own, width, height }: Picture, scale: number, weight: number): void {
  const data = own.map((fidelity) => clamp(fidelity) ** weight);
  const placeOf = (pixel: number, count: number): number =>
    clamp((pixel + 0.5) / 2 ** scale - 0.5 - RADIUS, 0, count - 1);
  const columns = Float64Array.from({ length: map.width }, (_, x) => placeOf(x, width));
  for (let y = 0; y < map.height; y++) {
    const down = placeOf(y, height);
    const [above, below] = [Math.floor(down) * width, Math.ceil(down) * width];
    for (let x = 0; x < map.width; x++) {
      const left = columns[x] | 0;
      const share = columns[x] - left;
      const right = share > 0 ? left + 1 : left;
      const upper = mix(data[above + left], data[above + right], share);
      map.data[y * map.width + x] *= mix(upper, mix(data[below + left], data[below + right], share), down % 1);
    }
  }
}

/**
 * `shown` holds the greys, from 0 to 255. A picture under 161 pixels a side has fewer scales, which then share all the
 * weight. Null under 11.
 */
export function structuralFidelity(original: Picture, shown: Picture['data']): Fidelity | null {
  const { width, height } = original;
  const weights = WEIGHTS.filter((_, scale) => Math.ceil(Math.min(width, height) / 2 ** scale) > 2 * RADIUS);
  if (weights.length === 0) return null;
  const stretched = Float64Array.from(original.data);
  const [low, high] = [stretched.reduce((a, b) => Math.min(a, b)), stretched.reduce((a, b) => Math.max(a, b))];
  let values: Picture = {
    width,
    height,
    data: stretched.map((value) => (STRETCHED * (value - low)) / (high - low || 1)),
  };
  let greys: Picture = { width, height, data: shown };
  const map = { width, height, data: new Float32Array(width * height).fill(255) };
  let score = 1;
  for (const [scale, own] of weights.entries()) {
    const weight = own / weights.reduce((a, b) => a + b);
    const local = fidelityAtScale(values, greys, FINEST_FREQUENCY / 2 ** scale);
    score *= Math.max(0, Float64Array.from(local.data).reduce((a, b) => a + b) / local.data.length) ** weight;
    addToMap(map, local, scale, weight);
    [values, greys] = [halved(values), halved(greys)];
  }
  return { score, map: { width, height, data: new Uint8Array(Uint8ClampedArray.from(map.data).buffer) } };
}
