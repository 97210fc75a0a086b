import { Box, Button } from '@mui/material';
import { memo, useDeferredValue, useEffect, useMemo, useRef, type KeyboardEvent } from 'react';
import { LIST_ORDERS, searchCases, seriesCount, sortCases, type ListedCase } from '@core/study/listing';
import { useCases } from '@renderer/case/store';
import { CommandButtons } from '@renderer/commands/controls';
import { useAsTarget } from '@renderer/commands/registry';
import { showDialog } from '@renderer/state/app';
import { Choice } from '@renderer/ui/choice';
import { Input } from '@renderer/ui/fields';
import { Hint } from '@renderer/ui/section';
import { Slot } from '@renderer/views/slots';
import { CaseItem, holds } from './case-item';
import { setSearch, setUnfolded, studyList, useList } from './state';
import { useListedCases } from './use-listed-cases';
import { rowsIn, useRowKeys } from './use-row-keys';

/** With more series than this in the list, patients start folded. */
const MOST_UNFOLDED = 40;

interface Props {
  /** The series, or the attachment, that has the focus. */
  current: string;
  onChoose(id: string): void;
}

const caseHolding = (cases: ListedCase[], id: string): ListedCase | undefined =>
  cases.find(({ studies }) => studies.some((study) => holds(study, id)));

function SkippedButton() {
  const skipped = useCases((state) => state.skipped);
  if (skipped.length === 0) return null;
  return (
    <Button
      color={skipped.every(({ harmless }) => harmless) ? 'inherit' : 'warning'}
      onClick={() => showDialog('skipped')}
      sx={{ m: 0.5 }}
    >
      {skipped.length === 1 ? '1 file was skipped' : `${skipped.length} files were skipped`}
    </Button>
  );
}

/** The cases: patients, their studies, and the series in each. */
export const SeriesList = memo(function SeriesList({ current, onChoose }: Props) {
  const all = useListedCases();
  const { search, order, folds, searchFolds } = useList();
  const wanted = useDeferredValue(search);
  const found = useMemo(() => sortCases(searchCases(all, wanted), order), [all, wanted, order]);
  const short = found.length === 1 || found.reduce((sum, listed) => sum + seriesCount(listed), 0) <= MOST_UNFOLDED;
  const shownId = caseHolding(all, current)?.id;
  // It stays unfolded once another is shown, so that no row moves under the pointer.
  useEffect(() => {
    if (shownId) useList.setState((state) => ({ folds: { ...state.folds, [shownId]: true } }));
  }, [shownId]);

  const field = useRef<HTMLInputElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const anyUnfolded = found.some(({ id }) => (search ? searchFolds : folds)[id] ?? short);
  useAsTarget(studyList, {
    anyUnfolded,
    focusSearch: () => (field.current?.focus(), field.current?.select()),
    toggleAll: () =>
      setUnfolded(
        found.map(({ id }) => id),
        !anyUnfolded,
      ),
  });
  const onSearchKey = (event: KeyboardEvent): void => {
    if (!['ArrowDown', 'Enter'].includes(event.key) || !list.current) return;
    event.preventDefault();
    rowsIn(list.current).at(0)?.focus();
  };
  return (
    <Box
      component="nav"
      aria-label="Series"
      sx={{
        width: 208,
        flex: 'none',
        display: 'flex',
        flexDirection: 'column',
        bgcolor: 'background.paper',
        borderRight: 1,
        borderColor: 'divider',
      }}
    >
      <Box sx={{ p: 0.5, display: 'grid', gap: 0.5, borderBottom: 1, borderColor: 'divider' }}>
        <Input
          ref={field}
          type="search"
          aria-label="Search the study list"
          placeholder="Name, ID, date or series"
          autoComplete="off"
          spellCheck={false}
          value={search}
          onChange={(event) => setSearch(event.target.value)}
          onKeyDown={onSearchKey}
        />
        {all.length > 1 && (
          <Box sx={{ display: 'grid', gridTemplateColumns: '1fr auto', gap: 0.5 }}>
            <Choice
              bare
              label="Order of the patients"
              value={order}
              options={LIST_ORDERS}
              onChange={(chosen) => useList.setState({ order: chosen })}
            />
            <CommandButtons place="study list" />
          </Box>
        )}
        {wanted && (
          <Box role="status" sx={{ px: 0.5 }}>
            <Hint>{found.length > 0 ? `${found.length} of ${all.length} patients` : 'Nothing matches.'}</Hint>
          </Box>
        )}
      </Box>
      <Box ref={list} {...useRowKeys()} sx={{ flex: 1, overflow: 'hidden auto' }}>
        {found.map((listed) => (
          <CaseItem
            key={listed.id}
            listed={listed}
            startsUnfolded={short}
            current={listed.id === shownId ? current : undefined}
            onChoose={onChoose}
          />
        ))}
      </Box>
      <Slot name="UnderSeries" props={{}} />
      <SkippedButton />
    </Box>
  );
});
