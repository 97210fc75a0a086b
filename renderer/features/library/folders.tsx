import ForgetIcon from '@mui/icons-material/Close';
import { Box, Button, Dialog, DialogActions, DialogContent, DialogTitle, Stack } from '@mui/material';
import { useState } from 'react';
import { forgetFolder } from '@core/api/library';
import type { LibraryFolder } from '@core/library/study';
import { counted } from '@core/text';
import { call } from '@renderer/api';
import { FolderField } from '@renderer/panels/folder-field';
import { useIdentityHidden } from '@renderer/state/identity';
import { reportError } from '@renderer/state/messages';
import { Hint, Row } from '@renderer/ui/section';
import { ToolButton } from '@renderer/ui/tool-button';
import { add, refresh, rescan, useLibrary } from './state';

const WAYS = {
  add: {
    title: 'Add a folder',
    accept: 'Add this folder',
    hint: 'Its studies are listed where they lie, and its files are only read.',
  },
  copy: {
    title: 'Copy in a disc or zip',
    accept: 'Copy this path',
    hint: 'Its DICOM files are copied, so the disc or zip is not needed again.',
  },
};
type Way = keyof typeof WAYS;

function AddDialog({ way, onClose }: { way: Way; onClose(): void }) {
  const [path, setPath] = useState('');
  const { title, accept, hint } = WAYS[way];
  const onAccept = (): void => {
    if (!path) return;
    onClose();
    void add(path, way === 'copy');
  };
  return (
    <Dialog open onClose={onClose} maxWidth="sm">
      <DialogTitle>{title}</DialogTitle>
      <DialogContent dividers sx={{ display: 'grid', gap: 1 }}>
        <div>{hint}</div>
        <FolderField path={path} onPath={setPath} onAccept={onAccept} files={way === 'copy'} />
      </DialogContent>
      <DialogActions>
        <Button onClick={onClose}>Close</Button>
        <Button variant="contained" disabled={!path} onClick={onAccept}>
          {accept}
        </Button>
      </DialogActions>
    </Dialog>
  );
}

function Folder({ folder: { path, copies, missing, studies }, number }: { folder: LibraryFolder; number: number }) {
  const hidden = useIdentityHidden();
  const name = copies ? 'Halftone’s copies' : hidden ? `Folder ${number}` : path;
  const forget = (): void => void call(forgetFolder, { path }).then(refresh, reportError);
  return (
    <Box component="li" sx={{ display: 'flex', alignItems: 'center', gap: 1, minHeight: 28 }}>
      <Box sx={{ flex: 1, overflowWrap: 'anywhere' }}>{name}</Box>
      <Hint warning={missing}>{`${missing ? 'Missing · ' : ''}${counted(studies, 'study', 'studies')}`}</Hint>
      {copies ? (
        <Box sx={{ width: 28 }} />
      ) : (
        <ToolButton label={`Stop listing ${name}`} icon={<ForgetIcon />} onClick={forget} />
      )}
    </Box>
  );
}

/** The ways into the library, and on request the folders that it lists. */
export function Folders() {
  const folders = useLibrary((state) => state.folders);
  const [way, setWay] = useState<Way | null>(null);
  const [listed, setListed] = useState(false);
  const missing = folders.filter((folder) => folder.missing).length;
  return (
    <Stack spacing={0.5}>
      <Row>
        {(Object.keys(WAYS) as Way[]).map((one) => (
          <Button key={one} variant="outlined" onClick={() => setWay(one)}>
            {WAYS[one].title}…
          </Button>
        ))}
        {folders.length > 0 && (
          <Button color={missing > 0 ? 'warning' : 'primary'} aria-expanded={listed} onClick={() => setListed(!listed)}>
            {missing > 0 ? `Folders (${missing} missing)` : 'Folders'}
          </Button>
        )}
      </Row>
      {listed && folders.length > 0 && (
        <Box sx={{ border: 1, borderColor: 'divider', borderRadius: 1, px: 1, py: 0.5 }}>
          <Box component="ul" aria-label="The library’s folders" sx={{ m: 0, p: 0, maxHeight: 150, overflow: 'auto' }}>
            {folders.map((folder, n) => (
              <Folder key={folder.path} folder={folder} number={n + 1} />
            ))}
          </Box>
          <Button onClick={() => void rescan(false)}>Look for changes</Button>
          <Button onClick={() => void rescan(true)}>Make the index anew</Button>
        </Box>
      )}
      {way && <AddDialog way={way} onClose={() => setWay(null)} />}
    </Stack>
  );
}
