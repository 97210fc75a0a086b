import { basesOf } from '@core/tone/local/field';
import type { FieldShape } from '@core/tone/local/local-tone';
import { slicesOf } from '@core/volume/plane';
import type { Volume } from '@core/volume/volume';

export default function toneBases({ volume, shape }: { volume: Volume; shape: FieldShape }): Float32Array {
  return basesOf(slicesOf(volume), shape);
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'tone-bases': typeof toneBases;
  }
}
