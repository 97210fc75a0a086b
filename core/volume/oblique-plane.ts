import { screenToWorld, type Camera, type Size } from '../geometry/camera';
import { worldToIndex } from '../geometry/grid';
import { subtract } from '../geometry/vector';
import { cubic, OUTSIDE, type Interpolation } from './cubic';
import { channelsOf, type PlaneImage, type SliceSource } from './plane';
import { placeOfSlice, sliceAtPlace } from './sample';
import type { Volume } from './volume';

/** Gives one channel's stored value at indices that lie inside the volume. It is NaN where a slice is absent. */
function samplerOf(
  source: SliceSource,
  how: Interpolation,
): (i: number, j: number, k: number, channel: number) => number {
  const [columns, rows, count] = source.layout.grid.dimensions;
  const step = channelsOf(source.layout);
  const slices = Array.from({ length: count }, (_, k) => source.slice(k));
  const inRow = (voxels: Volume['voxels'], i: number, row: number, channel: number): number => {
    const low = i | 0;
    const at = step * (low + columns * (row < 0 ? 0 : row < rows ? row : rows - 1)) + channel;
    const next = low + 1 < columns ? at + step : at;
    if (how !== 'cubic') return voxels[at] + (voxels[next] - voxels[at]) * (i - low);
    const after = low + 2 < columns ? next + step : next;
    return cubic(voxels[low > 0 ? at - step : at], voxels[at], voxels[next], voxels[after], i - low);
  };
  const inSlice = (i: number, j: number, slice: number, channel: number): number => {
    const voxels = slices[slice < 0 ? 0 : slice < count ? slice : count - 1];
    if (!voxels) return NaN;
    const low = j | 0;
    const b = inRow(voxels, i, low, channel);
    const c = inRow(voxels, i, low + 1, channel);
    if (how !== 'cubic') return b + (c - b) * (j - low);
    return cubic(inRow(voxels, i, low - 1, channel), b, c, inRow(voxels, i, low + 2, channel), j - low);
  };
  const between = (i: number, j: number, k: number, channel: number): number => {
    const low = k | 0;
    const b = inSlice(i, j, low, channel);
    const c = inSlice(i, j, low + 1, channel);
    if (how !== 'cubic') return b + (c - b) * (k - low);
    return cubic(inSlice(i, j, low - 1, channel), b, c, inSlice(i, j, low + 2, channel), k - low);
  };
  if (how !== 'nearest') return between;
  return (i, j, k, channel) =>
    slices[Math.round(k)]?.[step * (Math.round(i) + columns * Math.round(j)) + channel] ?? NaN;
}

/**
 * Any plane, sampled at a camera's pixels, top row first. It yields after each row, so that a caller can pause. Beside the
 * volume a value is `OUTSIDE`, and a colour's fourth channel is 0. NaNs count as `missing`. `tone` replaces each value.
 */
export function* obliquePlane(
  source: SliceSource,
  camera: Camera,
  size: Size,
  missing: number,
  how: Interpolation,
  tone?: (i: number, j: number, place: number, value: number) => number,
): Generator<void, PlaneImage> {
  const { layout } = source;
  const { slope, intercept } = layout;
  const [right, bottom, last] = layout.grid.dimensions.map((count) => count - 1);
  const channels = channelsOf(layout);
  const indexAt = (x: number, y: number) => worldToIndex(layout.grid, screenToWorld(camera, size, [x + 0.5, y + 0.5]));
  const across = subtract(indexAt(1, 0), indexAt(0, 0));
  const [sample, plainly] = [samplerOf(source, how), samplerOf(source, how === 'cubic' ? 'linear' : how)];
  const data = new Float32Array(channels * size.width * size.height).fill(channels === 1 ? OUTSIDE : 0);
  const sampleRow = (y: number): void => {
    const start = indexAt(0, y);
    for (let x = 0; x < size.width; x++) {
      let i = start[0] + x * across[0];
      let j = start[1] + x * across[1];
      let k = sliceAtPlace(layout, start[2] + x * across[2]);
      if (Math.min(i, j, k) < -0.5 || i > right + 0.5 || j > bottom + 0.5 || k > last + 0.5) continue;
      i = Math.min(right, Math.max(0, i));
      j = Math.min(bottom, Math.max(0, j));
      k = Math.min(last, Math.max(0, k));
      const to = channels * (y * size.width + x);
      for (let channel = 0; channel < Math.min(3, channels); channel++) {
        let value = sample(i, j, k, channel);
        // A NaN two voxels away need not blank this place.
        if (!Number.isFinite(value)) value = plainly(i, j, k, channel);
        data[to + channel] = Number.isFinite(value) ? value * slope + intercept : missing;
      }
      if (channels > 1) data[to + 3] = 1;
      else if (tone)
        data[to] =
          how === 'nearest'
            ? tone(Math.round(i), Math.round(j), placeOfSlice(layout, Math.round(k)), data[to])
            : tone(i, j, start[2] + x * across[2], data[to]);
    }
  };
  for (let y = 0; y < size.height; y++) yield sampleRow(y);
  return { data, width: size.width, height: size.height };
}
