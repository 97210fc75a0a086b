import { z } from 'zod';
import type { TensorField } from '../diffusion/tensor';
import { defineCall } from './call';
import type { Catalogue } from './studies';

/** No table of gradients comes near this. */
export const MOST_TABLE_BYTES = 2 ** 20;

const textFile = z.object({ name: z.string(), bytes: z.instanceof(Uint8Array) });

/** The ids of the derived series. */
export type DiffusionMaps = Record<'anisotropy' | 'diffusivity' | 'direction' | 'confidence' | Eigenvalue, string>;

export const EIGENVALUES = ['first', 'second', 'third'] as const;
export type Eigenvalue = (typeof EIGENVALUES)[number];

/** Without `tables` it takes a DICOM series' own gradients, or the .bval and the .bvec beside a NIfTI file. */
export const fitDiffusion = defineCall<{ catalogue: Catalogue; maps: DiffusionMaps; field: TensorField }>()(
  'diffusion/fit',
  z.object({ seriesId: z.string(), tables: z.object({ bval: textFile, bvec: textFile }).optional() }),
  { job: true },
);
