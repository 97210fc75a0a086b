import { Box, Button } from '@mui/material';
import { useRef, useState, type KeyboardEvent } from 'react';
import { searchLibrary } from '@core/api/library';
import type { LibraryStudy } from '@core/library/study';
import { counted } from '@core/text';
import { call } from '@renderer/api';
import { Hint } from '@renderer/ui/section';
import { RemoveDialog } from './remove-dialog';
import { SearchBar } from './search-bar';
import { useLibrary } from './state';
import { StudyRow } from './study-row';
import { useAnswer } from './use-answer';

const PAGE = 40;

/** Quick typing asks once. */
const TYPING_MILLISECONDS = 40;

/** The search, and the studies that it finds, the newest first. */
export function StudyList() {
  const search = useLibrary((state) => state.search);
  const [more, setMore] = useState({ search, limit: PAGE });
  const query = { ...search, limit: more.search === search ? more.limit : PAGE };
  const { answer, current } = useAnswer(
    JSON.stringify(query),
    (signal) => call(searchLibrary, query, { signal }),
    TYPING_MILLISECONDS,
  );
  const [removing, setRemoving] = useState<LibraryStudy | null>(null);
  const list = useRef<HTMLUListElement>(null);
  const step = (by: number): void => {
    const rows = [...(list.current?.querySelectorAll<HTMLElement>('[data-study]') ?? [])];
    rows.at(Math.max(0, rows.findIndex((row) => row === document.activeElement) + by))?.focus();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!['ArrowDown', 'ArrowUp'].includes(event.key)) return;
    event.preventDefault();
    step(event.key === 'ArrowDown' ? 1 : -1);
  };
  const left = answer ? answer.total - answer.studies.length : 0;
  return (
    <>
      {/* The rows of the last search are other patients'. */}
      <SearchBar onLeave={() => current && step(1)} />
      <Box role="status">
        {answer && <Hint>{answer.total > 0 ? counted(answer.total, 'study', 'studies') : 'No study matches.'}</Hint>}
      </Box>
      <Box sx={{ flex: 1, minHeight: 0, overflow: 'auto', borderTop: 1, borderColor: 'divider' }}>
        <Box
          component="ul"
          ref={list}
          aria-label="Studies in the library"
          aria-busy={!current}
          onKeyDown={onKeyDown}
          sx={{ m: 0, p: 0 }}
        >
          {answer?.studies.map((study) => (
            <StudyRow key={study.studyId} study={study} onRemove={setRemoving} />
          ))}
        </Box>
        {left > 0 && (
          <Button onClick={() => setMore({ search, limit: query.limit + 2 * PAGE })} sx={{ m: 1 }}>
            Show more ({left} left)
          </Button>
        )}
      </Box>
      {removing && <RemoveDialog study={removing} onClose={() => setRemoving(null)} />}
    </>
  );
}
