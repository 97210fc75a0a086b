import { z } from 'zod';

/** A search lists no more than this. */
export const MOST_STUDIES = 500;

const text = (what: string, most: number) =>
  z
    .string()
    .trim()
    .max(most, `The ${what} has more than ${most} characters.`)
    .regex(/^[^\\\p{Cc}]*$/u, `The ${what} may hold no backslash or control character.`)
    .default('');

const date = z.literal('').or(z.iso.date('A date is written as YYYY-MM-DD.')).default('');

/** Empty fields match everything. `*` and `?` are wild cards. */
export const querySchema = z
  .object({
    name: text('name', 56),
    patientId: text('patient ID', 64),
    accession: text('accession number', 16),
    modality: text('modality', 16),
    description: text('description', 62),
    from: date,
    to: date,
  })
  .refine(({ from, to }) => !from || !to || from <= to, 'The first date lies after the last.');

export type Query = z.infer<typeof querySchema>;

/** A study as a node lists it. Dates are YYYY-MM-DD, and what the node does not say is empty or null. */
export interface FoundStudy {
  studyUid: string;
  patientName: string;
  patientId: string;
  birthDate: string;
  studyDate: string;
  description: string;
  accession: string;
  modalities: string[];
  files: number | null;
}

export interface SearchResult {
  /** The newest first. */
  studies: FoundStudy[];
  /** The node has further matches. */
  more: boolean;
}

export const MORE_MATCHES =
  'The list is not complete: the node may have more matches, and newer ones. Narrow the search.';

/** `Doe, Ja` finds `Doe^Jane`. A name in another script may follow its Latin spelling, as in `Yamada=山田`. */
function namePattern(name: string): string {
  if (!name || /[*?^=]/.test(name)) return name;
  const pattern = name.split(',', 2).map((part) => `${part.trim()}*`);
  return (/(?!\p{Script=Latin})\p{L}/u.test(name) ? '*' : '') + pattern.join('^');
}

/** The matching keys of PS3.4 C.2.2.2, by keyword. */
export function matchingKeys(query: Query): Record<string, string> {
  const [from, to] = [query.from, query.to].map((day) => day.replaceAll('-', ''));
  return {
    PatientName: namePattern(query.name),
    PatientID: query.patientId,
    AccessionNumber: query.accession,
    ModalitiesInStudy: query.modality.toUpperCase(),
    StudyDescription: /^$|[*?]/.test(query.description) ? query.description : `*${query.description}*`,
    StudyDate: from === to ? from : `${from}-${to}`,
  };
}
