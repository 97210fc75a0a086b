import { z } from 'zod';
import type { DocumentContent } from '../documents/report';
import type { Cover } from '../study/cover';
import { defineCall } from './call';

/** A report, key objects or a PDF. References lead only to series of the document's own patient. */
export const readDocument = defineCall<DocumentContent>()('documents/read', z.object({ id: z.string() }));

export const getCover = defineCall<Cover>()(
  'series/cover',
  z.object({ seriesId: z.string(), image: z.int().min(0), presentationId: z.string().nullable() }),
);
