import { PLANES } from '../geometry/planes';
import { mainSeries } from '../hanging/match';
import { memoize } from '../memo';
import { isDocument, studyOf, type SeriesInfo } from '../study/series';
import { isVolume, ownPlane } from '../view/defaults';
import { memberOf, membersOf, put, seriesOf, timestamp, valuesOf, type Case } from './case';
import { screenSchema, type Screen, type ViewKey } from './screen-schema';

/** A volume in three planes and 3D, with the acquired one first; any other series alone. */
export function hangingOf(info: SeriesInfo | undefined): Pick<Screen, 'layout' | 'viewports' | 'active' | 'maximised'> {
  const whole = !info || (isVolume(info) && !info.localizer && !info.stack);
  const own = info && ownPlane(info);
  const others = [...PLANES, ...(info?.layout.type === 'rgba' ? [] : ['3d' as const])].filter((plane) => plane !== own);
  const side = whole ? 2 : 1;
  return {
    layout: { rows: side, columns: side, hanging: true },
    viewports:
      info && own ? [own, ...(whole ? others : [])].map((plane) => ({ seriesId: info.id, plane, group: 0 })) : [],
    active: 0,
    maximised: false,
  };
}

/** Whether a series can be shown in a plane. It may have been saved with more slices than it has now. */
export const hasPlane = (info: SeriesInfo, plane: ViewKey['plane']): boolean =>
  isVolume(info) ? plane !== '3d' || info.layout.type !== 'rgba' : plane === ownPlane(info);

const newest = memoize((screens: Screen[], series: Case['series'], attachments: Case['attachments']): Screen => {
  const open = { series, attachments };
  const saved = screens.filter(({ focusId }) => memberOf(open, focusId)).sort((a, b) => b.at - a.at)[0] as
    Screen | undefined;
  if (!saved) {
    const workspace = series.length > 0 || attachments.some(isDocument) ? 'read' : 'illustrate';
    return screenSchema.parse({
      at: 0,
      workspace,
      focusId: (mainSeries(series) ?? attachments.find(isDocument) ?? attachments.at(0))?.id ?? '',
      ...hangingOf(mainSeries(series)),
    });
  }
  const canShow = (key: ViewKey | null): boolean => {
    const info = seriesOf(open, key?.seriesId);
    return !key || (info !== undefined && hasPlane(info, key.plane));
  };
  if ([...saved.viewports, saved.compare.key].every(canShow)) return saved;
  return {
    ...saved,
    viewports: saved.viewports.map((key) => (canShow(key) ? key : null)),
    ...(saved.layout.hanging && !saved.viewports.every(canShow) && hangingOf(seriesOf(open, saved.focusId))),
    compare: { ...saved.compare, key: canShow(saved.compare.key) ? saved.compare.key : null },
  };
});

/** The screen that was left, less the series that are not open. A case that has none shows its first series. */
export const screenOf = (doc: Case): Screen => newest(valuesOf(doc, 'screen'), doc.series, doc.attachments);

export function changeScreen(doc: Case, change: Partial<Screen>): Case {
  const before = screenOf(doc);
  if (Object.entries(change).every(([name, value]) => before[name as keyof Screen] === value)) return doc;
  const screen = { ...before, ...change, at: Math.max(timestamp(), before.at + 1) };
  const studyId = studyOf(memberOf(doc, screen.focusId) ?? membersOf(doc)[0]);
  return put(doc, 'screen', studyId, [studyId], screen);
}

export function select(doc: Case, change: Screen['selected']): Case {
  const { selected } = screenOf(doc);
  const same = Object.entries(change).every(([name, id]) => selected[name as keyof typeof selected] === id);
  return same ? doc : changeScreen(doc, { selected: { ...selected, ...change } });
}

/** Read's viewports within the layout, by their place in it. */
export const viewportsOf = ({ layout, viewports }: Screen): (ViewKey | null)[] =>
  Array.from({ length: layout.rows * layout.columns }, (_, index) => viewports.at(index) ?? null);

/** The views that are on the screen now. */
export function visibleViews(doc: Case): ViewKey[] {
  const screen = screenOf(doc);
  const inRead = viewportsOf(screen).filter((_, index) => !screen.maximised || index === screen.active);
  const keys = screen.workspace === 'read' ? inRead : screen.workspace === 'compare' ? [screen.compare.key] : [];
  return keys.filter((key) => key !== null);
}
