import { z } from 'zod';
import { fieldShapeSchema } from '../tone/local/local-tone';
import { defineCall } from './call';
import { volumeKeySchema } from './studies';

/** A local operator's bases, from the acquired voxels. */
export const getToneBases = defineCall<Float32Array>()(
  'tone/bases',
  z.object({ key: volumeKeySchema, shape: fieldShapeSchema }),
  { job: true },
);
