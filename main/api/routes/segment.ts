import { exportSegment } from '@core/api/segment';
import { maskOfBytes } from '@core/segment/bit-mask';
import type { Host } from '@main/host/host';
import { segSourceOf } from '@main/segment/seg-source';
import { route, type Route } from '../route';

export default ({ studies }: Host): Route[] => [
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
