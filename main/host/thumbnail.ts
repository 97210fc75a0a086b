import type { Thumbnail } from '@core/api/studies';
import { screenToWorld } from '@core/geometry/camera';
import { acquisitionCamera } from '@core/geometry/planes';
import type { Cover } from '@core/study/cover';
import { imageNumber, withSliceWindows, type SeriesInfo } from '@core/study/series';
import { curveOf } from '@core/tone/curve';
import { defaultMapping } from '@core/tone/defaults';
import { histogramOfValues } from '@core/tone/histogram';
import { paintCover } from '@core/view/cover';
import { nearestVoxel, voxelValue } from '@core/volume/sample';
import type { Volume } from '@core/volume/volume';
import { displayValues } from '@main/reference/display';
import type { Series, Work } from '@main/study/series';

const SIZE = { width: 96, height: 96 };

/** A small picture of one slice, turned as the slice views turn it. */
function pictureOf(info: SeriesInfo, slice: Volume, cover?: Cover): Thumbnail {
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

/** `readSlice` gives one slice of the first time point. */
export async function thumbnailOf(
  series: Series,
  readSlice: (slice: number) => Promise<Volume>,
  work: Work,
): Promise<Thumbnail> {
  const { info } = series;
  const middle = info.layout.grid.dimensions[2] >> 1;
  const slice = await readSlice(middle);
  const image = info.covers?.sameAs[imageNumber(info, middle, 0)] ?? -1;
  // A view says what is wrong with one that cannot be read.
  const cover = image < 0 ? undefined : await series.cover?.(image, work).catch(() => undefined);
  return pictureOf(withSliceWindows(info, middle), slice, cover);
}
