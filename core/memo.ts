/** Remembers the last result for each first argument, for as long as the other arguments stay the same objects. */
export function memoize<First extends object, Rest extends unknown[], Result>(
  compute: (first: First, ...rest: Rest) => Result,
): (first: First, ...rest: Rest) => Result {
  const known = new WeakMap<First, { rest: Rest; result: Result }>();
  return (first, ...rest) => {
    const last = known.get(first);
    if (last?.rest.every((argument, n) => argument === rest[n])) return last.result;
    const result = compute(first, ...rest);
    known.set(first, { rest, result });
    return result;
  };
}

/** Whether two pieces of plain data are equal but for rounding. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a === 'number' && typeof b === 'number')
    return Math.abs(a - b) <= 1e-12 * Math.max(Math.abs(a), Math.abs(b));
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  const [first, second] = [a, b] as Record<string, unknown>[];
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, n) => isSame(item, b[n]));
  for (const key in first) if (!isSame(first[key], second[key])) return false;
  for (const key in second) if (!(key in first) && second[key] !== undefined) return false;
  return true;
}

/** `next`, with the very fields of `previous` where they are the same, so that what was made of them can be kept. */
export function reusing<Value extends object>(previous: Value | undefined, next: Value): Value {
  if (!previous) return next;
  const keys = Object.keys(next) as (keyof Value)[];
  const changed = keys.filter((key) => !isSame(previous[key], next[key]));
  if (changed.length === 0) return previous;
  return { ...previous, ...Object.fromEntries(changed.map((key) => [key, next[key]])) };
}
