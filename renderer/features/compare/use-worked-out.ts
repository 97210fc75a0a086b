import { useEffect, useEffectEvent, useState } from 'react';
import { reportError } from '@renderer/state/messages';

/** The pictures keep up with a control, and this work follows once it rests. */
const REST_MILLISECONDS = 300;

/**
 * A result for each task, or undefined until it is there. Tasks are plain data, and are done one after the other. A result
 * lasts for as long as its task is wanted, so it is never that of other settings.
 */
export function useWorkedOut<Task, Result>(
  tasks: Task[],
  work: (task: Task, signal: AbortSignal) => Promise<Result>,
): (Result | undefined)[] {
  const [known, setKnown] = useState(new Map<string, Result>());
  const names = tasks.map((task) => JSON.stringify(task));
  const workThrough = useEffectEvent(async (signal: AbortSignal) => {
    const kept = new Map([...known].filter(([name]) => names.includes(name)));
    for (const [n, task] of tasks.entries()) {
      if (kept.has(names[n])) continue;
      kept.set(names[n], await work(task, signal));
      if (signal.aborted) return;
      setKnown(new Map(kept));
    }
  });
  const all = names.join();
  useEffect(() => {
    const done = new AbortController();
    const timer = setTimeout(() => void workThrough(done.signal).catch(reportError), REST_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      done.abort();
    };
  }, [all]);
  return names.map((name) => known.get(name));
}
