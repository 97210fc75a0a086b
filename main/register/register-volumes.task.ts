import type { AutomaticFit } from '@core/api/register';
import { spacingOf, voxelCount, voxelVolume } from '@core/geometry/grid';
import { invertRigid } from '@core/geometry/rigid';
import type { Volume } from '@core/volume/volume';
import type { TaskContext } from '@main/workers/tasks';
import { judge } from './judge';
import { pyramidOf, type Level } from './pyramid';
import { search } from './search';

/** The smaller volume is about this many voxels wide at the coarsest level, and twice as many at each finer one. */
const COARSEST_VOXELS = 22;
/** The larger volume has no more than this at the finest. */
const MOST_VOXELS = 2 ** 24;

/** Breathing and posture leave some misfit. Small anatomy, which is judged on smaller voxels, is allowed less. */
const MOST_MISFIT = { millimetres: 10, voxels: 3 };
/** A fit that rests on less than this may be chance. */
const LEAST_OVERLAP = 0.25;

const extentOf = ({ grid }: Pick<Volume, 'grid'>): number => voxelCount(grid) * voxelVolume(grid);

const bodyOf = (level: Level): number =>
  level.greys.reduce((count, grey) => count + Number(grey > level.background), 0) * voxelVolume(level.grid);

/** Registers two volumes with even slice gaps by their mutual information, so their modalities may differ. */
export default function registerVolumes(
  { fixed, moving }: Record<'fixed' | 'moving', Volume>,
  context: TaskContext,
): AutomaticFit {
  const extents = [fixed, moving].map(extentOf);
  const coarsest = Math.cbrt(Math.min(...extents)) / COARSEST_VOXELS;
  // Detail that only one of them has is noise to the comparison.
  const finest = Math.max(
    Math.cbrt(Math.max(...extents) / MOST_VOXELS),
    ...[fixed, moving].map(({ grid }) => Math.min(...spacingOf(grid))),
  );
  const sizes = [8, 4, 2, 1].map((divisor) => Math.max(finest, coarsest / divisor));
  const pyramids = [fixed, moving].map((volume) => {
    context.throwIfCancelled();
    return pyramidOf(volume, sizes);
  });
  context.progress(0.1);
  // The smaller body is sampled, as all of it may lie within the other.
  const swapped = bodyOf(pyramids[1][3]) < bodyOf(pyramids[0][3]);
  const [sampled, other] = swapped ? pyramids.toReversed() : pyramids;
  const pose = search(sampled, other, sizes, context);
  const { misfit, overlap } = judge(sampled[1], other[1], pose, sizes[1], context);
  const poor = misfit > Math.min(MOST_MISFIT.millimetres, MOST_MISFIT.voxels * sizes[1]) || overlap < LEAST_OVERLAP;
  return { transform: swapped ? invertRigid(pose) : pose, misfit, overlap, poor };
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'register-volumes': typeof registerVolumes;
  }
}
