import { Alert, Box, Button, LinearProgress } from '@mui/material';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { isAbort, messageOf } from '@core/errors';
import { Row } from '@renderer/ui/section';

type State = { waitsFor: string } | { text: string; severity: 'error' | 'success' } | null;

interface Request {
  /** Progress with a Cancel button, and then the failure or the text that `work` has given. */
  status: ReactNode;
  start(label: string, work: (signal: AbortSignal) => Promise<string | void>): void;
  reset(): void;
}

/** One call at a time, which belongs to a dialog and ends with it. */
export function useRequest(): Request {
  const [state, setState] = useState<State>(null);
  const running = useRef<AbortController>(null);
  useEffect(() => () => running.current?.abort(), []);
  const reset = (): void => {
    running.current?.abort();
    setState(null);
  };
  const start: Request['start'] = (label, work) => {
    reset();
    const { signal } = (running.current = new AbortController());
    setState({ waitsFor: label });
    work(signal).then(
      (text) => signal.aborted || setState(text ? { text, severity: 'success' } : null),
      (error: unknown) => signal.aborted || isAbort(error) || setState({ text: messageOf(error), severity: 'error' }),
    );
  };
  const status =
    state &&
    ('text' in state ? (
      <Alert severity={state.severity} sx={{ overflowWrap: 'anywhere' }}>
        {state.text}
      </Alert>
    ) : (
      <Row>
        <Box role="status" sx={{ flex: 1 }}>
          {state.waitsFor}
          <LinearProgress aria-label={state.waitsFor} />
        </Box>
        <Button onClick={reset}>Cancel</Button>
      </Row>
    ));
  return { status, start, reset };
}
