import { SerialQueue } from '../serial-queue';
import { isOfPatient, studyOf, type Member } from '../study/series';
import { Autosave, type WorkStorage } from './autosave';
import { allItems, changesBetween, memberOf, membersOf, subjectOf, timestamp, withItem } from './case';
import type { Case, Item } from './case';
import { record, travel, type Direction } from './history';
import { partOf } from './parts';
import { formCases } from './placement';
import { pinPositions } from './position';
import { reveal } from './reveal';
import { screenOf } from './screen';
import { impliedJoins, upgrade } from './upgrade';

type Open = Pick<Case, 'series' | 'attachments'>;

/** An edit with a name is a step for undo. Those of one `gesture` are one step. */
export interface EditName {
  name: string;
  gesture?: string;
}

/** Called just before and just after the cases change, with nothing in between. */
interface Hooks {
  before?(): unknown;
  after?(): unknown;
}

/** The one kind of item that is about two cases. */
function joinItem(host: Member, guest: Member, patients: boolean): Item {
  const about = [host, guest].map(studyOf);
  return {
    part: 'join',
    key: about.join(' '),
    about,
    studyId: about[0],
    anchors: {},
    added: timestamp(),
    value: { patients },
  };
}

/** The open cases. Every edit, undo, save and close goes through here. */
export class Casebook {
  cases: Case[] = [];
  private open: Open = { series: [], attachments: [] };
  private readonly autosave: Autosave;
  private readonly disk = new SerialQueue();

  constructor(
    storage: WorkStorage,
    private readonly onChange: (cases: Case[]) => void,
  ) {
    this.autosave = new Autosave(storage);
  }

  get unsaved(): Autosave['unsaved'] {
    return this.autosave.unsaved;
  }

  /** By the id of one of its series, attachments or studies. */
  caseOf(id: string | undefined): Case | undefined {
    return this.cases.find((doc) => memberOf(doc, id));
  }

  /** Edits the case that holds `id`. Work that ends after its case was closed goes nowhere. */
  edit(id: string, change: (doc: Case) => Case, named?: EditName): void {
    const before = this.caseOf(id);
    const after = before && change(before);
    if (!before || !after || after === before) return;
    const { workspace } = screenOf(before);
    const entry = named && { name: named.name, gesture: named.gesture ?? String(timestamp()), workspace };
    this.commit(before, entry ? pinPositions(record(before, after, entry)) : after);
  }

  /** Undoes or redoes in the case that holds `id`, and brings the change into view. */
  travel(id: string, direction: Direction): void {
    const before = this.caseOf(id);
    const taken = before && travel(before, direction);
    if (!taken) return;
    this.commit(before, taken.doc);
    const studyId = taken.step.changes.map((change) => subjectOf(change).studyId).at(0);
    this.edit(studyId ?? id, (doc) => reveal(doc, taken.step));
  }

  /** Brings another record into the case that holds `id`. Where both name a patient, the user must have been asked. */
  join(id: string, guestId: string, named: EditName): void {
    const [host, guest] = [this.caseOf(id), this.caseOf(guestId)];
    if (!host || !guest || host === guest) return;
    const patients = [host, guest].every((doc) => membersOf(doc).some(isOfPatient));
    const [own, other] = [memberOf(host, id)!, memberOf(guest, guestId)!];
    const item = joinItem(own, other, patients);
    this.edit(id, (doc) => withItem(doc, item, item), named);
  }

  /**
   * Opens and closes. A study joins the cases only once its work has been read, so that nothing is drawn without it. It
   * still opens where that fails, and the failure is thrown afterwards.
   */
  setOpen(open: Open, hooks?: Hooks): Promise<void> {
    return this.disk.run(() => this.read(open, (studyId) => !memberOf(this.open, studyId), true, hooks));
  }

  /** Takes in what other windows have changed or, with `all`, what was imported. */
  refresh(all = false): Promise<void> {
    return this.disk.run(() => this.read(this.open, () => true, all));
  }

  save(): Promise<void> {
    return this.disk.run(() => this.autosave.write());
  }

  private savedItems(): Item[] {
    return this.cases.flatMap(allItems).map((item) => item.saved ?? item);
  }

  private commit(before: Case, after: Case): void {
    const changes = changesBetween(before, after);
    for (const change of changes) this.autosave.note(change);
    this.cases = this.cases.map((doc) => (doc === before ? after : doc));
    const crosses = changes.some(
      (change) => subjectOf(change).part === 'join' || change.after?.about.some((id) => !memberOf(after, id)),
    );
    if (crosses) this.cases = formCases(this.open, this.savedItems(), this.cases);
    this.onChange(this.cases);
  }

  private async read(open: Open, which: (studyId: string) => boolean, all: boolean, hooks?: Hooks): Promise<void> {
    const studies = [...new Set(membersOf(open).map(studyOf))].filter(which);
    const held = this.savedItems();
    const results = await Promise.allSettled(
      studies.map((id) =>
        this.autosave.read(
          id,
          held.filter(({ studyId }) => studyId === id),
          all,
        ),
      ),
    );
    const before = this.savedItems();
    // What was computed from a series goes when it is read anew, as its voxels may have changed.
    const isStale = ({ part, about }: Item): boolean =>
      partOf(part).role === 'computed' && about.some((id) => memberOf(open, id) !== memberOf(this.open, id));
    const items = results.reduce(
      (some, result, n) =>
        result.status === 'fulfilled' ? result.value(some) : this.autosave.withWaiting(studies[n], some),
      before.filter((item) => !isStale(item)),
    );
    if (open !== this.open || items.length !== before.length || items.some((item, n) => item !== before[n])) {
      this.open = open;
      hooks?.before?.();
      this.regroup(items);
      hooks?.after?.();
    }
    const failure = results.find((result) => result.status === 'rejected');
    if (failure) throw failure.reason;
  }

  private regroup(items: Item[]): void {
    const joins = impliedJoins(this.open, items).map(([host, guest]) =>
      joinItem(host, guest, isOfPatient(host) && isOfPatient(guest)),
    );
    for (const after of joins) this.autosave.note({ after });
    this.cases = formCases(this.open, [...items, ...joins], this.cases).map((doc) => {
      const upgraded = upgrade(doc);
      for (const change of changesBetween(doc, upgraded)) this.autosave.note(change);
      return upgraded;
    });
    this.onChange(this.cases);
  }
}
