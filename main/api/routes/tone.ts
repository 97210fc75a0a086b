import type { VolumeKey } from '@core/api/studies';
import { getContrastKept, getFidelity, getToneBases } from '@core/api/tone';
import type { Mapping } from '@core/tone/mapping';
import type { Host } from '@main/host/host';
import { toneBases } from '@main/tone/bases';
import { mappedVolume } from '@main/tone/mapped-volume';
import { route, type CallWork, type Route } from '../route';

export default ({ volumes, studies }: Host): Route[] => {
  async function mappedOf(key: VolumeKey, mapping: Mapping, work: CallWork) {
    const [volume, histogram] = await Promise.all([volumes.whole(key, work), volumes.histogram(key, work)]);
    return mappedVolume(volume, histogram, studies.get(key.seriesId).info, mapping, work.tasks);
  }
  return [
    route(getToneBases, async ({ key, shape }, work) => toneBases(await volumes.whole(key, work), shape, work.tasks)),

    route(getContrastKept, async ({ key, mapping, lesion }, work) =>
      work.tasks.run('contrast-kept', { mapped: await mappedOf(key, mapping, work), lesion }, work),
    ),

    route(getFidelity, async ({ key, mapping, plane }, work) =>
      work.tasks.run('fidelity', { mapped: await mappedOf(key, mapping, work), plane }, work),
    ),
  ];
};
