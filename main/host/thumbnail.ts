import { screenToWorld } from '@core/geometry/camera';
import { acquisitionCamera } from '@core/geometry/planes';
import type { Cover } from '@core/study/cover';
import type { SeriesInfo } from '@core/study/series';
import { curveOf } from '@core/tone/curve';
import { defaultMapping } from '@core/tone/defaults';
import { histogramOfValues } from '@core/tone/histogram';
import { paintCover } from '@core/view/cover';
import { nearestVoxel, voxelValue } from '@core/volume/sample';
import type { Volume } from '@core/volume/volume';
import { displayValues } from '@main/reference/display';

const SIZE = { width: 96, height: 96 };

/** A small picture of one slice, turned as the slice views turn it. */
export function thumbnailOf(
  info: SeriesInfo,
  slice: Volume,
  cover?: Cover,
): { width: number; height: number; pixels: Uint8Array } {
  const camera = acquisitionCamera(slice.grid, info.positioned);
  const samples = Array.from({ length: SIZE.width * SIZE.height }, (_, n) => {
    const point = screenToWorld(camera, SIZE, [(n % SIZE.width) + 0.5, Math.floor(n / SIZE.width) + 0.5]);
    const voxel = nearestVoxel(slice, point);
    return voxel ? voxelValue(slice, voxel) : NaN;
  });
  const values = Float32Array.from(samples, (sample) => (typeof sample === 'number' ? sample : 0));
  const histogram = histogramOfValues(values);
  const mapping = defaultMapping(info, histogram);
  const pixels = displayValues(values, curveOf(mapping, histogram, info), mapping, info.inverted);
  samples.forEach((sample, n) => {
    if (typeof sample !== 'number') pixels.set(sample, 4 * n);
    else if (Number.isNaN(sample)) pixels.fill(0, 4 * n, 4 * n + 3);
  });
  if (cover) paintCover(pixels, cover, slice.grid, camera, SIZE);
  return { ...SIZE, pixels };
}
