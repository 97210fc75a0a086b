import { changesBetween, subjectOf, timestamp, withItem, type Case, type Change, type Item, type Step } from './case';
import { partOf } from './parts';

const MOST_STEPS = 200;

export type Direction = 'undo' | 'redo';

const undoableChanges = (before: Case, after: Case): Change[] =>
  changesBetween(before, after).filter((change) => partOf(subjectOf(change).part).undoable);

const isOnSameItem = (a: Change, b: Change): boolean =>
  subjectOf(a).part === subjectOf(b).part && subjectOf(a).key === subjectOf(b).key;

function joined(earlier: Change[], later: Change[]): Change[] {
  const updated = earlier.map((first) => ({
    before: first.before,
    after: (later.find((second) => isOnSameItem(first, second)) ?? first).after,
  }));
  const others = later.filter((second) => !earlier.some((first) => isOnSameItem(first, second)));
  return [...updated, ...others].filter(({ before, after }) => before !== after);
}

/** Enters an edit in the history, as a step of its own or as more of its gesture's. */
export function record(before: Case, after: Case, entry: Pick<Step, 'name' | 'gesture' | 'workspace'>): Case {
  const changes = undoableChanges(before, after);
  if (changes.length === 0) return after;
  const last = after.past.at(-1);
  const past =
    last?.gesture === entry.gesture
      ? after.past.with(-1, { ...last, name: entry.name, changes: joined(last.changes, changes) })
      : [...after.past, { ...entry, at: timestamp(), changes }];
  return { ...after, past: past.filter((step) => step.changes.length > 0).slice(-MOST_STEPS), future: [] };
}

/** Takes a change back from an item. Fields that the change left alone, such as a scene's camera, stay as they are now. */
function reverted(now: Item | undefined, { before, after }: Change): Item | undefined {
  if (!before || !after || !now || now.value === after.value || before.problem || Array.isArray(now.value))
    return before;
  const [wanted, changed] = [before.value, after.value] as Record<string, unknown>[];
  const fields = Object.keys({ ...wanted, ...changed }).filter((name) => wanted[name] !== changed[name]);
  return {
    ...before,
    saved: undefined,
    value: { ...(now.value as object), ...Object.fromEntries(fields.map((name) => [name, wanted[name]])) },
  };
}

export const nextStep = (doc: Case, direction: Direction): Step | undefined =>
  (direction === 'undo' ? doc.past : doc.future).at(-1);

/** Takes the next step, and leaves the way back on the other stack. The step that it gives says what has changed. */
export function travel(doc: Case, direction: Direction): { doc: Case; step: Step } | undefined {
  const taken = nextStep(doc, direction);
  if (!taken) return undefined;
  const changed = taken.changes.reduce((some, change) => {
    const { part, key } = subjectOf(change);
    return withItem(some, { part, key }, reverted(some.work[part].get(key), change));
  }, doc);
  const changes = undoableChanges(doc, changed);
  // With no gesture, as nothing more may be added to it.
  const step = { ...taken, gesture: '', at: timestamp(), changes };
  const [from, to] = direction === 'undo' ? (['past', 'future'] as const) : (['future', 'past'] as const);
  return {
    doc: { ...changed, [from]: doc[from].slice(0, -1), [to]: changes.length > 0 ? [...doc[to], step] : doc[to] },
    step,
  };
}
