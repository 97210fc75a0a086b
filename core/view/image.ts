import { modeOf } from '../projection/projection';
import { imageNumber, type SeriesInfo } from '../study/series';
import { sliceStack } from './slices';
import type { View } from './view';

export type Showing = Pick<View, 'plane' | 'camera' | 'projection' | 'time'>;

/** The acquired image that a view shows, by its `imageNumber`. A reformat or a projection shows none. */
export function imageShown(info: SeriesInfo, { plane, camera, projection, time }: Showing): number | null {
  if (plane === '3d' || !modeOf(projection).thin) return null;
  const { acquired, index, count } = sliceStack(info.layout, camera);
  return acquired && index >= 0 && index < count ? imageNumber(info, index, time) : null;
}
