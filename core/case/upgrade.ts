// Work from release 0.1.0, which had no cases. Its items are those without anchors.
import type { Cell } from '../print/sheet';
import type { Member } from '../study/series';
import { tintedIn } from '../view/contents';
import { textsIn } from './anchors';
import { allItems, memberOf, membersOf, put, type Case, type Item } from './case';
import { contentsOf } from './contents';
import type { ValueOf } from './parts';

type Open = Pick<Case, 'series' | 'attachments'>;

const isLoneMesh = ({ part, value }: Item): boolean =>
  part === 'scene-object' && (value as ValueOf<'scene-object'>).frame === '';

/** There the user put two records together by fusing them, or by adding a file to a scene. Lone meshes shared one scene. */
export function impliedJoins(open: Open, items: Item[]): [host: Member, guest: Member][] {
  const old = items.filter(({ anchors, about }) => !anchors && about.every((id) => memberOf(open, id)));
  const loneMeshes = old.filter(isLoneMesh).flatMap(({ about }) => about);
  const pairs = old.flatMap((item) => {
    const host = memberOf(open, isLoneMesh(item) ? loneMeshes[0] : item.about[0])!;
    const named = textsIn([item.about, item.value]);
    const guests = membersOf(open).filter(({ id, patientKey }) => named.has(id) && patientKey !== host.patientKey);
    return guests.map((guest): [Member, Member] => [host, guest]);
  });
  return [...new Map(pairs.map((pair) => [pair.map(({ patientKey }) => patientKey).join(), pair])).values()];
}

function isLiveCell({ part, value }: Item): boolean {
  return part === 'sheet-cell' && (value as Cell).subject.kind === 'view' && !(value as Cell).contents;
}

/** Its cells drew their cut and their embedded geometry as at print time, and no tints. They keep what they would draw now. */
function frozen(doc: Case, cell: Cell): Cell | undefined {
  if (cell.subject.kind === 'scene') return memberOf(doc, cell.subject.seriesId) && cell;
  const { view } = cell.subject;
  if (![view, view.fusion ?? view].every(({ seriesId }) => memberOf(doc, seriesId))) return undefined;
  const contents = contentsOf(doc, view);
  const tinted = tintedIn(view, contents);
  return { ...cell, contents: { ...contents, segments: contents.segments.filter((one) => !tinted.includes(one)) } };
}

/** Gives each such item its anchors, once its series are open. */
export function upgrade(doc: Case): Case {
  return allItems(doc)
    .filter((item) => (!item.anchors || isLiveCell(item)) && !item.problem)
    .reduce((some, { part, key, about, value }) => {
      const next = part === 'sheet-cell' ? frozen(doc, value as Cell) : value;
      return next ? put(some, part, key, about, next as never) : some;
    }, doc);
}
