import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

let collect: (() => void) | undefined;

/** Frees this thread's dead arrays now. The engine goes by its heap, which stays small while they pile up outside it. */
export function collectGarbage(): void {
  if (!collect) setFlagsFromString('--expose-gc');
  (collect ??= runInNewContext('gc') as () => void)();
}

/** Milliseconds. A shorter step leaves too little behind to be worth a collection. */
const WORTH_COLLECTING = 40;

/** Runs a step of a long task, and frees its working arrays. The allocator keeps for good whatever once piled up. */
export function tidily<Result>(step: () => Result): Result {
  const start = performance.now();
  const result = step();
  if (performance.now() - start > WORTH_COLLECTING) collectGarbage();
  return result;
}
