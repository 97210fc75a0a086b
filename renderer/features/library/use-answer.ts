import { useEffect, useEffectEvent, useState } from 'react';
import { noteProblem, useLibrary } from './state';

/** The answer to a question to the library, asked again when `key` or the library changes. Until then the last one stands. */
export function useAnswer<Answer>(
  key: string,
  ask: (signal: AbortSignal) => Promise<Answer>,
  waitMilliseconds: number,
) {
  const revision = useLibrary((state) => state.revision);
  const [answered, setAnswered] = useState<{ key: string; answer: Answer }>();
  const askNow = useEffectEvent((signal: AbortSignal) => {
    ask(signal).then((answer) => signal.aborted || setAnswered({ key, answer }), noteProblem);
  });
  useEffect(() => {
    const abort = new AbortController();
    const timer = setTimeout(() => askNow(abort.signal), waitMilliseconds);
    return () => (clearTimeout(timer), abort.abort());
  }, [key, revision, waitMilliseconds]);
  return { answer: answered?.answer, current: answered?.key === key };
}
