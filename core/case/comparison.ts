// What Compare shows: one view, under a mapping for each pane.
import { memoize } from '../memo';
import { firstPanes, fullWindow, isFullRange } from '../tone/first-panes';
import type { Histogram } from '../tone/histogram';
import { localPartOf, OPERATORS, withOperator, type Mapping } from '../tone/mapping';
import { withWindow } from '../tone/windowing';
import { ownPlane } from '../view/defaults';
import { get, put, remove, seriesOf, type Case } from './case';
import { activeKey } from './layout';
import { MOST_PANES } from './parts';
import { changeScreen, hasPlane, screenOf } from './screen';
import type { Screen, ViewKey } from './screen-schema';
import { copyView, mappingKindOf, viewOf } from './views';

const panesKey = (key: ViewKey): string => `${key.seriesId} ${mappingKindOf(key)}`;

const usualPanes = memoize(firstPanes);

/** The last pane, however many there are. It starts as the operator's. */
const LAST = MOST_PANES - 1;

const NO_PANES: Mapping[] = [];

/** Each pane's mapping. The first is the one that the others are compared with. */
export function panesOf(doc: Case, key = screenOf(doc).compare.key): Mapping[] {
  const view = key && viewOf(doc, key);
  if (!view) return NO_PANES;
  const [info, known] = [seriesOf(doc, key.seriesId)!, get(doc, 'histogram', key.seriesId)];
  return get(doc, 'panes', panesKey(key)) ?? usualPanes(view.mapping, info, known?.histogram, key.plane !== '3d');
}

export const activePane = (doc: Case): number => Math.min(screenOf(doc).compare.active, panesOf(doc).length - 1);

export const changeComparison = (doc: Case, change: Partial<Screen['compare']>): Case =>
  changeScreen(doc, { compare: { ...screenOf(doc).compare, ...change } });

function setPanes(doc: Case, panes: Mapping[], key = screenOf(doc).compare.key): Case {
  return key ? put(doc, 'panes', panesKey(key), [key.seriesId], panes) : doc;
}

export const setPane = (doc: Case, index: number, mapping: Mapping): Case =>
  index < panesOf(doc).length ? setPanes(doc, panesOf(doc).with(index, mapping)) : doc;

/** With a global operator that no pane has yet. */
export function addPane(doc: Case): Case {
  const panes = panesOf(doc);
  const operator =
    OPERATORS.findLast((name) => !localPartOf({ operator: name }) && !panes.some((pane) => pane.operator === name)) ??
    'drago';
  const added = setPanes(doc, [...panes, withOperator(panes[activePane(doc)], operator)]);
  return changeComparison(added, { active: panes.length, arrangement: 'panes' });
}

function comparedHistogram(doc: Case): Histogram | undefined {
  return get(doc, 'histogram', screenOf(doc).compare.key?.seriesId ?? '')?.histogram;
}

export function showsFullRange(doc: Case): boolean {
  const [first, histogram] = [panesOf(doc).at(0), comparedHistogram(doc)];
  return first?.operator === 'linear' && histogram !== undefined && isFullRange(first, histogram);
}

/** The first pane goes to all the values, or back to the window that it started with. */
export function toggleFullRange(doc: Case): Case {
  const [key, histogram, [first]] = [screenOf(doc).compare.key, comparedHistogram(doc), panesOf(doc)];
  if (!key || !histogram) return doc;
  const { window } = showsFullRange(doc)
    ? panesOf(remove(doc, 'panes', panesKey(key)))[0]
    : { window: fullWindow(first, histogram) };
  return setPane(doc, 0, withWindow(first, window));
}

export const removePane = (doc: Case): Case => setPanes(doc, panesOf(doc).toSpliced(activePane(doc), 1));

/** Goes to Compare with one of its own views. */
export function showCompared(doc: Case, key: ViewKey): Case {
  const same = screenOf(doc).compare.key?.seriesId === key.seriesId;
  const shown = changeComparison(
    doc,
    same ? { key } : { key, active: LAST, arrangement: 'panes', regionId: '', againstId: '' },
  );
  return changeScreen(shown, { workspace: 'compare', focusId: key.seriesId });
}

/** Takes over a view of Read as it stands. With `afresh` it drops the series' panes for those that it starts with. */
export function compareView(doc: Case, from: ViewKey, afresh: boolean): Case {
  const key = { seriesId: from.seriesId, plane: from.plane, group: 'compare' as const };
  const shown = showCompared(copyView(doc, from, key, false), key);
  return afresh
    ? changeComparison(remove(shown, 'panes', panesKey(key)), { active: LAST, arrangement: 'panes' })
    : shown;
}

/** A series as it was last compared or, the first time, as Read has it. */
export function compareSeries(doc: Case, seriesId: string): Case {
  const [info, shown] = [seriesOf(doc, seriesId), screenOf(doc).compare.key];
  if (!info) return doc;
  const key = {
    seriesId,
    plane: shown && hasPlane(info, shown.plane) ? shown.plane : ownPlane(info),
    group: 'compare' as const,
  };
  const known =
    shown?.seriesId === seriesId ||
    (['position', 'camera', 'rendering'] as const).some((part) =>
      [...doc.work[part].keys()].some((name) => name.startsWith(seriesId) && name.endsWith(key.group)),
    );
  return known ? showCompared(doc, key) : compareView(doc, { ...key, group: 0 }, false);
}

/** Coming from elsewhere with another series there, the user means that one. */
export function enterCompare(doc: Case): Case {
  const [{ focusId, compare }, inRead] = [screenOf(doc), activeKey(doc)];
  if (compare.key?.seriesId === focusId) return doc;
  return inRead?.seriesId === focusId ? compareView(doc, inRead, false) : compareSeries(doc, focusId);
}

/** Another plane of the same series keeps the mappings, unless it has its own. */
export function comparePlane(doc: Case, plane: ViewKey['plane']): Case {
  const old = screenOf(doc).compare.key;
  if (!old) return doc;
  const key = { ...old, plane };
  const carried = get(doc, 'panes', panesKey(old));
  return showCompared(carried && !get(doc, 'panes', panesKey(key)) ? setPanes(doc, carried, key) : doc, key);
}
