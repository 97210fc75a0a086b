import { Box } from '@mui/material';
import type { KeyboardEvent } from 'react';
import type { LibrarySearch } from '@core/api/library';
import { useIdentityHidden } from '@renderer/state/identity';
import { Choice } from '@renderer/ui/choice';
import { Input } from '@renderer/ui/fields';
import { Row } from '@renderer/ui/section';
import { useLibrary } from './state';

const change = (part: Partial<LibrarySearch>): void =>
  useLibrary.setState(({ search }) => ({ search: { ...search, ...part } }));

/** `onLeave` is for Enter and the down arrow. */
export function SearchBar({ onLeave }: { onLeave(): void }) {
  const { search, modalities } = useLibrary();
  const hidden = useIdentityHidden();
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!['ArrowDown', 'Enter'].includes(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    onLeave();
  };
  const day = (key: 'from' | 'to', label: string) => (
    <Box component="label" sx={{ color: 'text.secondary', whiteSpace: 'nowrap' }}>
      {label}{' '}
      <Input
        type="date"
        max="9999-12-31"
        value={search[key]}
        onChange={(event) => change({ [key]: event.target.value })}
        sx={{ colorScheme: 'dark' }}
      />
    </Box>
  );
  return (
    <Row>
      <Input
        type="search"
        autoFocus
        aria-label="Search the library"
        placeholder="Name, ID, date or description"
        autoComplete="off"
        spellCheck={false}
        maxLength={200}
        value={search.text}
        onChange={(event) => change({ text: event.target.value })}
        onKeyDown={onKeyDown}
        sx={{ flex: 1, WebkitTextSecurity: hidden ? 'disc' : undefined }}
      />
      {day('from', 'From')}
      {day('to', 'To')}
      <Choice
        bare
        label="Modality"
        value={search.modality}
        options={[
          ['', 'All modalities'],
          ...[...new Set([...modalities, search.modality])].filter(Boolean).map((code) => [code, code] as const),
        ]}
        onChange={(modality) => change({ modality })}
      />
    </Row>
  );
}
