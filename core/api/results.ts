import { z } from 'zod';
import { resultSchema } from '../results/result';
import { defineCall } from './call';

/** A DICOM structured report. All its results must be of one study. */
export const makeMeasurementReport = defineCall<Uint8Array>()(
  'results/measurement-report',
  z.object({ results: z.array(resultSchema).min(1) }),
  { job: true },
);
