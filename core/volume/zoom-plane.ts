// Pans, zooms and turns a plane of values on the CPU, as shaders/volume/plane.frag.glsl does on the GPU.
import { takeFloats } from '../float-pool';
import type { Size } from '../geometry/camera';
import { cubic, OUTSIDE, type Interpolation } from './cubic';
import type { PlaneImage } from './plane';

type Pair = readonly [number, number];

/** The texel coordinates of the picture's top left pixel, and their change to the next pixel and the next row. */
export interface Placement {
  first: Pair;
  across: Pair;
  down: Pair;
}

/** For each pixel along one side: four texels' offsets, and the share of the way between the middle two. */
interface Taps {
  offsets: Int32Array;
  shares: Float32Array;
  /** The pixels that lie in the plane, without the second. */
  from: number;
  to: number;
}

function tapsOf(pixels: number, first: number, step: number, texels: number, stride: number, nearest: boolean): Taps {
  const taps = { offsets: new Int32Array(4 * pixels), shares: new Float32Array(pixels), from: pixels, to: 0 };
  for (let n = 0; n < pixels; n++) {
    const place = first + n * step;
    if (place < -0.5 || place > texels - 0.5) continue;
    taps.from = Math.min(taps.from, n);
    taps.to = n + 1;
    const at = Math.min(texels - 1, Math.max(0, nearest ? Math.floor(place + 0.5) : place));
    const low = Math.floor(at);
    taps.shares[n] = at - low;
    for (let tap = 0; tap < 4; tap++)
      taps.offsets[4 * n + tap] = stride * Math.min(texels - 1, Math.max(0, low + tap - 1));
  }
  return taps;
}

function linearRow(data: Float32Array, start: number, { offsets, shares, from, to }: Taps, line: Float32Array): void {
  for (let x = from; x < to; x++) {
    const b = data[start + offsets[4 * x + 1]];
    line[x] = b + (data[start + offsets[4 * x + 2]] - b) * shares[x];
  }
}

function cubicRow(data: Float32Array, start: number, { offsets, shares, from, to }: Taps, line: Float32Array): void {
  for (let x = from, at = 4 * from; x < to; x++, at += 4) {
    const b = data[start + offsets[at + 1]];
    line[x] = cubic(
      data[start + offsets[at]],
      b,
      data[start + offsets[at + 2]],
      data[start + offsets[at + 3]],
      shares[x],
    );
  }
}

/** Where rows stay rows, each of the plane's is resampled once, for all the pixel rows that lie near it. */
function zoomUpright(
  plane: PlaneImage,
  { first, across, down }: Placement,
  how: Interpolation,
  picture: PlaneImage,
): void {
  const { width, height, data: out } = picture;
  const columns = tapsOf(width, first[0], across[0], plane.width, 1, how === 'nearest');
  const rows = tapsOf(height, first[1], down[1], plane.height, 1, how === 'nearest');
  const lines = Array.from({ length: 4 }, () => ({ row: -1, values: new Float32Array(width) }));
  const lineOf = (row: number): Float32Array => {
    const line = lines[row & 3];
    if (line.row !== row)
      (how === 'cubic' ? cubicRow : linearRow)(plane.data, (line.row = row) * plane.width, columns, line.values);
    return line.values;
  };
  const { from, to } = columns;
  for (let y = rows.from; y < rows.to; y++) {
    const b = lineOf(rows.offsets[4 * y + 1]);
    const c = lineOf(rows.offsets[4 * y + 2]);
    const share = rows.shares[y];
    const start = y * width;
    if (how !== 'cubic') {
      for (let x = from; x < to; x++) out[start + x] = b[x] + (c[x] - b[x]) * share;
      continue;
    }
    const a = lineOf(rows.offsets[4 * y]);
    const d = lineOf(rows.offsets[4 * y + 3]);
    for (let x = from; x < to; x++) out[start + x] = cubic(a[x], b[x], c[x], d[x], share);
  }
}

function zoomTurned(
  plane: PlaneImage,
  { first, across, down }: Placement,
  how: Interpolation,
  picture: PlaneImage,
): void {
  const { data } = plane;
  const [right, bottom] = [plane.width - 1, plane.height - 1];
  const inRow = (row: number, u: number): number => {
    const start = plane.width * (row < 0 ? 0 : row > bottom ? bottom : row);
    const i = u | 0;
    const b = data[start + i];
    const c = data[start + (i < right ? i + 1 : i)];
    if (how !== 'cubic') return b + (c - b) * (u - i);
    return cubic(data[start + (i > 0 ? i - 1 : 0)], b, c, data[start + (i + 2 > right ? right : i + 2)], u - i);
  };
  for (let y = 0; y < picture.height; y++) {
    for (let x = 0; x < picture.width; x++) {
      let u = first[0] + x * across[0] + y * down[0];
      let v = first[1] + x * across[1] + y * down[1];
      if (u < -0.5 || v < -0.5 || u > right + 0.5 || v > bottom + 0.5) continue;
      u = Math.min(right, Math.max(0, how === 'nearest' ? Math.floor(u + 0.5) : u));
      v = Math.min(bottom, Math.max(0, how === 'nearest' ? Math.floor(v + 0.5) : v));
      const j = v | 0;
      const b = inRow(j, u);
      const c = inRow(j + 1, u);
      picture.data[y * picture.width + x] =
        how === 'cubic' ? cubic(inRow(j - 1, u), b, c, inRow(j + 2, u), v - j) : b + (c - b) * (v - j);
    }
  }
}

/** Whether the plane's rows lie along the picture's, to a hundredth of a texel. That takes a fraction of the time. */
export const isUpright = ({ across, down }: Placement, { width, height }: Size): boolean =>
  Math.abs(across[1] * width) + Math.abs(down[0] * height) < 0.01;

/** Of one channel. Pixels beside the plane are `OUTSIDE`. */
export function zoomPlane(plane: PlaneImage, placement: Placement, size: Size, how: Interpolation): PlaneImage {
  const picture = { width: size.width, height: size.height, data: takeFloats(size.width * size.height).fill(OUTSIDE) };
  (isUpright(placement, size) ? zoomUpright : zoomTurned)(plane, placement, how, picture);
  return picture;
}

/** The same picture with another number of pixels. */
export function stretchPlane(plane: PlaneImage, size: Size): PlaneImage {
  if (plane.width === size.width && plane.height === size.height) return plane;
  const [x, y] = [plane.width / size.width, plane.height / size.height];
  return zoomPlane(plane, { first: [(x - 1) / 2, (y - 1) / 2], across: [x, 0], down: [0, y] }, size, 'linear');
}
