import { create } from 'zustand';
import type { ListOrder } from '@core/study/listing';
import { CommandTarget } from '@renderer/commands/registry';
import { useSettings } from '@renderer/state/settings';

/** By the id of a case or a study: whether it is unfolded. Where it is absent, the list's length decides. */
type Folds = Readonly<Partial<Record<string, boolean>>>;

interface ListState {
  search: string;
  order: ListOrder;
  folds: Folds;
  /** Those made during a search, which ends with them. */
  searchFolds: Folds;
}

export const useList = create<ListState>(() => ({ search: '', order: 'name', folds: {}, searchFolds: {} }));

export const setSearch = (search: string): void => useList.setState({ search, searchFolds: {} });

export function setUnfolded(ids: string[], unfolded: boolean): void {
  const change = Object.fromEntries(ids.map((id) => [id, unfolded]));
  useList.setState(({ search, folds, searchFolds }) =>
    search ? { searchFolds: { ...searchFolds, ...change } } : { folds: { ...folds, ...change } },
  );
}

export const useUnfolded = (id: string, byDefault: boolean): boolean =>
  useList(({ search, folds, searchFolds }) => (search ? searchFolds : folds)[id] ?? byDefault);

/** What was searched for may be a name. */
useSettings.subscribe((now, before) => now.hideIdentity && !before.hideIdentity && setSearch(''));

/** The list on the screen. */
export const studyList = new CommandTarget<{ focusSearch(): void; anyUnfolded: boolean; toggleAll(): void }>();
