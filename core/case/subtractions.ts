import type { SeriesInfo } from '../study/series';
import { get, put, remove, seriesOf, type Case } from './case';
import { activate, showInViewport } from './layout';
import { changePosition, positionOf } from './position';
import { changeScreen, screenOf } from './screen';

export const canSubtract = ({ timepoints, layout, format }: SeriesInfo): boolean =>
  timepoints > 1 && layout.type !== 'rgba' && format !== 'derived';

/** Chooses the time point to subtract from a series, or none. */
export const subtract = (doc: Case, seriesId: string, time: number | null): Case =>
  time === null
    ? remove(doc, 'subtraction', seriesId)
    : put(doc, 'subtraction', seriesId, [seriesId], { seriesId, time });

/** The time point that the case wants subtracted, while the series has it. */
export function wantedSubtraction(doc: Case, info: SeriesInfo): number | null {
  const time = get(doc, 'subtraction', info.id)?.time;
  return time !== undefined && time < info.timepoints && canSubtract(info) ? time : null;
}

/** The derived series that shows a series' subtraction, once the host has made it. */
export const subtractionOf = ({ series }: Case, seriesId: string): SeriesInfo | undefined =>
  series.find(({ subtraction }) => subtraction?.seriesId === seriesId);

/** Puts one of a series and its subtraction where the other is on the screen, at the same place and time. */
export function showInstead(before: Case, fromId: string, toId: string): Case {
  const [from, to, screen] = [seriesOf(before, fromId), seriesOf(before, toId), screenOf(before)];
  if (!from || !to) return before;
  let doc = before;
  for (const [index, key] of screen.viewports.entries()) {
    if (key?.seriesId !== fromId) continue;
    doc = showInViewport(doc, index, toId, key.plane);
    const position = positionOf(before, from, key.group);
    // The subtracted time point is zero throughout, so its neighbour is shown.
    const isBlank = position.time === to.subtraction?.time;
    const time = isBlank ? position.time + (position.time + 1 < to.timepoints ? 1 : -1) : position.time;
    doc = changePosition(doc, to, screenOf(doc).viewports[index]!.group, { ...position, time });
  }
  const { key } = screen.compare;
  return changeScreen(activate(doc, screen.active), {
    focusId: screen.focusId === fromId ? toId : screen.focusId,
    ...(key?.seriesId === fromId && { compare: { ...screen.compare, key: { ...key, seriesId: toId } } }),
  });
}
