import { getBlockRanges, getCtSurvey, getFastMip, getProjection, pickPoint } from '@core/api/projection';
import type { VolumeKey } from '@core/api/studies';
import { BLOCK_SIZE, CELL_SIZE } from '@core/projection/empty-space';
import { curveOf } from '@core/tone/curve';
import type { Host } from '@main/host/host';
import { blockRanges } from '@main/projection/block-ranges';
import { ctSurvey } from '@main/projection/ct-survey';
import { project } from '@main/projection/project';
import { shearWarpMip } from '@main/projection/shear-warp';
import { pickAlongRay } from '@main/reference/ray-cast';
import { route, type CallWork, type Route } from '../route';

export default ({ volumes }: Host): Route[] => {
  const loaded = (key: VolumeKey, work: CallWork) =>
    Promise.all([volumes.whole(key, work), volumes.histogram(key, work)]);
  return [
    route(getBlockRanges, async (key, work) => {
      const volume = await volumes.whole(key, work);
      const cells = await blockRanges(volume, CELL_SIZE, work);
      const [blocks, surroundings] = await Promise.all([
        blockRanges(volume, BLOCK_SIZE, work),
        work.tasks.run('surroundings', cells, work),
      ]);
      return { blocks, surroundings };
    }),

    route(getCtSurvey, async (key, work) =>
      ctSurvey(await volumes.whole({ ...key, variant: 'regular' }, work), work.tasks),
    ),

    route(getFastMip, async ({ key, ...view }, work) => {
      const [volume, { minimum }] = await loaded(key, work);
      return shearWarpMip({ volume, minimum, ...view }, work);
    }),

    route(getProjection, async ({ key, ...view }, { tasks, signal }) => {
      const [volume, { minimum }] = await loaded(key, { tasks, signal, onProgress: () => {} });
      return project({ volume, minimum, ...view }, { tasks, signal });
    }),

    route(pickPoint, async ({ key, mapping, curve, point, cutSamples, paintedSamples, ...view }, work) => {
      const [volume, histogram] = await loaded(key, work);
      const [cut, painted] = [new Set(cutSamples), new Set(paintedSamples)];
      // The isosurface is refined between two samples, and must end at the one that is seen.
      const isCut = (sample: number): boolean => cut.has(Math.floor(sample));
      return pickAlongRay(
        {
          isCut,
          segmentAt: (sample) => ({ colour: [1, 1, 1], coverage: Number(painted.has(sample)) }),
          volume,
          minimum: histogram.minimum,
          curve: curve ?? (mapping && curveOf(mapping, histogram)),
          ...view,
        },
        point,
      );
    }),
  ];
};
