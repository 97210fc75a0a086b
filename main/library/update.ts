import { InputError } from '@core/errors';
import type { LibraryChange } from '@core/api/library';
import { inBatches } from '@main/study/batches';
import type { Findings } from '@main/study/findings';
import { scanFindings } from '@main/study/scan';
import type { Work } from '@main/study/series';
import { unpack, type Entry } from './entry';
import type { Index } from './library-index';
import type { ReadEntry } from './read-entries.task';

const FILES_PER_TASK = 200;

/** What a volume that is not DICOM is called, and which study it is, only shows once its voxels are found. */
async function withVolume(entry: ReadEntry, { tasks, signal }: Work): Promise<Entry> {
  if (!entry.volume || !entry.findings) return entry;
  try {
    const found = await scanFindings([entry.file], unpack<Findings>(entry.findings), { tasks, signal });
    await found.dispose();
    const [{ info }] = found.series;
    const tags = { ...info, studyDescription: info.description };
    return { ...entry, member: { tags, dicom: false, instance: info.id, number: 0, images: 1 } };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Its data file may yet come.
    return { file: entry.file, stamp: '' };
  }
}

/**
 * Brings the index into step with all that is under a root, or directly in some of its folders. Each batch is kept as
 * it is read, so the next update goes on from wherever this one was stopped.
 */
export async function update(
  index: Index,
  root: string,
  scope: { except: string[] } | { folders: string[] },
  work: Work,
): Promise<Omit<LibraryChange, 'studies'>> {
  const { tasks, signal } = work;
  const folders = 'folders' in scope ? scope.folders : undefined;
  const listing = await tasks.run('list-stamps', folders ? { folders } : { root, except: [], ...scope }, {
    signal,
    urgent: !!folders,
  });
  const { changed, gone } = await index.ask('reconcile', root, listing, folders);
  const archives = await inBatches(changed.length, FILES_PER_TASK, work, async (first, count, options) => {
    const read = await tasks.run('read-entries', changed.slice(first, first + count), options);
    const entries: Entry[] = [];
    for (const entry of read) entries.push(await withVolume(entry, work));
    await index.ask('store', root, entries);
    return read.filter(({ archive }) => archive).map(({ file }) => file);
  });
  const [archive, ...more] = archives.flat();
  const warnings = listing.unreadable.slice(0, 3).map(({ path, reason }) => `${path}: ${reason}.`);
  if (archive)
    warnings.push(
      `${archive}${more.length > 0 ? ` and ${more.length} more` : ''}: what an archive holds is listed once it is copied in.`,
    );
  return { read: changed.length, gone, warnings };
}
