// For a node that does not undo a URL's percent escapes: it is asked with wild cards, and its answer is sifted here.
import type { Keys } from '../peer';

export const MOST_SIFTED = 5000;

const widened = (value: string): string => value.replace(/[^\w.!~'()-]+/g, '*');

const escapedKeys = (keys: Keys): string[] =>
  Object.keys(keys).filter((key) => encodeURIComponent(keys[key]) !== keys[key]);

export const needsEscapes = (keys: Keys): boolean => escapedKeys(keys).length > 0;

export const withoutEscapes = (keys: Keys): Keys =>
  Object.fromEntries(Object.entries(keys).map(([key, value]) => [key, widened(value)]));

/** PS3.4 C.2.2.2.4. Names and descriptions match in either case. */
function wildCardPattern(key: string, value: string): RegExp {
  const source = value
    .replace(/[$()+.[\\\]^{|}]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  return new RegExp(`^${source}$`, /Name|Description/.test(key) ? 'iu' : 'u');
}

export function sift(rows: Keys[], keys: Keys): Keys[] {
  const patterns = escapedKeys(keys).map((key) => ({ key, pattern: wildCardPattern(key, keys[key]) }));
  return rows.filter((row) => patterns.every(({ key, pattern }) => pattern.test(row[key])));
}
