import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '@core/errors';
import { pathOf } from '@main/host/file-url';

/** Makes paths absolute. A mistyped one is reported in the terminal, before any window opens. */
export function existingPaths(given: string[]): string[] {
  const paths = given.map(pathOf);
  const missing = paths.find((item) => !fs.existsSync(item));
  if (missing !== undefined) throw new InputError(`${missing}: there is no such file or folder.`);
  return paths.map((item) => path.resolve(item));
}
