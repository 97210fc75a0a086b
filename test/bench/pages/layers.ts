import { openLayerDatabase } from '@core/api/layers';
import { call } from '@renderer/api';
import { databases, withInfo } from '@renderer/data/databases';
import type { PageInput } from '../support/work';
import { createScene, orbit } from './halftone';

/** A sample's layers are fetched, in full detail, before the frame beside it is timed. */
export async function layers(input: PageInput & { path: string; atSamples: PageInput['cameras'] }) {
  const scene = await createScene(input, false);
  const database = withInfo(await call(openLayerDatabase, { path: input.path }));
  databases.set(database.info.id, database);
  scene.info = database.info;
  // A first round, so that nothing is being fetched ahead in the second.
  for (const camera of input.atSamples) await scene.draw({ seriesId: scene.info.id, camera });
  const warped = ({ current, notices }) => current && notices.includes('Image layers: warp, 10° from a sample');
  return orbit(scene, input, warped, (n) => scene.draw({ camera: input.atSamples[n] }));
}
