import type { Annotation } from '../annotations/annotation';
import type { Segment } from '../segment/segment';
import { isOfPatient, studyOf, type Member } from '../study/series';
import { regularLayout } from '../volume/regular-layout';
import { nearestVoxel } from '../volume/sample';
import { anchorsFor, maskOn, successorOf, withMoves, type Move } from './anchors';
import { allItems, memberOf, membersOf, NO_CASE, put, remove, tablesOf, type Case, type Item, type Step } from './case';
import { partOf, type ValueOf } from './parts';

type Open = Pick<Case, 'series' | 'attachments'>;

/**
 * Which case each patient record is in. A file that was laid over two patients goes to the later one only, so that it
 * cannot tie them together.
 */
function caseIds(open: Open, joins: Item[]): Map<string, string> {
  const members = membersOf(open);
  const ids = new Map(members.map(({ patientKey }) => [patientKey, patientKey]));
  const namesSomebody = (id: string): boolean =>
    members.some((member) => ids.get(member.patientKey) === id && isOfPatient(member));
  const ofPatients = (item: Item): number => Number((item.value as ValueOf<'join'>).patients);
  for (const item of joins.toSorted((a, b) => ofPatients(b) - ofPatients(a) || b.added - a.added)) {
    const [host, guest] = item.about.map((id) => ids.get(memberOf(open, id)?.patientKey ?? ''));
    if (!host || !guest || (!ofPatients(item) && namesSomebody(host) && namesSomebody(guest))) continue;
    for (const [record, id] of ids) if (id === guest) ids.set(record, host);
  }
  return ids;
}

/** An item on other series. A string says why it cannot go there. */
function moved(item: Item, moves: Map<string, Move>): Item | string {
  const { key, about, value } = withMoves({ key: item.key, about: item.about, value: item.value }, moves);
  if (item.part !== 'segment') return { ...item, key, about, value };
  const { growth, ...segment } = value as Segment;
  const mask = maskOn(regularLayout(moves.get(item.about[0])!.to.layout).grid, segment);
  return mask
    ? { ...item, key, about, value: { ...segment, ...mask } }
    : 'The slices that are open do not hold all of its voxels.';
}

/** Finds a saved item's place among a case's series. What is saved does not change until the item is edited. */
function place(saved: Item, open: Open): Item {
  const moves = new Map<string, Move>();
  for (const [id, from] of Object.entries(saved.anchors ?? {})) {
    const to = memberOf(open, id) ? undefined : successorOf(from, open.series);
    if (to) moves.set(id, { from, to });
  }
  const item = moves.size > 0 ? moved(saved, moves) : saved;
  if (typeof item === 'string') return { ...saved, problem: item, saved };
  const missing = item.about.find((id) => !memberOf(open, id));
  if (item === saved && !missing) return item;
  if (!missing) return { ...item, anchors: anchorsFor([item.about, item.value], open.series, item.anchors), saved };
  const name = saved.anchors?.[missing]?.name ?? 'a series or file';
  return { ...saved, problem: `It belongs to ${name}, which is not open here or has other images now.`, saved };
}

/**
 * Sorts what is open into cases, and gives each its studies' items and its share of the earlier cases' histories. A step
 * on a series that is no longer open is dropped.
 */
export function formCases(open: Open, items: Item[], earlier: Case[]): Case[] {
  const ids = caseIds(
    open,
    items.filter(({ part }) => part === 'join'),
  );
  return [...new Set(ids.values())].map((id) => {
    const isOwn = ({ patientKey }: Member): boolean => ids.get(patientKey) === id;
    const own = { series: open.series.filter(isOwn), attachments: open.attachments.filter(isOwn) };
    const studies = new Set(membersOf(own).map(studyOf));
    const placed = items.filter(({ studyId }) => studies.has(studyId)).map((item) => place(item, own));
    // Where two have one key, the one that was saved for this very series wins.
    placed.sort((a, b) => Number(!a.saved) - Number(!b.saved) || a.added - b.added);
    const isReachable = (item?: Item): boolean =>
      !item || (studies.has(item.studyId) && (!!item.problem || item.about.every((about) => memberOf(open, about))));
    const steps = (stack: 'past' | 'future'): Step[] =>
      earlier
        .flatMap((doc) => doc[stack])
        .filter(({ changes }) => changes.every(({ before, after }) => isReachable(before) && isReachable(after)))
        .sort((a, b) => a.at - b.at);
    return { ...NO_CASE, id, ...own, work: tablesOf(placed), past: steps('past'), future: steps('future') };
  });
}

/** The work that the user must be told of, as it is saved but not shown. */
export const unplacedWork = (doc: Case): Item[] =>
  allItems(doc).filter(({ part, problem }) => problem && partOf(part).describe);

/** Whether some work was found again by its anchors. */
export const hasMovedWork = (doc: Case): boolean =>
  allItems(doc).some(({ part, saved, problem }) => saved && !problem && partOf(part).describe);

/** The series that the user may attach an item to: those of its study that its coordinates can be meant for. */
export function seriesToAttachTo(doc: Case, item: Item): Case['series'] {
  const missing = item.about.filter((id) => !memberOf(doc, id));
  const anchor = item.anchors?.[missing[0]];
  // An item with anchors has one for each series, so what it lacks is a file.
  if (missing.length !== 1 || (item.anchors && !anchor)) return [];
  const points = item.part === 'annotation' ? (item.value as Annotation).points.slice(0, 1) : [];
  return doc.series.filter(
    (info) =>
      info.studyId === (anchor?.studyId ?? item.studyId) &&
      info.frameOfReference === (anchor ?? info).frameOfReference &&
      !item.about.includes(info.id) &&
      // Release 0.1.0 did not say whether its coordinates were the patient's or those of a stack of pictures.
      (anchor !== undefined || points.every((point) => nearestVoxel(info.layout, point))),
  );
}

/** Puts unplaced work on a series, at the same coordinates. */
export function attach(doc: Case, item: Item, to: Move['to']): Case {
  const missing = item.about.find((id) => !memberOf(doc, id))!;
  const next = moved(item, new Map([[missing, { from: item.anchors?.[missing], to }]]));
  if (typeof next === 'string') throw new Error(next);
  return put(remove(doc, item.part, item.key), next.part, next.key, next.about, next.value as never);
}
