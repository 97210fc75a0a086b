import type { Folders } from '@main/store/folders';
import { SettingsFile } from '@main/store/settings-file';
import type { TaskRunner } from '@main/workers/tasks';
import type { EarlyScan } from './early-scan';
import { Studies } from './studies';
import { Volumes } from './volumes';

/** What the API's routes work on. Each shell makes one. */
export interface Host {
  tasks: TaskRunner;
  folders: Folders;
  settings: SettingsFile;
  studies: Studies;
  volumes: Volumes;
  /** From the command line. The first page opens them, so that it can show progress and cancel. */
  pendingPaths: string[];
  /** Of those paths, until they are opened. */
  earlyScan?: EarlyScan;
}

export function createHost(tasks: TaskRunner, folders: Folders, pendingPaths: string[] = []): Host {
  const studies = new Studies().setMaxListeners(32);
  return {
    tasks,
    folders,
    settings: new SettingsFile(folders.data),
    studies,
    volumes: new Volumes(studies, tasks),
    pendingPaths,
  };
}
