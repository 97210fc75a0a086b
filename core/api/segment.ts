import { z } from 'zod';
import type { BitSlices } from '../segment/bit-mask';
import { maskSchema, operationSchema } from '../segment/operations';
import { segmentSchema } from '../segment/segment';
import { defineCall } from './call';

export interface Operated {
  slices: BitSlices;
  /** What the user should know of the result. */
  notices: string[];
}

/** The voxels that an operation makes of a mask on a series' grid. */
export const operateOnMask = defineCall<Operated>()(
  'segment/operate',
  z.object({ seriesId: z.string(), time: z.int().min(0), mask: maskSchema, operation: operationSchema }),
  { job: true },
);

/** `bits` are those of `maskBytes`. NIfTI comes gzipped. */
export const exportSegment = defineCall<Uint8Array>()(
  'segment/export',
  z.object({
    segment: segmentSchema,
    bits: z.instanceof(Uint8Array),
    time: z.int().min(0),
    format: z.enum(['nifti', 'seg']),
  }),
  { job: true },
);
