import fs from 'node:fs/promises';
import path from 'node:path';
import type { LibraryChange, LibrarySearch, LibraryState, Prior } from '@core/api/library';
import type { Thumbnail } from '@core/api/studies';
import { InputError } from '@core/errors';
import type { LibraryStudy, PatientRecord } from '@core/library/study';
import { exists } from '@main/store/private-file';
import type { Folders } from '@main/store/folders';
import type { VersionedFile } from '@main/store/versioned-file';
import { WorkFolder } from '@main/store/work-folder';
import { within } from '@main/study/batches';
import { causeOf } from '@main/study/file-bytes';
import type { Scan, Work } from '@main/study/series';
import type { TaskRunner } from '@main/workers/tasks';
import { choicesFile, type Choices } from './choices';
import { copiesFolder, deleteCopies, isInside, isMissing, libraryFolder } from './copies';
import { importStudies } from './import';
import { Index } from './library-index';
import { scanStudy } from './open-study';
import type { FoundStudy } from './reads';
import { studyThumbnail } from './thumbnail';
import { update } from './update';

/** The studies in the folders that the user has chosen, and in Halftone's own copies. Each of those is a root. */
export class Library {
  private readonly choices: VersionedFile<Choices>;
  private readonly index: Index;
  private readonly copies: string;

  constructor(
    private readonly folders: Folders,
    tasks: TaskRunner,
  ) {
    this.choices = choicesFile(libraryFolder(folders));
    this.index = new Index(libraryFolder(folders), tasks);
    this.copies = copiesFolder(folders);
  }

  async state(): Promise<LibraryState> {
    if (await this.isUnused()) return { folders: [], modalities: [] };
    const { folders, removed } = await this.choices.value();
    const { studies, modalities } = await this.index.ask('overview', removed);
    const roots = studies.has(this.copies) ? [...folders, this.copies] : folders;
    const described = roots.map(async (root) => {
      const [copies, count] = [root === this.copies, studies.get(root) ?? 0];
      return { path: root, copies, missing: !copies && (await isMissing(root, count > 0)), studies: count };
    });
    return { folders: await Promise.all(described), modalities };
  }

  async search(query: LibrarySearch, limit: number): Promise<{ studies: LibraryStudy[]; total: number }> {
    const { studies, total } = await this.index.ask('search', query, limit, (await this.choices.value()).removed);
    return { total, studies: await Promise.all(studies.map((study) => this.described(study))) };
  }

  async priors(patient: PatientRecord): Promise<Prior[]> {
    if (await this.isUnused()) return [];
    const found = await this.index.ask('priors', patient, (await this.choices.value()).removed);
    return Promise.all(found.map(async ({ study, doubt }) => ({ study: await this.described(study), doubt })));
  }

  scan(studyId: string, work: Work): Promise<Scan> {
    return scanStudy(this.index, studyId, work);
  }

  thumbnail(studyId: string, work: Work): Promise<Thumbnail | null> {
    return studyThumbnail(this.index, studyId, work);
  }

  async rescan(anew: boolean, work: Work): Promise<LibraryChange> {
    const all: LibraryChange = { read: 0, gone: 0, studies: 0, warnings: [] };
    if (await this.isUnused()) return all;
    const roots = [this.copies, ...(await this.choices.value()).folders];
    if (anew) await this.index.ask('discard');
    await this.index.ask('keepRoots', roots);
    for (const [n, root] of roots.entries()) {
      if (root !== this.copies && (await isMissing(root))) continue;
      const { read, gone, warnings } = await this.update(root, within(work, n / roots.length, 1 / roots.length));
      Object.assign(all, { read: all.read + read, gone: all.gone + gone, warnings: [...all.warnings, ...warnings] });
    }
    // Removing a study deletes its copies, so one that has some has been retrieved again.
    if (all.read > 0) await this.restore(await this.index.ask('studiesIn', this.copies));
    return all;
  }

  async add(given: string, work: Work): Promise<LibraryChange> {
    const root = path.resolve(given);
    const status = await fs.stat(root).catch((error: unknown) => {
      throw new InputError(`${given}: ${causeOf(error)}.`);
    });
    if (!status.isDirectory())
      throw new InputError(`${given}: it is not a folder. A file or an archive can be copied in.`);
    if (isInside(root, libraryFolder(this.folders))) throw new InputError(`${given}: it is the library’s own folder.`);
    await this.choices.change(({ folders }) => ({ folders: [...new Set([...folders, root])] }));
    const change = await this.update(root, work);
    return { ...change, studies: await this.restore(await this.index.ask('studiesIn', root)) };
  }

  async copy(source: string, work: Work): Promise<LibraryChange> {
    const { studyIds, warnings } = await importStudies(source, this.folders, within(work, 0, 0.85));
    const change = await this.update(this.copies, within(work, 0.85, 0.15));
    return { ...change, studies: await this.restore(studyIds), warnings };
  }

  async forget(root: string): Promise<void> {
    const { folders } = await this.choices.change((before) => ({
      folders: before.folders.filter((other) => other !== root),
    }));
    await this.index.ask('keepRoots', [this.copies, ...folders]);
  }

  /** Its files in the user's folders stay there, so the choices say that it is not to be listed. */
  async remove(studyId: string, work: Work): Promise<void> {
    const files = await this.index.ask('filesOf', studyId);
    const copies = files.filter(({ root }) => root === this.copies);
    if (copies.length < files.length)
      await this.choices.change(({ removed }) => ({ removed: [...new Set([...removed, studyId])] }));
    await deleteCopies(
      this.folders,
      copies.map(({ file }) => file),
    );
    await update(this.index, this.copies, { folders: [...new Set(copies.map(({ folder }) => folder))] }, work);
  }

  /** Whoever only opens paths gets no index. */
  private async isUnused(): Promise<boolean> {
    return !(await exists(libraryFolder(this.folders)));
  }

  /** A file belongs to the innermost root round it. */
  private async update(root: string, work: Work): ReturnType<typeof update> {
    await fs.mkdir(this.copies, { recursive: true, mode: 0o700 });
    const others = [libraryFolder(this.folders), this.folders.cache, ...(await this.choices.value()).folders];
    const except = others.filter((other) => other !== root && isInside(other, root));
    return update(this.index, root, { except }, work);
  }

  private async restore(studyIds: string[]): Promise<number> {
    const back = new Set(studyIds);
    await this.choices.change(({ removed }) => ({ removed: removed.filter((id) => !back.has(id)) }));
    return back.size;
  }

  private async described(study: FoundStudy): Promise<LibraryStudy> {
    const hasWork = await new WorkFolder(this.folders.data, study.studyId).hasWork();
    return { ...study, hasWork, copied: study.folders.includes(this.copies) };
  }
}
