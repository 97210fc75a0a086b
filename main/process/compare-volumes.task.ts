import { floatReader } from '@core/process/steps';
import type { Volume } from '@core/volume/volume';

/** Whether any voxel's value differs. */
export default function compareVolumes({ a, b, minimum }: { a: Volume; b: Volume; minimum: number }): boolean {
  const [valueOfA, valueOfB] = [a, b].map(({ slope, intercept }) => floatReader(slope, intercept, minimum));
  for (let at = 0; at < a.voxels.length; at++) if (valueOfA(a.voxels[at]) !== valueOfB(b.voxels[at])) return true;
  return false;
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'compare-volumes': typeof compareVolumes;
  }
}
