import path from 'node:path';
import { z } from 'zod';
import { VersionedFile } from '@main/store/versioned-file';

const choicesSchema = z.object({
  folders: z.array(z.string()),
  /** The ids of studies in those folders that are not to be listed. */
  removed: z.array(z.string()),
});

export type Choices = z.infer<typeof choicesSchema>;

/** All of the library that cannot be found again in the files. */
export const choicesFile = (folder: string): VersionedFile<Choices> =>
  new VersionedFile(path.join(folder, 'library.json'), {
    version: 1,
    empty: { folders: [], removed: [] },
    parse: (stored) => choicesSchema.parse(stored),
    consequence: 'the library cannot be used',
  });
