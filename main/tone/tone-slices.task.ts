import type { ToneField } from '@core/tone/local/field';
import { toneSlice } from '@core/tone/local/tone-voxels';
import { slicesOf } from '@core/volume/plane';
import { slabVoxels, type Volume } from '@core/volume/volume';
import { tidily } from '@main/workers/garbage';

interface Input {
  volume: Volume;
  field: ToneField;
  toned: Volume;
  first: number;
  count: number;
}

export default function toneSlices({ volume, field, toned, first, count }: Input): void {
  // It also lets go of the volumes of earlier settings.
  tidily(() => {
    for (let slice = first; slice < first + count; slice++)
      toneSlice(slicesOf(volume), field, slice, slabVoxels(toned, slice, 1) as Int16Array);
  });
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'tone-slices': typeof toneSlices;
  }
}
