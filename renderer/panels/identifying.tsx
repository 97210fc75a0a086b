import { Box, Button } from '@mui/material';
import type { ReactNode } from 'react';
import { useIdentityHidden } from '@renderer/state/identity';
import { setSettings } from '@renderer/state/settings';

/** Around what may name a patient and cannot be masked. `what` begins the sentence that stands in its place. */
export function Identifying({ what, children }: { what: string; children?: ReactNode }) {
  if (!useIdentityHidden()) return children;
  return (
    <Box sx={{ p: 3, m: 'auto', textAlign: 'center', color: 'text.secondary' }}>
      <p>{what} may name a patient, and the identity is hidden.</p>
      <Button variant="outlined" onClick={() => setSettings({ hideIdentity: false })}>
        Show the identity
      </Button>
    </Box>
  );
}
