import { Button } from '@mui/material';
import { useState } from 'react';
import { open } from '@renderer/case/opening';
import { FileBrowser } from '@renderer/panels/file-browser';
import { closeDialog } from '@renderer/state/app';
import { DialogFrame } from '@renderer/ui/named-dialog';

export function OpenDialog() {
  const [path, setPath] = useState('');
  const accept = (): void => {
    if (!path) return;
    closeDialog();
    void open([path]);
  };
  const button = (
    <Button variant="contained" disabled={!path} onClick={accept}>
      Open this path
    </Button>
  );
  return (
    <DialogFrame title="Open a folder, file or zip" actions={button}>
      <FileBrowser path={path} onPath={setPath} onAccept={accept} />
    </DialogFrame>
  );
}
