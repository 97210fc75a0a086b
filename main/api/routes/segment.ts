import { exportSegment, operateOnMask } from '@core/api/segment';
import { maskOfBytes } from '@core/segment/bit-mask';
import type { Host } from '@main/host/host';
import { operate, type PresetCache } from '@main/segment/operate';
import { segSourceOf } from '@main/segment/seg-source';
import type { SharedVolume } from '@main/workers/shared-volume';
import { route, type Route } from '../route';

/** A series' presets go with its voxels. */
const presets = new WeakMap<SharedVolume, PresetCache>();

export default ({ studies, volumes }: Host): Route[] => [
  route(operateOnMask, async ({ seriesId, time, mask, operation }, work) => {
    const { info } = studies.get(seriesId);
    const volume = await volumes.whole({ seriesId, time, suv: false, variant: 'regular' }, work);
    const cache = presets.get(volume) ?? {};
    presets.set(volume, cache);
    const { mask: made, notices } = await operate({ info, volume, cache }, mask, operation, work);
    return { slices: made.slices, notices };
  }),
  route(exportSegment, async ({ segment: { seriesId, grid, name, colour }, bits, time, format }, work) => {
    const { info } = studies.get(seriesId);
    const acquired = studies.get(info.derivedFrom ?? seriesId);
    const source = format === 'seg' ? await segSourceOf(acquired, time, work) : null;
    return work.tasks.run(
      'encode-segment',
      { mask: maskOfBytes(grid, bits), name, colour, info, source },
      { signal: work.signal },
    );
  }),
];
