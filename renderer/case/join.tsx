import { Button, Typography } from '@mui/material';
import { create } from 'zustand';
import { patientsOf, timestamp, type Case } from '@core/case/case';
import { patientText } from '@core/study/series';
import { Identifying } from '@renderer/panels/identifying';
import { closeDialog, showDialog, useApp } from '@renderer/state/app';
import { useIdentityHidden } from '@renderer/state/identity';
import { DialogFrame } from '@renderer/ui/named-dialog';
import { activeCase, casebook, caseOf, isDatabase, useCases } from './store';

const useQuestion = create<{ names: string[]; agree(): void }>(() => ({ names: [], agree() {} }));

function askUser(docs: Case[]): Promise<boolean> {
  return new Promise((answer) => {
    useQuestion.setState({ names: docs.flatMap(patientsOf).map(patientText), agree: () => answer(true) });
    showDialog('join');
    const stop = useApp.subscribe(({ dialog }) => dialog !== 'join' && (stop(), answer(false)));
  });
}

/**
 * Brings the record that holds `guestId` into the case that holds `id`, if it is not there. Where both name a patient,
 * the user is asked. It gives the gesture under which further edits are the same step, or null if the user declines.
 */
export async function bringInto(id: string, guestId: string, name: string): Promise<string | null> {
  const [host, guest, gesture] = [caseOf(id), caseOf(guestId), String(timestamp())];
  const bothNamed = host !== guest && [host, guest].every((doc) => patientsOf(doc).length > 0);
  if (bothNamed && !(await askUser([host, guest]))) return null;
  casebook.join(id, guestId, { name, gesture });
  return caseOf(id) === caseOf(guestId) ? gesture : null;
}

/** The open cases that could be brought into one. */
export const otherCases = (doc = activeCase()): Case[] =>
  useCases.getState().cases.filter((other) => other !== doc && !isDatabase(other));

export function JoinDialog() {
  const { names, agree } = useQuestion();
  // Nobody can answer without seeing the names.
  const hidden = useIdentityHidden();
  const join = (
    <Button variant="contained" color="warning" disabled={hidden} onClick={() => (agree(), closeDialog())}>
      They are one patient
    </Button>
  );
  return (
    <DialogFrame title="Are these records of the same patient?" width="xs" actions={join}>
      <Identifying what="This question">
        {names.map((name, n) => (
          <Typography key={n} gutterBottom sx={{ fontWeight: 600, fontSize: 13, overflowWrap: 'anywhere' }}>
            {name}
          </Typography>
        ))}
      </Identifying>
      <Typography>
        If you join them, contours and surfaces of one can be drawn on the other. Every view and sheet will show both
        names. The Work menu separates them again.
      </Typography>
    </DialogFrame>
  );
}
