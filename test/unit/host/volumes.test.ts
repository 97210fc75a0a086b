import { expect, test, vi } from 'vitest';
import { layoutOf } from '@core/volume/volume';
import { written } from '../study/support';
import { opened, work } from '../surface/support';

test('a resampled volume’s layout is known without reading a voxel', async () => {
  const { host, seriesId } = await opened(written({ position: (k) => [0, 0, k * k] }));
  const key = { seriesId, time: 0, suv: false, variant: 'regular' };
  const read = vi.spyOn(host.studies.get(seriesId), 'read');
  const layout = await host.volumes.layout(key, work);
  expect([layout.grid.dimensions[2], read.mock.calls.length]).toEqual([10, 0]);
  expect(layout).toEqual(layoutOf(await host.volumes.whole(key, work)));
});
