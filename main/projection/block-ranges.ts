import type { Grid } from '@core/geometry/grid';
import { vectorOf, type Vec3 } from '@core/geometry/vector';
import type { Work } from '@main/study/series';
import { withScratch, type SharedVolume } from '@main/workers/shared-volume';
import { splitRange } from '@main/workers/tasks';
import { RAY_CELL } from './ray-kernel';
import { aligned, allSettled } from './scratch';

const LOWEST_FLOAT = -3e38;

export const blockCounts = ({ dimensions }: Grid, size: number): Vec3 =>
  vectorOf((axis) => Math.ceil(dimensions[axis] / size));

/** Writes each block's lowest and highest stored value to `target`, as float32, or each cell's highest. NaN counts as `missing`. */
export async function measureBlocks(
  volume: SharedVolume,
  size: number | 'cells',
  missing: number,
  target: number,
  { tasks, signal }: Work,
): Promise<void> {
  const { memory, grid, voxels } = volume;
  const shared = {
    memory,
    voxels: voxels.byteOffset,
    floats: volume.type === 'float32',
    dimensions: grid.dimensions,
    size,
    missing,
    target,
  };
  const lineBytes = aligned(8 * grid.dimensions[0] + 64);
  await withScratch(volume, tasks.size * lineBytes, (lines) =>
    allSettled(
      splitRange(blockCounts(grid, size === 'cells' ? RAY_CELL : size)[2], tasks.size).map((part, thread) =>
        tasks.run('blocks', { ...shared, ...part, line: lines + thread * lineBytes }, { signal }),
      ),
    ),
  );
}

/**
 * Rescaled (minimum, maximum) pairs of a scalar volume's blocks. On each axis block b covers the voxels b · size − 1
 * to (b + 1) · size, so it bounds every trilinear sample from b · size − 1 to (b + 1) · size. NaN counts as −3 · 10³⁸.
 */
export function blockRanges(
  volume: SharedVolume,
  size: 4 | 8,
  work: Work,
): Promise<{ dimensions: Vec3; ranges: Float32Array }> {
  const dimensions = blockCounts(volume.grid, size);
  const count = 2 * dimensions[0] * dimensions[1] * dimensions[2];
  return withScratch(volume, 4 * count, async (target) => {
    await measureBlocks(volume, size, LOWEST_FLOAT, target, work);
    const ranges = new Float32Array(volume.memory.buffer, target, count).slice();
    const { slope, intercept } = volume;
    for (let n = 0; n < count; n++) ranges[n] = ranges[n] * slope + intercept;
    return { dimensions, ranges };
  });
}
