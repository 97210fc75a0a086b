import { Alert, Box, Button, LinearProgress, Paper, Stack } from '@mui/material';
import { membersOf } from '@core/case/case';
import { maskedMessage } from '@core/study/masking';
import { casebook } from '@renderer/case/store';
import { useIdentityHidden } from '@renderer/state/identity';
import { useJobs } from '@renderer/state/jobs';
import { dismiss, useMessages } from '@renderer/state/messages';

/** Running jobs and messages, over the bottom of the window. */
export function Notifications() {
  const jobs = useJobs((state) => state.jobs);
  const messages = useMessages((state) => state.messages);
  const hidden = useIdentityHidden();
  const shown = (text: string): string => (hidden ? maskedMessage(text, casebook.cases.flatMap(membersOf)) : text);
  return (
    <Stack
      component="section"
      aria-label="Notifications"
      spacing={1}
      sx={{ position: 'fixed', bottom: 16, left: '50%', translate: '-50%', width: 460, zIndex: 'snackbar' }}
    >
      {messages.map(({ text, severity }) => (
        <Alert
          key={text}
          severity={severity}
          onClose={() => dismiss(text)}
          sx={{ overflowWrap: 'anywhere', whiteSpace: 'pre-line', maxHeight: 220, border: 1 }}
        >
          {shown(text)}
        </Alert>
      ))}
      {jobs.map(({ id, label, progress, cancel }) => (
        <Paper
          key={id}
          variant="outlined"
          role="status"
          sx={{ px: 1.5, py: 0.75, display: 'flex', alignItems: 'center', gap: 1.5 }}
        >
          <Box sx={{ flex: 1, minWidth: 0 }}>
            {shown(label)}
            <LinearProgress aria-label={label} variant="determinate" value={100 * progress} sx={{ mt: 0.5 }} />
          </Box>
          <Button onClick={cancel}>Cancel</Button>
        </Paper>
      ))}
    </Stack>
  );
}
