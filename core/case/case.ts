import { memoize } from '../memo';
import { patientsAmong, studyOf, type AttachmentInfo, type Member, type SeriesInfo } from '../study/series';
import type { Anchor } from '../work/format';
import { anchorsFor } from './anchors';
import { PART_NAMES, type PartName, type ValueOf } from './parts';
import type { WorkspaceId } from './screen-schema';

/** One piece of a case's work. It is saved, merged and undone as a whole. */
export interface Item<Value = unknown> {
  part: PartName;
  key: string;
  value: Value;
  /** The series, attachments and studies that must be in the case for it to count. */
  about: string[];
  /** The study that it is saved with. */
  studyId: string;
  anchors: Record<string, Anchor> | undefined;
  /** Items stand in this order. */
  added: number;
  /** Why it has no place in the case, if it has none. Only the list of such work sees it then. */
  problem?: string;
  /** As it is saved, where finding its place has changed it. */
  saved?: Item;
}

export interface Change {
  before?: Item;
  after?: Item;
}

/** One entry of the history. Taking it turns each item from `after` to `before`. */
export interface Step {
  /** Continues "Undo", as in `brush stroke in Tumour`. */
  name: string;
  /** Edits of one gesture, such as a drag, are one step. */
  gesture: string;
  at: number;
  workspace: WorkspaceId;
  changes: Change[];
}

export type Table<Value = unknown> = ReadonlyMap<string, Item<Value>>;

/** One patient: their open studies and all work on them. It is never changed; an edit gives another. */
export interface Case {
  /** The patient key of its first member. */
  id: string;
  series: SeriesInfo[];
  attachments: AttachmentInfo[];
  work: { readonly [Name in PartName]: Table<ValueOf<Name>> };
  past: Step[];
  future: Step[];
}

export function tablesOf(items: Item[]): Case['work'] {
  const tables = Object.fromEntries(PART_NAMES.map((name) => [name, new Map<string, Item>()]));
  for (const item of items) tables[item.part].set(item.key, item);
  return tables as unknown as Case['work'];
}

/** Stands in while nothing is open. */
export const NO_CASE: Case = { id: '', series: [], attachments: [], work: tablesOf([]), past: [], future: [] };

type Members = Pick<Case, 'series' | 'attachments'>;

export const membersOf = ({ series, attachments }: Members): Member[] => [...series, ...attachments];

/** A series or an attachment by its id, or the first of a study by the study's. */
export function memberOf({ series, attachments }: Members, id: string | undefined): Member | undefined {
  const matches = (member: Member): boolean => member.id === id || studyOf(member) === id;
  return series.find(matches) ?? attachments.find(matches);
}

export const seriesOf = ({ series }: Pick<Case, 'series'>, id: string | undefined): SeriesInfo | undefined =>
  series.find((info) => info.id === id);

const patients = memoize((series: SeriesInfo[], attachments: AttachmentInfo[]) =>
  patientsAmong([...series, ...attachments]),
);

/** One member for each patient record in it. There are several only where the user has joined them. */
export const patientsOf = ({ series, attachments }: Members): Member[] => patients(series, attachments);

export const allItems = ({ work }: Case): Item[] => PART_NAMES.flatMap((name): Item[] => [...work[name].values()]);

const placed = memoize((table: Table) =>
  [...table.values()].filter(({ problem }) => !problem).sort((a, b) => a.added - b.added),
);
const placedValues = memoize((table: Table) => placed(table).map(({ value }) => value));

export const itemsOf = <Name extends PartName>({ work }: Case, part: Name): Item<ValueOf<Name>>[] =>
  placed(work[part]) as Item<ValueOf<Name>>[];

/** In the order in which they were added. It is the same list for as long as none of them changes. */
export const valuesOf = <Name extends PartName>({ work }: Case, part: Name): ValueOf<Name>[] =>
  placedValues(work[part]) as ValueOf<Name>[];

export function get<Name extends PartName>({ work }: Case, part: Name, key = ''): ValueOf<Name> | undefined {
  const item = work[part].get(key);
  return item?.problem ? undefined : item?.value;
}

export function withItem(doc: Case, { part, key }: Pick<Item, 'part' | 'key'>, item: Item | undefined): Case {
  const table = new Map<string, Item>(doc.work[part]);
  if (item) table.set(key, item);
  else if (!table.delete(key)) return doc;
  return { ...doc, work: { ...doc.work, [part]: table } };
}

let lastTime = 0;

/** Milliseconds, and later than any given before. It orders things across windows and runs. */
export const timestamp = (): number => (lastTime = Math.max(Date.now(), lastTime + 1));

/** Adds or replaces an item. All that it is `about` must be in the case: this is what keeps work with its patient. */
export function put<Name extends PartName>(
  doc: Case,
  part: Name,
  key: string,
  about: string[],
  value: ValueOf<Name>,
): Case {
  const members = about.map((id) => memberOf(doc, id));
  if (!members[0] || members.includes(undefined)) throw new Error('A series that this needs is not open in this case.');
  const old: Item | undefined = doc.work[part].get(key);
  const anchors = anchorsFor([about, value], doc.series, old?.anchors);
  const item = { part, key, value, about, studyId: studyOf(members[0]), anchors, added: old?.added ?? timestamp() };
  return withItem(doc, item, item);
}

/** Changes some fields of an item. One that is gone stays so. */
export function update<Name extends PartName>(
  doc: Case,
  part: Name,
  key: string,
  change: Partial<ValueOf<Name>>,
): Case {
  const item = doc.work[part].get(key);
  return item && !item.problem
    ? put(doc, part, key, item.about, { ...(item.value as object), ...change } as ValueOf<Name>)
    : doc;
}

export const remove = (doc: Case, part: PartName, key: string): Case => withItem(doc, { part, key }, undefined);

export function changesBetween(before: Case, after: Case): Change[] {
  return PART_NAMES.flatMap((name): Change[] => {
    const [old, now]: Table[] = [before.work[name], after.work[name]];
    const keys = old === now ? [] : [...new Set([...old.keys(), ...now.keys()])];
    return keys.map((key) => ({ before: old.get(key), after: now.get(key) })).filter((two) => two.before !== two.after);
  });
}

export const subjectOf = ({ before, after }: Change): Item => (before ?? after)!;
