import type { LoadedWork } from '../api/work';
import { nameOfItem, type ItemName, type WorkItem } from '../work/format';
import type { Change, Item } from './case';
import { PART_NAMES, partOf } from './parts';

export interface WorkStorage {
  load(studyId: string, known: string[]): Promise<LoadedWork>;
  save(studyId: string, put: WorkItem[], remove: ItemName[]): Promise<void>;
  /** False for what is open but is no study. */
  isSaved(studyId: string): boolean;
  newRevision(): string;
  warn(problem: string): void;
}

const nameOf = (item: Pick<Item, 'studyId'> & ItemName): string => `${item.studyId}/${nameOfItem(item)}`;

/** Keeps items and the disk in step. It writes only what this window has changed. Its calls must not overlap. */
export class Autosave {
  /** By name: changes that are not on the disk yet. They outlast their study. */
  private readonly waiting = new Map<string, { item: Item; removed: boolean }>();
  /** By name: the revision that this window has last read or written. */
  private readonly revisions = new Map<string, string>();
  /** Items that this release cannot read, and so must not replace. */
  private readonly unreadable = new Set<string>();
  private readonly warned = new Set<string>();

  constructor(private readonly storage: WorkStorage) {}

  /** The most that would be lost if the window closed now. */
  get unsaved(): 'work' | 'display' | null {
    const roles = [...this.waiting.values()].map(({ item }) => partOf(item.part).role);
    return roles.includes('work') ? 'work' : roles.length > 0 ? 'display' : null;
  }

  note({ before, after }: Change): void {
    // Either may lie on the disk under another key than it has in the case.
    if (before) this.wait(before.saved ?? before, true);
    if (after) this.wait(after.saved ?? after, false);
  }

  /** What fails stays waiting. One study's failure does not hold back the others. */
  async write(): Promise<void> {
    const all = [...this.waiting];
    const writes = [...new Set(all.map(([, { item }]) => item.studyId))].map(async (studyId) => {
      const changes = all.filter(([, { item }]) => item.studyId === studyId);
      const put = changes.flatMap(([, { item, removed }]) => (removed ? [] : this.encode(item)));
      const remove = changes.flatMap(([, { item, removed }]) => (removed ? { part: item.part, key: item.key } : []));
      await this.storage.save(studyId, put, remove);
      for (const item of put) this.revisions.set(nameOf({ ...item, studyId }), item.revision);
      for (const [name, change] of changes) if (this.waiting.get(name) === change) this.waiting.delete(name);
    });
    const failure = (await Promise.allSettled(writes)).find((result) => result.status === 'rejected');
    if (failure) throw failure.reason;
  }

  /**
   * Reads a study, of which the window has `held`. It gives the function that brings the items up to date, which may be
   * called later: changes made until then win. A window keeps its own display, unless `all` is asked for.
   */
  async read(studyId: string, held: Item[], all: boolean): Promise<(items: Item[]) => Item[]> {
    if (!this.storage.isSaved(studyId)) return (items) => items;
    const known = held.flatMap((item) => this.revisions.get(nameOf(item)) ?? []);
    const { items, present, problems } = await this.storage.load(studyId, known);
    const more = problems.length > 1 ? ` So are ${problems.length - 1} more files there.` : '';
    if (problems.length > 0) this.warn(problems[0] + more);
    const arrived = items.flatMap((item) => this.decode(studyId, item) ?? []);
    const onDisk = new Set(present.map((name) => `${studyId}/${name}`));
    return (now) => {
      const merged = new Map(now.map((item) => [nameOf(item), item]));
      for (const [name, item] of merged) {
        const deleted = item.studyId === studyId && !onDisk.has(name) && !this.unreadable.has(name);
        if (deleted && partOf(item.part).role === 'work') merged.delete(name);
      }
      for (const item of arrived)
        if (all || partOf(item.part).role === 'work' || !merged.has(nameOf(item))) merged.set(nameOf(item), item);
      return this.withWaiting(studyId, [...merged.values()]);
    };
  }

  /** Items with a study's changes that have not been written, as after it was closed on a full disk. */
  withWaiting(studyId: string, items: Item[]): Item[] {
    const merged = new Map(items.map((item) => [nameOf(item), item]));
    for (const [name, { item, removed }] of this.waiting) {
      if (item.studyId !== studyId) continue;
      if (removed) merged.delete(name);
      else merged.set(name, item);
    }
    return [...merged.values()];
  }

  private wait(item: Item, removed: boolean): void {
    const isSaved = partOf(item.part).role !== 'computed' && this.storage.isSaved(item.studyId);
    if (isSaved && !this.unreadable.has(nameOf(item))) this.waiting.set(nameOf(item), { item, removed });
  }

  private encode({ part, key, about, anchors, added, value }: Item): WorkItem {
    const { value: json, bytes } = partOf(part).encode?.(value) ?? { value, bytes: undefined };
    const revision = this.storage.newRevision();
    return { part, key, about, anchors, added, revision, value: json, bytes: bytes?.length ? bytes : undefined };
  }

  /** A part that this release does not know stays on the disk, unread. */
  private decode(studyId: string, { key, about, anchors, added, revision, ...stored }: WorkItem): Item | undefined {
    const part = PART_NAMES.find((name) => name === stored.part);
    if (!part) return undefined;
    const name = nameOf({ studyId, part, key });
    try {
      const value = partOf(part).decode(stored.value, stored.bytes ?? new Uint8Array());
      this.revisions.set(name, revision);
      return { part, key, about, anchors, added, studyId, value };
    } catch {
      this.unreadable.add(name);
      this.warn(`Some saved work (${part}) is damaged or from a newer Halftone. It is left as it is.`);
      return undefined;
    }
  }

  private warn(problem: string): void {
    if (!this.warned.has(problem)) this.storage.warn(problem);
    this.warned.add(problem);
  }
}
