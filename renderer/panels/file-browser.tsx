import UpIcon from '@mui/icons-material/ArrowUpward';
import FolderIcon from '@mui/icons-material/FolderOutlined';
import FileIcon from '@mui/icons-material/InsertDriveFileOutlined';
import { Box, MenuItem, MenuList } from '@mui/material';
import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { listFolder, type FolderListing } from '@core/api/files';
import { isAbort, messageOf } from '@core/errors';
import { call } from '@renderer/api';
import { Input } from '@renderer/ui/fields';
import { Hint, Row } from '@renderer/ui/section';
import { ToolButton } from '@renderer/ui/tool-button';

/** The next chooser starts where the last one was left. */
let lastFolder: string | undefined;

interface Props {
  /** The typed path, the folder that is listed, or the file that was clicked. */
  path: string;
  onPath(path: string): void;
  /** Enter in the path field, or a second click on a file. */
  onAccept(): void;
  height?: number;
}

/** Walks the host's folders, for shells that have no dialog of the system's. */
export function FileBrowser({ path, onPath, onAccept, height = 320 }: Props) {
  const [folder, setFolder] = useState(lastFolder);
  const [listing, setListing] = useState<FolderListing | null>(null);
  const field = useRef<HTMLInputElement>(null);
  const [problem, setProblem] = useState('');
  const arrived = useEffectEvent((found: FolderListing) => {
    setListing(found);
    setProblem('');
    lastFolder = found.path;
    // What was typed before the first listing came stays, and what is typed next replaces the folder.
    if (listing || !path) flushSync(() => onPath(found.path));
    if (!listing && !path) field.current?.select();
  });
  useEffect(() => {
    const abort = new AbortController();
    call(listFolder, { path: folder }, abort).then(
      arrived,
      (error: unknown) => isAbort(error) || setProblem(messageOf(error)),
    );
    return () => abort.abort();
  }, [folder]);
  return (
    <Box sx={{ display: 'grid', gap: 1 }}>
      <Row>
        <ToolButton
          label="Up one folder"
          icon={<UpIcon />}
          disabled={!listing?.parent}
          onClick={() => setFolder(listing?.parent ?? undefined)}
        />
        <Input
          ref={field}
          aria-label="Path"
          autoFocus
          spellCheck={false}
          value={path}
          onChange={(event) => onPath(event.target.value)}
          onKeyDown={(event) => {
            if (event.key !== 'Enter') return;
            event.preventDefault();
            if (/[\\/]$/.test(path)) setFolder(path);
            else onAccept();
          }}
          sx={{ flex: 1 }}
        />
      </Row>
      <MenuList
        key={listing?.path}
        dense
        aria-label="Contents"
        autoFocusItem={folder !== undefined && document.activeElement?.tagName !== 'INPUT'}
        sx={{ height, overflow: 'auto', border: 1, borderColor: 'divider' }}
      >
        {listing?.entries.map((entry) => (
          <MenuItem
            key={entry.path}
            selected={entry.path === path}
            onClick={() =>
              entry.folder ? setFolder(entry.path) : entry.path === path ? onAccept() : onPath(entry.path)
            }
            sx={{ gap: 1, minHeight: 26 }}
          >
            {entry.folder ? (
              <FolderIcon fontSize="small" color="primary" />
            ) : (
              <FileIcon fontSize="small" color="disabled" />
            )}
            {entry.name}
          </MenuItem>
        ))}
      </MenuList>
      <Hint warning={problem !== ''}>
        {problem ||
          `${listing?.omitted ? `${listing.omitted} more are not listed. ` : ''}Type a path that ends in a slash, and press Enter, to go there.`}
      </Hint>
    </Box>
  );
}
