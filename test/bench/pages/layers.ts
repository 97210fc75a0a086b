import { openLayerDatabase } from '@core/api/layers';
import { call } from '@renderer/api';
import { databases, withInfo } from '@renderer/data/databases';
import { median, medianTime, type PageInput } from '../support/work';
import { createScene } from './halftone';

/** Each ring holds cameras around one sample. Its layers are fetched, in full detail, before its frames are timed. */
export async function layers(input: PageInput & { path: string; rings: PageInput['cameras'][] }) {
  const scene = await createScene(input, false);
  const database = withInfo(await call(openLayerDatabase, { path: input.path }));
  databases.set(database.info.id, database);
  scene.info = database.info;
  // A first round, so that nothing is being fetched ahead in the second.
  for (const [camera] of input.rings) await scene.draw({ seriesId: scene.info.id, camera });
  const warped = ({ current, notices }) => current && notices.includes('Image layers: warp, 10° from a sample');
  const times = [];
  for (const ring of input.rings) {
    await scene.draw({ camera: ring[0] });
    times.push(await medianTime(ring, (camera) => scene.draw({ camera }, warped)));
  }
  return { time: median(times), picture: scene.picture };
}
