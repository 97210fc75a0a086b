import { sliceAtPlace } from '@core/volume/sample';
import { slabVoxels, type Volume } from '@core/volume/volume';
import type { TaskContext } from '@main/workers/tasks';

interface Input {
  source: Volume;
  /** Its first and last slices lie where the source's do. */
  target: Volume;
  first: number;
  count: number;
}

/** Fills evenly spaced slices, each from the two acquired ones around it. Padding is never blended with tissue. */
export default function resampleSlices({ source, target, first, count }: Input, context: TaskContext): void {
  const last = source.grid.dimensions[2] - 1;
  const [padLow, padHigh] = source.padding ?? [Infinity, -Infinity];
  const rounds = source.type !== 'float32';
  for (let slice = first; slice < first + count; slice++) {
    context.throwIfCancelled();
    const at = sliceAtPlace(source, (slice * last) / (target.grid.dimensions[2] - 1));
    const nearest = Math.round(at);
    const share = Math.abs(at - nearest);
    const near = slabVoxels(source, nearest, 1);
    const voxels = slabVoxels(target, slice, 1);
    voxels.set(near);
    if (share < 1e-6) continue;
    const far = slabVoxels(source, nearest + Math.sign(at - nearest), 1);
    for (let n = 0; n < voxels.length; n++) {
      const a = near[n];
      const b = far[n];
      if ((a >= padLow && a <= padHigh) || (b >= padLow && b <= padHigh) || Number.isNaN(b)) continue;
      const value = a + (b - a) * share;
      voxels[n] = rounds ? Math.floor(value + 0.5) : value;
    }
  }
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'resample-slices': typeof resampleSlices;
  }
}
