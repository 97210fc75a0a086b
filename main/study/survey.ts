import { messageOf } from '@core/errors';
import { inBatches } from './batches';
import type { SourceFile } from './file-bytes';
import { joinFindings, type Findings } from './findings';
import { LIMITS } from './limits';
import type { Scratch } from './scratch';
import type { Work } from './series';

const FILES_PER_TASK = 128;

/** Of a zip's progress, unpacking takes this share and its headers the rest. */
const UNPACKING = 0.8;

function within(work: Work, from: number, width: number): Work {
  return { ...work, onProgress: (share) => work.onProgress?.(from + width * share) };
}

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

/** Identifies files, and those in the zips among them. `unpacked` gives the file on disk for a path inside a zip. */
export async function survey(
  files: SourceFile[],
  scratch: Scratch,
  work: Work,
): Promise<Findings & { unpacked: Map<string, string> }> {
  const unpacked = new Map<string, string>();
  const { tasks, signal } = work;
  let bytesLeft = LIMITS.zipBytes;

  /** Zips inside a zip draw on the outermost one's allowance, or nesting would multiply it. */
  async function visit(sources: SourceFile[], work: Work, depth: number, outer?: { bytes: number }): Promise<Findings> {
    const expectedZips = sources.filter(({ path }) => /\.zip$/i.test(path)).length;
    const headerShare = sources.length / (sources.length + 300 * expectedZips || 1);
    const batches = await inBatches(sources.length, FILES_PER_TASK, within(work, 0, headerShare), (first, count) =>
      identify(sources.slice(first, first + count), work),
    );
    const { zips, ...found } = joinFindings(batches);
    const parts: Partial<Findings>[] = [found];
    for (const [n, zip] of zips.entries()) {
      if (depth >= LIMITS.zipDepth) {
        parts.push({ skipped: [{ path: zip.path, reason: `zips are nested more than ${LIMITS.zipDepth} deep` }] });
        continue;
      }
      const width = (1 - headerShare) / zips.length;
      const zipWork = within(work, headerShare + n * width, width);
      const allowance = outer ?? { bytes: Math.max(LIMITS.zipAllowance, LIMITS.zipRatio * zip.size) };
      const budget = { bytes: Math.min(bytesLeft, allowance.bytes), files: LIMITS.files - unpacked.size };
      const { onProgress } = within(zipWork, 0, UNPACKING);
      const entries = await tasks.run(
        'unpack-zip',
        { source: zip, folder: scratch.newPath(), budget },
        { signal, onProgress },
      );
      bytesLeft -= entries.bytes;
      allowance.bytes -= entries.bytes;
      for (const { path, file } of entries.sources) unpacked.set(path, file);
      parts.push(
        { skipped: entries.skipped },
        await visit(entries.sources, within(zipWork, UNPACKING, 1 - UNPACKING), depth + 1, allowance),
      );
    }
    return joinFindings(parts);
  }

  return { ...(await visit(files, work, 0)), unpacked };
}
