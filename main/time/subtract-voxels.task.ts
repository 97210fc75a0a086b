import { isPadding, type Volume } from '@core/volume/volume';

interface Input {
  /** The same slices at two time points of one series. */
  from: Volume;
  baseline: Volume['voxels'];
  /** Shared float32 memory. */
  target: Volume['voxels'];
}

/** Where either is padding there is no difference, which is NaN. */
export default function subtractVoxels({ from, baseline, target }: Input): void {
  const { voxels, slope } = from;
  for (let n = 0; n < target.length; n++)
    target[n] = isPadding(from, voxels[n]) || isPadding(from, baseline[n]) ? NaN : (voxels[n] - baseline[n]) * slope;
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'subtract-voxels': typeof subtractVoxels;
  }
}
