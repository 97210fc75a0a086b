import { registerSeries, registrationObstacle } from '@core/api/register';
import { InputError } from '@core/errors';
import { seriesName } from '@core/view/labels';
import { isHeldAsSuv } from '@core/view/units';
import type { Host } from '@main/host/host';
import { route, type Route } from '../route';

export default ({ studies, volumes }: Host): Route[] => [
  route(registerSeries, async ({ fixedId, movingId, fixedTime, movingTime }, work) => {
    const load = (seriesId: string, time: number) => {
      const { info } = studies.get(seriesId);
      const obstacle = registrationObstacle(info);
      if (obstacle) throw new InputError(`${seriesName(info)} cannot be registered: ${obstacle}.`);
      // As the page holds it, so that it is not read again.
      const suv = isHeldAsSuv(info);
      return volumes.whole({ seriesId, time, suv, variant: 'regular' }, { ...work, onProgress: undefined });
    };
    const [fixed, moving] = [await load(fixedId, fixedTime), await load(movingId, movingTime)];
    return work.tasks.run('register-volumes', { fixed, moving }, work);
  }),
];
