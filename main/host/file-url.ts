import { fileURLToPath } from 'node:url';

/** File managers on Linux pass URLs. One that names no local file stays as it is, and is reported as not found. */
export function pathOf(argument: string): string {
  try {
    return /^file:\/\//i.test(argument) ? fileURLToPath(argument) : argument;
  } catch {
    return argument;
  }
}
