import { Alert, Box, Typography } from '@mui/material';
import { useEffect } from 'react';
import { useApp } from '@renderer/state/app';
import { Folders } from './folders';
import { rescanQuietly, useLibrary } from './state';
import { StudyList } from './study-list';

/** On the start screen, and in a dialog while a study is open. It looks for changes whenever it comes into view, or a study arrives. */
export function Library() {
  const problem = useLibrary((state) => state.problem);
  const empty = useLibrary(({ folders }) => folders.length === 0);
  const arrivals = useApp((state) => state.arrivals);
  useEffect(() => {
    const abort = new AbortController();
    void rescanQuietly(abort.signal);
    return () => abort.abort();
  }, [arrivals]);
  return (
    <Box sx={{ flex: 1, minHeight: 0, minWidth: 0, display: 'flex', flexDirection: 'column', gap: 1 }}>
      <Folders />
      {problem && <Alert severity="error">{problem}</Alert>}
      {empty ? (
        <Typography color="textSecondary" sx={{ fontSize: 13, maxWidth: 520 }}>
          The library is empty. Add the folders in which you keep studies, or copy in a patient’s disc. You can then
          search them here, and each study that you open offers its patient’s priors.
        </Typography>
      ) : (
        <StudyList />
      )}
    </Box>
  );
}
