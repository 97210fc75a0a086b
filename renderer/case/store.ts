import { create } from 'zustand';
import { loadWork, saveWork } from '@core/api/work';
import { memberOf, membersOf, NO_CASE, type Case } from '@core/case/case';
import { Casebook } from '@core/case/casebook';
import { screenOf } from '@core/case/screen';
import type { Screen } from '@core/case/screen-schema';
import type { SeriesInfo, Skipped } from '@core/study/series';
import { unitsOf, type Units } from '@core/view/units';
import { call } from '@renderer/api';
import { databaseOf } from '@renderer/data/databases';
import { report } from '@renderer/state/messages';

interface CasesState {
  cases: Case[];
  /** Patient keys, the one shown last first. */
  recent: string[];
  skipped: Skipped[];
}

export const useCases = create<CasesState>(() => ({ cases: [], recent: [], skipped: [] }));

/** A layer database is a case too, so that its edits can be undone, but it is no study and nothing of it is saved. */
export const casebook = new Casebook(
  {
    load: (studyId, known) => call(loadWork, { studyId, known }),
    save: (studyId, put, remove) => call(saveWork, { studyId, put, remove }, { keepalive: true }),
    isSaved: (studyId) => !databaseOf(studyId),
    newRevision: () => crypto.randomUUID(),
    warn: (problem) => report(problem, 'warning'),
  },
  (cases) => useCases.setState({ cases }),
);

export const isDatabase = ({ series }: Case): boolean => series.some(({ id }) => databaseOf(id));

/** The case that was shown last among those that pass a test. */
export function lastShown(passes: (doc: Case) => boolean): Case | undefined {
  const { cases, recent } = useCases.getState();
  const passing = cases.filter(passes);
  for (const key of recent) {
    const found = passing.find((doc) => membersOf(doc).some(({ patientKey }) => patientKey === key));
    if (found) return found;
  }
  return passing.at(0);
}

/** The one on the screen. */
export const activeCase = (): Case => lastShown(() => true) ?? NO_CASE;

/** By the id of one of its series, attachments or studies. */
export const caseOf = (id: string | undefined): Case => casebook.caseOf(id) ?? NO_CASE;

export function showCase(id: string): void {
  const key = memberOf(caseOf(id), id)?.patientKey;
  if (key) useCases.setState(({ recent }) => ({ recent: [key, ...recent.filter((other) => other !== key)] }));
}

/** Something of the active case. `pick` must give the same object for as long as that stays the same. */
export const useCase = <Picked>(pick: (doc: Case) => Picked): Picked => useCases(() => pick(activeCase()));

/** Whatever is drawn over a series, or said about it, comes through here, and so from that series' own case. */
export const useCaseOf = <Picked>(id: string | undefined, pick: (doc: Case) => Picked): Picked =>
  useCases(() => pick(caseOf(id)));

export const useScreen = <Picked>(pick: (screen: Screen) => Picked): Picked => useCase((doc) => pick(screenOf(doc)));

export const useUnits = (info: SeriesInfo): Units =>
  unitsOf(
    info,
    useCaseOf(info.id, (doc) => screenOf(doc).preferSuv),
  );

let gestures = 0;

/** Says that the user has begun something new, such as a press. Until the next, edits of one name are one step. */
export const beginGesture = (): void => void gestures++;

/** Edits the case that holds `id`. With a name it is a step for undo. Work that outlasts a press names its own `gesture`. */
export function edit(id: string, change: (doc: Case) => Case, name?: string, gesture = `${name} ${gestures}`): void {
  casebook.edit(id, change, name ? { name, gesture } : undefined);
}

/** For what takes effect at once. Work that takes time must name its case, as another may be shown by then. */
export const editActive = (change: (doc: Case) => Case, name?: string): void =>
  edit(screenOf(activeCase()).focusId, change, name);
