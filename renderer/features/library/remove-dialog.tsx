import { Button, Dialog, DialogActions, DialogContent, DialogTitle, Stack, Typography } from '@mui/material';
import { removeFromLibrary } from '@core/api/library';
import type { LibraryStudy } from '@core/library/study';
import { displayName } from '@core/study/series';
import { call } from '@renderer/api';
import { caseOf } from '@renderer/case/store';
import { useMask } from '@renderer/state/identity';
import { reportError } from '@renderer/state/messages';
import { shownStudy } from './shown';
import { refresh } from './state';

export function RemoveDialog({ study, onClose }: { study: LibraryStudy; onClose(): void }) {
  const { patientName, date, description } = shownStudy(study, useMask());
  const inUse = study.copied && caseOf(study.studyId).id !== '';
  const remove = (): void => {
    onClose();
    call(removeFromLibrary, { studyId: study.studyId })
      .catch(reportError)
      .finally(() => void refresh());
  };
  return (
    <Dialog open onClose={onClose} maxWidth="xs">
      <DialogTitle>Remove this study from the library?</DialogTitle>
      <DialogContent dividers>
        <Stack spacing={1}>
          <Typography sx={{ fontWeight: 600 }}>
            {[displayName(patientName), date, description].filter(Boolean).join(' · ')}
          </Typography>
          {study.copied && (
            <Typography color="warning">Halftone’s copy of its files is deleted, and that cannot be undone.</Typography>
          )}
          {study.folders.length > Number(study.copied) && (
            <Typography>Its files in your folders stay. Add the folder again to list it again.</Typography>
          )}
          {study.hasWork && <Typography>Your saved work stays, and is there when the study is next opened.</Typography>}
          {inUse && <Typography>It is open. Close it first.</Typography>}
        </Stack>
      </DialogContent>
      <DialogActions>
        <Button autoFocus onClick={onClose}>
          Keep it
        </Button>
        <Button variant="contained" color={study.copied ? 'warning' : 'primary'} disabled={inUse} onClick={remove}>
          {study.copied ? 'Delete the copy' : 'Remove it'}
        </Button>
      </DialogActions>
    </Dialog>
  );
}
