import { getReformat, traceVessel } from '@core/api/vessel';
import type { VolumeKey } from '@core/api/studies';
import { InputError } from '@core/errors';
import { isHounsfield } from '@core/study/is-ct';
import { pathObstacle } from '@core/vessel/path';
import { seriesName } from '@core/view/labels';
import type { Host } from '@main/host/host';
import { reformat } from '@main/vessel/reformat';
import { route, type CallWork, type Route } from '../route';

export default ({ studies, volumes }: Host): Route[] => {
  async function loaded(key: VolumeKey, { tasks, signal }: CallWork) {
    const { info } = studies.get(key.seriesId);
    const obstacle = pathObstacle(info);
    if (obstacle) throw new InputError(`${seriesName(info)} has no curved view: ${obstacle}.`);
    const [volume, { minimum }] = await Promise.all([
      volumes.whole({ ...key, variant: 'regular' }, { tasks, signal }),
      volumes.histogram(key, { tasks, signal }),
    ]);
    return { volume, minimum, isCt: isHounsfield(info, minimum) };
  }
  return [
    route(traceVessel, async ({ key, anchors }, work) =>
      work.tasks.run('trace-vessel', { ...(await loaded(key, work)), anchors }, work),
    ),
    route(getReformat, async ({ key, ...wanted }, work) => reformat({ ...(await loaded(key, work)), ...wanted }, work)),
  ];
};
