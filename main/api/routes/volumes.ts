import { getHistogram, getLayout, getPlane, getSlab, getThumbnail, SLAB_BYTES } from '@core/api/studies';
import { InputError } from '@core/errors';
import { imageNumber, withSliceWindows } from '@core/study/series';
import { alignedPlane, slicesOf } from '@core/volume/plane';
import { sliceBytes } from '@core/volume/volume';
import type { Host } from '@main/host/host';
import { thumbnailOf } from '@main/host/thumbnail';
import { route, type Route } from '../route';

export default ({ studies, volumes }: Host): Route[] => [
  route(getLayout, (key, work) => volumes.layout(key, work)),
  route(getHistogram, (key, work) => volumes.histogram(key, work)),

  route(getSlab, async ({ key, first, count }, work) => {
    if (count > 1 && count * sliceBytes(await volumes.layout(key, work)) > SLAB_BYTES) {
      throw new InputError('Too many slices for one call.');
    }
    const { volume, warnings } = await volumes.slab(key, first, count);
    const { buffer, byteOffset, byteLength } = volume.voxels;
    return { bytes: new Uint8Array(buffer, byteOffset, byteLength), warnings };
  }),

  route(getPlane, async ({ key, axis, place }, work) => {
    const [volume, { minimum }] = await Promise.all([volumes.whole(key, work), volumes.histogram(key, work)]);
    return alignedPlane(slicesOf(volume), axis, place, minimum);
  }),

  route(getThumbnail, async ({ seriesId }, work) => {
    const series = studies.get(seriesId);
    const { info } = series;
    const middle = info.layout.grid.dimensions[2] >> 1;
    const { volume } = await volumes.slab({ seriesId, time: 0, suv: false, variant: 'acquired' }, middle, 1);
    const image = info.covers?.sameAs[imageNumber(info, middle, 0)] ?? -1;
    // A view says what is wrong with one that cannot be read.
    const cover = image < 0 ? undefined : await series.cover?.(image, work).catch(() => undefined);
    return thumbnailOf(withSliceWindows(info, middle), volume, cover);
  }),
];
