import { messageOf } from '@core/errors';
import { inBatches, within } from './batches';
import type { SourceFile } from './file-bytes';
import { joinFindings, type Findings } from './findings';
import { groupBy } from './grouping';
import { LIMITS } from './limits';
import type { Scratch } from './scratch';
import type { Work } from './series';

const FILES_PER_TASK = 128;

/** Of an archive's progress, unpacking takes this share and its headers the rest. */
const UNPACKING = 0.8;

/** If a batch takes its worker down, its files are tried one by one, so that only the one at fault is lost. */
async function identify(sources: SourceFile[], { tasks, signal }: Work, mayRetry = true): Promise<Partial<Findings>> {
  try {
    return await tasks.run('identify-files', sources, { signal });
  } catch (error) {
    signal?.throwIfAborted();
    if (!mayRetry) return { skipped: [{ path: sources[0].path, reason: messageOf(error).replace(/\.$/, '') }] };
    return joinFindings(await Promise.all(sources.map((source) => identify([source], { tasks, signal }, false))));
  }
}

/** What these files are. Archives among them are named, and not unpacked. */
export const identifyAll = async (sources: SourceFile[], work: Work): Promise<Findings> =>
  joinFindings(
    await inBatches(sources.length, FILES_PER_TASK, work, (first, count) =>
      identify(sources.slice(first, first + count), work),
    ),
  );

/** Identifies files, and those in the archives among them. `unpacked` gives the file on disk for a path inside one. */
export async function survey(
  files: SourceFile[],
  scratch: Scratch,
  work: Work,
): Promise<Findings & { unpacked: Map<string, string> }> {
  const unpacked = new Map<string, string>();
  const { tasks, signal } = work;
  let bytesLeft = LIMITS.archiveBytes;

  /** Archives inside an archive draw on the outermost one's allowance, or nesting would multiply it. */
  async function visit(sources: SourceFile[], work: Work, depth: number, outer?: { bytes: number }): Promise<Findings> {
    const expected = sources.filter(({ path }) => /\.(zip|tar|tgz|tar\.gz)$/i.test(path)).length;
    const gzipped = sources.filter(({ path }) => /(?<!\.nii|\.tar)\.gz$/i.test(path)).length;
    const headerShare = sources.length / (sources.length + 300 * expected + 4 * gzipped || 1);
    const found = await identifyAll(sources, within(work, 0, headerShare));
    const parts: Partial<Findings>[] = [found];
    // Files that are gzipped one by one count as one archive.
    const groups = groupBy(found.archives, (archive) => (archive.kind === 'file' ? 'file' : archive));
    for (const [n, group] of groups.entries()) {
      if (depth >= LIMITS.archiveDepth) {
        const reason = `archives are nested more than ${LIMITS.archiveDepth} deep`;
        parts.push({ skipped: group.map(({ path }) => ({ path, reason })) });
        continue;
      }
      const width = (1 - headerShare) / groups.length;
      const groupWork = within(work, headerShare + n * width, width);
      const size = group.reduce((sum, archive) => sum + archive.size, 0);
      const allowance = outer ?? { bytes: Math.max(LIMITS.archiveAllowance, LIMITS.archiveRatio * size) };
      const budget = { bytes: Math.min(bytesLeft, allowance.bytes), files: LIMITS.files - unpacked.size };
      const target = { folder: scratch.newPath(), budget };
      const options = { signal, onProgress: within(groupWork, 0, UNPACKING).onProgress };
      const entries = await (group[0].kind === 'zip'
        ? tasks.run('unpack-zip', { ...target, source: group[0] }, options)
        : tasks.run('unpack-streams', { ...target, archives: group }, options));
      bytesLeft -= entries.bytes;
      allowance.bytes -= entries.bytes;
      for (const { path, file } of entries.sources) unpacked.set(path, file);
      parts.push(
        { skipped: entries.skipped },
        await visit(entries.sources, within(groupWork, UNPACKING, 1 - UNPACKING), depth + 1, allowance),
      );
    }
    return joinFindings(parts);
  }

  return { ...(await visit(files, work, 0)), unpacked };
}
