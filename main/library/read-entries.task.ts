import identifyFiles from '@main/study/identify-files.task';
import type { TaskContext } from '@main/workers/tasks';
import { dicomMember, pack, type Entry } from './entry';

/** A `volume` is not DICOM, and has no `member` yet. */
export type ReadEntry = Entry & { volume: boolean; archive: boolean };

/** Reads the headers of some files, given with their stamps. */
export default function readEntries(files: [string, string][], context: TaskContext): ReadEntry[] {
  return files.map(([file, stamp]) => {
    const found = identifyFiles([{ file, path: file }], context);
    const member = dicomMember(found);
    // What the drive could not give now, it may give next time.
    const unread = found.skipped.some(({ reason }) => /^(no permission|the drive could not)/.test(reason));
    const [volume, archive] = [found.volumes.length > 0, found.archives.length > 0];
    const findings = member || volume || found.skipped.length > 0 ? pack(found) : undefined;
    return { file, stamp: unread ? '' : stamp, member, findings, volume, archive };
  });
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'read-entries': typeof readEntries;
  }
}
