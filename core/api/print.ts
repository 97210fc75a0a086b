import { z } from 'zod';
import { pageSchema } from '../print/page';
import { defineCall } from './call';

const pngSchema = z.custom<Uint8Array>((bytes) => bytes instanceof Uint8Array);

const pdfSchema = z.object({
  title: z.string(),
  pages: z.array(pageSchema).min(1),
  /** By the ids of the pages' pictures. */
  pictures: z.array(z.object({ id: z.string(), png: pngSchema })),
});
export type PdfRequest = z.infer<typeof pdfSchema>;

export const makePdf = defineCall<Uint8Array>()('print/pdf', pdfSchema, { job: true });

/** The PDF in a DICOM file, in the study of `seriesId`. */
export const makeEncapsulatedPdf = defineCall<Uint8Array>()(
  'print/encapsulated-pdf',
  pdfSchema.extend({ seriesId: z.string(), description: z.string() }),
  { job: true },
);

/** Each page as a DICOM file of one new series, in the study of `seriesId`. */
export const makeSecondaryCaptures = defineCall<Uint8Array[]>()(
  'print/secondary-capture',
  z.object({ seriesId: z.string(), description: z.string(), pages: z.array(pngSchema).min(1) }),
  { job: true },
);
