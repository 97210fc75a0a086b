import { z } from 'zod';
import type { Fidelity } from '../tone/fidelity';
import { lesionSchema } from '../tone/lesions';
import { fieldShapeSchema } from '../tone/local/local-tone';
import { mappingSchema } from '../tone/mapping';
import { voxelPlaneSchema, type Kept } from '../tone/seen';
import { defineCall } from './call';
import { volumeKeySchema } from './studies';

/** A local operator's bases, from the acquired voxels. */
export const getToneBases = defineCall<Float32Array>()(
  'tone/bases',
  z.object({ key: volumeKeySchema, shape: fieldShapeSchema }),
  { job: true },
);

const mapped = z.object({ key: volumeKeySchema, mapping: mappingSchema });

export const getContrastKept = defineCall<Kept[]>()('tone/contrast-kept', mapped.extend({ lesion: lesionSchema }), {
  job: true,
});

/** Null for a plane that is too small. */
export const getFidelity = defineCall<Fidelity | null>()('tone/fidelity', mapped.extend({ plane: voxelPlaneSchema }), {
  job: true,
});
