import { plainWords } from '../study/listing';
import type { PatientRecord } from './study';

const wordsOf = (name: string): string[] => plainWords(name.split('=').find(Boolean) ?? '');

/** The same for a name whatever its case, accents, punctuation and order. */
export const nameKey = (name: string): string => wordsOf(name).sort().join(' ');

/** The same for an ID whatever its case, punctuation and leading zeros. */
export const idKey = (id: string): string =>
  wordsOf(id)
    .join('')
    .replace(/^0+(?=.)/, '');

/** One letter more, fewer or other. */
function nearlyEqual(a: string, b: string): boolean {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const [restA, restB] = [a.slice(same), b.slice(same)];
  return (
    Math.min(a.length, b.length) >= 4 &&
    [restB, restB.slice(1)].some((rest) => rest === restA || rest === restA.slice(1))
  );
}

/** Null where nothing suggests one person. `doubt` says how the two records differ, and is null where they do not. */
export function matchOf(own: PatientRecord, other: PatientRecord): { doubt: string | null } | null {
  const differ = (key: 'birthDate' | 'sex'): boolean => !!own[key] && !!other[key] && own[key] !== other[key];
  if (own.patientKey === other.patientKey) {
    const conflict = differ('birthDate') ? 'birth date' : differ('sex') ? 'sex' : null;
    return { doubt: conflict && `The same name and ID, but another ${conflict}` };
  }
  const equal = (key: (text: string) => string, a: string, b: string): boolean => key(a) !== '' && key(a) === key(b);
  const sameName = equal(nameKey, own.patientName, other.patientName);
  if (equal(idKey, own.patientId, other.patientId))
    return { doubt: sameName ? 'The name or the ID is written differently' : 'The same ID, but another name' };
  if (differ('birthDate')) return null;
  if (sameName) return { doubt: 'The same name, but another ID' };
  // One word may be a common given name, or all that is left of a name after a marriage.
  const shared = wordsOf(own.patientName).some((a) =>
    wordsOf(other.patientName).some((b) => nearlyEqual(a, b) || (a === b && a.length > 1)),
  );
  return own.birthDate && own.birthDate === other.birthDate && shared
    ? { doubt: 'The same birth date and a similar name, but another ID' }
    : null;
}
