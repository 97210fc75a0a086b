import { z } from 'zod';
import { defineCall } from './call';

/** The Basic Profile of PS3.15 annex E, and those of its options that are chosen. */
export const deidentificationSchema = z.object({
  /** Moves each patient's dates by the same number of days, in place of removing them, and keeps what SUV needs. */
  shiftDates: z.boolean(),
  /** Sex, age, height and weight. */
  keepCharacteristics: z.boolean(),
  /** Of studies, series and contours, unless they name the patient. */
  keepDescriptions: z.boolean(),
  /** The vendors' numbers that place a mosaic's slices, or state diffusion gradients or a PET's scale. */
  keepSafePrivate: z.boolean(),
});
export type Deidentification = z.infer<typeof deidentificationSchema>;

export interface ExportReport {
  /** The folder or the zip. */
  out: string;
  files: number;
  studies: number;
  /** Of a de-identified export: what its files still hold, and each patient's new name. */
  kept: string[];
  pseudonyms: { patient: string; pseudonym: string }[];
  warnings: string[];
}

/** Writes a new folder or zip inside `folder`, under a name that is free there. */
export const exportStudies = defineCall<ExportReport>()(
  'share/export',
  z.object({
    studyIds: z.array(z.string()).min(1),
    folder: z.string().min(1),
    zip: z.boolean(),
    deidentify: deidentificationSchema.optional(),
  }),
  { job: true },
);

/** The same for a NIfTI file of all of a series' time points. */
export const exportSeries = defineCall<ExportReport>()(
  'share/nifti',
  z.object({ seriesId: z.string(), folder: z.string().min(1), suv: z.boolean() }),
  { job: true },
);
