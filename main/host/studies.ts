import { EventEmitter } from 'node:events';
import type { Catalogue } from '@core/api/studies';
import { InputError } from '@core/errors';
import { isDocument, studyOf, type SeriesInfo } from '@core/study/series';
import { placeState } from '@main/documents/presentation-state';
import { causeOf, withFile } from '@main/study/file-bytes';
import type { DicomObject } from '@main/study/dicom/object';
import type { Attachment, Scan, Series } from '@main/study/series';

interface Entry<Item> {
  item: Item;
  /** Null for what was made here. */
  scan: Scan | null;
}

/** The open series and attachments. It says when one goes, so that whatever was made from it can go too. */
export class Studies extends EventEmitter<{ removed: [seriesId: string] }> {
  private readonly series = new Map<string, Entry<Series>>();
  private readonly attachments = new Map<string, Entry<Attachment>>();
  private readonly scans = new Set<Scan>();

  /** A series that is opened again replaces the earlier one, since its files may have changed, and its id with them. */
  async add(scan: Scan): Promise<void> {
    this.scans.add(scan);
    const placeOf = ({ info }: Series): string => JSON.stringify([info.studyId, info.seriesUid, info.path]);
    const [places, ids] = [scan.series.map(placeOf), scan.series.map(({ info }) => info.id)].map((all) => new Set(all));
    const outdated = [...this.series.values()].flatMap(({ item }) =>
      item.info.seriesUid && places.has(placeOf(item)) && !ids.has(item.info.id) ? item.info.id : [],
    );
    this.remove(({ id, derivedFrom }) => outdated.includes(derivedFrom ?? id));
    for (const item of scan.series) this.put(item, scan);
    for (const item of scan.attachments) this.attachments.set(item.info.id, { item, scan });
    await this.disposeUnused();
  }

  /** Adds a series that was computed from another. */
  addDerived(series: Series): void {
    this.put(series, null);
  }

  get(seriesId: string): Series {
    const entry = this.series.get(seriesId);
    if (!entry) throw new InputError('This series is no longer open.');
    return entry.item;
  }

  /** For reading it now. After a change of disc its path may hold another patient's file, which is refused. */
  attachment(id: string): Attachment {
    const entry = this.attachments.get(id);
    if (!entry) throw new InputError('This file is no longer open.');
    const { file, stamp, info } = entry.item;
    try {
      return withFile(file, () => entry.item, stamp);
    } catch (error) {
      throw new InputError(`${info.path}: ${causeOf(error)}.`);
    }
  }

  /** What a patient's documents may refer to. */
  ofPatient(patientKey: string): Series[] {
    return [...this.series.values()].flatMap(({ item }) => (item.info.patientKey === patientKey ? item : []));
  }

  /** The DICOM files of an open study. Of a file that was opened twice, the later reading counts. */
  objectsOf(studyId: string): DicomObject[] {
    const all = [...this.scans].flatMap(({ objects }) => objects).filter(({ series }) => series.studyId === studyId);
    return [...new Map(all.map((object) => [object.path, object])).values()];
  }

  catalogue(): Catalogue {
    const skipped = new Map([...this.scans].flatMap((scan) => scan.skipped).map((item) => [item.path, item]));
    return {
      series: [...this.series.values()].map(({ item }) => item.info),
      attachments: [...this.attachments.values()].map(({ item: { info, state } }) =>
        state ? { ...info, presentation: placeState(state, this.ofPatient(info.patientKey)) } : info,
      ),
      skipped: [...skipped.values()],
    };
  }

  /** Closes one study or mesh, or all. Contours and meshes that are left go with the last series. */
  async close(studyId?: string): Promise<void> {
    const hadSeries = this.series.size > 0;
    this.remove((info) => studyId === undefined || info.studyId === studyId);
    for (const [id, { item }] of this.attachments) {
      const goesAlong = studyId === undefined || (hadSeries && this.series.size === 0 && !isDocument(item.info));
      if (goesAlong || studyOf(item.info) === studyId) this.attachments.delete(id);
    }
    await this.disposeUnused();
  }

  /** For derived series. Those of a scan go with `close`, which also removes what was unpacked for them. */
  remove(which: (info: SeriesInfo) => boolean): void {
    for (const [id, { item }] of this.series) {
      if (!which(item.info)) continue;
      this.series.delete(id);
      this.emit('removed', id);
    }
  }

  private put(item: Series, scan: Scan | null): void {
    if (this.series.has(item.info.id)) this.emit('removed', item.info.id);
    this.series.set(item.info.id, { item, scan });
  }

  private async disposeUnused(): Promise<void> {
    const used = new Set([...this.series.values(), ...this.attachments.values()].map(({ scan }) => scan));
    const unused = [...this.scans].filter((scan) => !used.has(scan));
    for (const scan of unused) this.scans.delete(scan);
    await Promise.all(unused.map((scan) => scan.dispose()));
  }
}
