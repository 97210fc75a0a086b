import { getHistogram, getLayout, getPlane, getSlab, getThumbnail, SLAB_BYTES } from '@core/api/studies';
import { InputError } from '@core/errors';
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

  route(getThumbnail, ({ seriesId }, work) => {
    const key = { seriesId, time: 0, suv: false, variant: 'acquired' } as const;
    return thumbnailOf(studies.get(seriesId), async (slice) => (await volumes.slab(key, slice, 1)).volume, work);
  }),
];
