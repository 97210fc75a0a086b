import { create } from 'zustand';
import { seriesOf, type Case } from '@core/case/case';
import { shownFrame } from '@core/case/scenes';
import { screenOf } from '@core/case/screen';
import { frameOf } from '@core/illustration/scene';
import type { SeriesInfo } from '@core/study/series';
import { isVolume } from '@core/view/defaults';

/** These slices have a crosshair of their own, so that the pointer does not move Read's. Read's groups end before this one. */
export const GROUP = 9;

export const useChecking = create<{ shown: boolean }>(() => ({ shown: true }));

/** The series that the illustration is checked against: the chosen one, or else the first volume in its frame. */
export function checkedSeries(doc: Case): SeriesInfo | undefined {
  const focus = seriesOf(doc, screenOf(doc).focusId);
  return [...(focus ? [focus] : []), ...doc.series].find((info) => isVolume(info) && frameOf(info) === shownFrame(doc));
}
