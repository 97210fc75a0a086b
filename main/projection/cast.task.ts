import type { Size } from '@core/geometry/camera';
import { rayKernel, type BlockedVolume } from './ray-kernel';
import type { TaskContext } from '@main/workers/tasks';

type Kernel = ReturnType<typeof rayKernel>;

/** The arguments of the kernel's settings. The tables that they point to are in the volume's memory. */
export interface CastSettings {
  rays: Parameters<Kernel['setRays']>;
  depthWeight: Parameters<Kernel['setDepthWeight']>;
  transfer: Parameters<Kernel['setTransfer']>;
  mode: Parameters<Kernel['setMode']>;
  shading: number;
  lights: Parameters<Kernel['setLights']>;
}

interface Input {
  volume: BlockedVolume;
  settings: CastSettings;
  size: Size;
  channels: number;
  first: number;
  count: number;
  /** Working space for these rows. */
  target: number;
}

/** Rays of a tile this wide share their voxels in the cache. */
const TILE = 16;

export default function cast(
  { volume, settings, size, channels, first, count, target }: Input,
  context: TaskContext,
): Float32Array {
  const kernel = rayKernel(volume);
  kernel.setRays(...settings.rays);
  kernel.setDepthWeight(...settings.depthWeight);
  kernel.setTransfer(...settings.transfer);
  kernel.setMode(...settings.mode);
  kernel.setShading(settings.shading);
  kernel.setLights(...settings.lights);
  const { type, slope, intercept } = volume.layout;
  const perRow = size.width * channels;
  for (let left = 0; left < size.width; left += TILE) {
    const right = Math.min(size.width, left + TILE);
    for (let row = 0; row < count; row++)
      kernel.castRow(type === 'float32', left, right, first + row, target + 4 * row * perRow);
    context.throwIfCancelled();
  }
  const rows = new Float32Array(volume.memory.buffer, target, count * perRow);
  return channels > 1
    ? rows.slice()
    : rows.map((value) => (Number.isNaN(value) ? volume.minimum : value * slope + intercept));
}

declare module '@main/workers/tasks' {
  interface Tasks {
    cast: typeof cast;
  }
}
