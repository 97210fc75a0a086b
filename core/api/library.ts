import { z } from 'zod';
import type { LibraryFolder, LibraryStudy } from '../library/study';
import { defineCall } from './call';
import type { Catalogue, Opening, Thumbnail } from './studies';

export interface LibraryState {
  folders: LibraryFolder[];
  modalities: string[];
}

const day = z.iso.date().or(z.literal(''));

/** Empty fields ask for nothing. */
export const librarySearchSchema = z.object({ text: z.string().max(200), from: day, to: day, modality: z.string() });
export type LibrarySearch = z.infer<typeof librarySearchSchema>;

export const getLibrary = defineCall<LibraryState>()('library/state', z.null());

/** The newest `limit` studies of all that match. */
export const searchLibrary = defineCall<{ studies: LibraryStudy[]; total: number }>()(
  'library/search',
  librarySearchSchema.extend({ limit: z.int().min(1) }),
);

export interface Prior {
  study: LibraryStudy;
  /** How its record differs from the patient's, if it does. */
  doubt: string | null;
}

/** The studies that are, or may be, of the patient of an open series. */
export const findPriors = defineCall<Prior[]>()('library/priors', z.object({ seriesId: z.string() }));

const ofStudy = z.object({ studyId: z.string() });

export const getLibraryThumbnail = defineCall<Thumbnail | null>()('library/thumbnail', ofStudy);

export const openFromLibrary = defineCall<Catalogue & Opening>()('library/open', ofStudy, { job: true });

/** Deletes Halftone's own copies of its files, and no others. */
export const removeFromLibrary = defineCall<null>()('library/remove', ofStudy);

export interface LibraryChange {
  /** How many files' headers were read, and how many files had gone. */
  read: number;
  gone: number;
  /** Of what was added or copied. */
  studies: number;
  warnings: string[];
}

/** Lists a folder's studies where they lie, those that were removed too. With `copy`, copies those of any path. */
export const addToLibrary = defineCall<LibraryChange>()(
  'library/add',
  z.object({ path: z.string().min(1), copy: z.boolean() }),
  { job: true },
);

export const forgetFolder = defineCall<null>()('library/forget', z.object({ path: z.string() }));

/** Reads what has changed. With `anew` it throws the index away first. */
export const rescanLibrary = defineCall<LibraryChange>()('library/rescan', z.object({ anew: z.boolean() }), {
  job: true,
});
