import { rowWords, sliceWords, type BitSlices } from '@core/segment/bit-mask';
import { slabVoxels } from '@core/volume/volume';
import type { SharedVolume } from '@main/workers/shared-volume';
import { filterKernel } from './filter-kernel';

/** `space` is the address of room for one slice's bits. */
export default function packMask({ mask, space }: { mask: SharedVolume; space: number }): BitSlices {
  const { grid, memory } = mask;
  const [columns, rows, slices] = grid.dimensions;
  const kernel = filterKernel(memory);
  kernel.setPlanes(columns, 0, 0);
  const words = new Uint32Array(memory.buffer, space, sliceWords(grid));
  return Array.from({ length: slices }, (_, k) =>
    kernel.packRows(slabVoxels(mask, k, 1).byteOffset, space, rowWords(grid), rows) ? words.slice() : null,
  );
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'pack-mask': typeof packMask;
  }
}
