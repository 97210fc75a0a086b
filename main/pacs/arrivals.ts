import fs from 'node:fs/promises';
import path from 'node:path';
import type { FoundStudy } from '@core/pacs/query';
import { clearPartial, copyName, markPartial } from '@main/library/copies';
import { writePrivateFile } from '@main/store/private-file';
import { readDicom } from '@main/study/dicom/file';
import { readSeriesTags } from '@main/study/dicom/frames';
import type { SeriesTags } from '@main/study/dicom/image';
import { causeOf } from '@main/study/file-bytes';
import { readInstance, type Instance } from './instance';
import { Remarks } from './remarks';
import { comparePatients } from './same-patient';

const MARK_TEXT = 'This study has only partly arrived from a PACS. Retrieve it again to resume.';

/** The folder into which one study arrives. It takes that study's files and no others. */
export class Arrivals {
  /** The series of each instance that is there. */
  readonly held = new Map<string, string>();
  readonly problems = new Remarks();
  readonly warnings = new Remarks();
  moved = 0;
  private marked = false;

  constructor(
    readonly folder: string,
    private readonly study: FoundStudy,
  ) {}

  /** Finds what an earlier attempt has left. A file that cannot be read is fetched again. */
  async survey(): Promise<void> {
    for (const name of await fs.readdir(this.folder).catch(() => [])) {
      try {
        const { dataset, pixelData, deflatedAt } = readDicom(path.join(this.folder, name));
        const [tags, uid] = [readSeriesTags(dataset), dataset.text('SOPInstanceUID')];
        const { size } = await fs.stat(path.join(this.folder, name));
        const isCut = pixelData && !pixelData.undefinedLength && deflatedAt === undefined && pixelData.end > size;
        if (name === copyName(uid) && !isCut && !this.objection(tags)) this.hold(uid, tags);
      } catch {
        continue;
      }
    }
  }

  /** Says whether the file is there now. */
  async take(file: Buffer): Promise<boolean> {
    let instance: Instance;
    try {
      instance = readInstance(file);
    } catch (error) {
      return this.refuse(causeOf(error));
    }
    const tags = readSeriesTags(instance.dicom.dataset);
    const objection = this.objection(tags);
    if (objection) return this.refuse(objection);
    const known = this.held.get(instance.instanceUid);
    if (known !== undefined)
      return known === tags.seriesUid || this.refuse('its UID is that of a file in another series');
    await this.mark();
    await writePrivateFile(path.join(this.folder, copyName(instance.instanceUid)), file);
    this.hold(instance.instanceUid, tags);
    this.moved++;
    return true;
  }

  async mark(): Promise<void> {
    if (!this.marked) await markPartial(this.folder, MARK_TEXT);
    this.marked = true;
  }

  async markWhole(): Promise<void> {
    // A process that was killed while it wrote a file leaves a part of it, under the file's name and a number.
    const leftOvers = (await fs.readdir(this.folder)).filter((name) => /^[\da-f]{16}\.dcm\.\d+$/.test(name));
    for (const name of leftOvers) await fs.rm(path.join(this.folder, name), { force: true });
    await clearPartial(this.folder);
  }

  countOf(seriesUid: string): number {
    return [...this.held.values()].filter((uid) => uid === seriesUid).length;
  }

  private hold(instanceUid: string, tags: SeriesTags): void {
    this.held.set(instanceUid, tags.seriesUid);
    if (comparePatients(this.study, tags) === 'renamed')
      this.warnings.addForFile(
        'the patient ID is the one asked for, but the name is not as the node lists it. Check it.',
      );
  }

  private objection(tags: SeriesTags): string | undefined {
    if (comparePatients(this.study, tags) === 'other') return 'it is of another patient than the one asked for';
    return tags.studyUid === this.study.studyUid ? undefined : 'it is of another study than the one asked for';
  }

  private refuse(cause: string): false {
    this.problems.addForFile(`not kept, because ${cause}.`);
    return false;
  }
}
