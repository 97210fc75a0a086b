import { getToneBases } from '@core/api/tone';
import type { Host } from '@main/host/host';
import { route, type Route } from '../route';

export default ({ volumes }: Host): Route[] => [
  route(getToneBases, async ({ key, shape }, work) =>
    work.tasks.run('tone-bases', { volume: await volumes.whole(key, work), shape }, { urgent: true }),
  ),
];
