import { memberOf } from '@core/case/case';
import { caseOf, useCases } from './store';

/** Runs work with a signal that also ends it, with an error that says why, once this series or mesh is closed. */
export async function whileOpen<Result>(
  id: string,
  signal: AbortSignal,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const closed = new AbortController();
  const look = (): void => {
    if (!memberOf(caseOf(id), id)) closed.abort(new Error('The study was closed, so the export has stopped.'));
  };
  const either = AbortSignal.any([signal, closed.signal]);
  const unsubscribe = useCases.subscribe(look);
  try {
    look();
    either.throwIfAborted();
    return await work(either);
  } catch (error) {
    // Whatever broke on the way down is not the cause.
    throw either.aborted ? either.reason : error;
  } finally {
    unsubscribe();
  }
}
