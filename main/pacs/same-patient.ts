export interface Patient {
  patientId: string;
  patientName: string;
  birthDate: string;
}

/** Each of a name's scripts, without what a node's index may have changed: case, accents and separators. */
const spellings = (name: string): string[] =>
  name
    .split('=')
    .map((group) =>
      group
        .normalize('NFKD')
        .toUpperCase()
        .replace(/[^\p{L}\p{N}]/gu, ''),
    )
    .filter(Boolean);

/**
 * The ID decides. A node's index may hold a newer name than its files, or one that has lost its script, so another
 * name alone is only `renamed`: unless there is no ID, or the dates of birth differ too.
 */
export function comparePatients(a: Patient, b: Patient): 'same' | 'renamed' | 'other' {
  if (a.patientId !== b.patientId) return 'other';
  const [first, second] = [spellings(a.patientName), spellings(b.patientName)];
  if (first.length + second.length === 0 || first.some((name) => second.includes(name))) return 'same';
  return !a.patientId || (a.birthDate && b.birthDate && a.birthDate !== b.birthDate) ? 'other' : 'renamed';
}
