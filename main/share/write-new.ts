import fs from 'node:fs/promises';
import path from 'node:path';
import { InputError, isAbort } from '@core/errors';
import { exists, unwritable, whenReleased } from '@main/store/private-file';
import { Scratch } from '@main/study/scratch';

/**
 * Lets `write` make files or folders of these names in a folder of its own, and moves them into `parent` once they are
 * whole. Nothing is replaced, and nothing is left after a failure. `out` is what messages call the result.
 */
export async function writeNew<Result>(
  out: string,
  parent: string,
  names: string[],
  write: (staging: string) => Promise<Result>,
): Promise<Result> {
  for (const place of names.map((name) => path.join(parent, name)))
    if (await exists(place)) throw new InputError(`${place} exists, and an export replaces nothing.`);
  const scratch = new Scratch(path.join(parent, 'unfinished-export-'));
  const isNew = !(await exists(parent));
  try {
    await fs.mkdir(parent, { recursive: true });
    const staging = scratch.newPath();
    await fs.mkdir(staging);
    const result = await write(staging);
    for (const name of names) await whenReleased(() => fs.rename(path.join(staging, name), path.join(parent, name)));
    return result;
  } catch (error) {
    if (isAbort(error) || error instanceof InputError) throw error;
    throw new InputError(`${out} could not be written: ${unwritable(error)}.`);
  } finally {
    await scratch.dispose();
    // Only an empty folder can go this way.
    if (isNew) await fs.rmdir(parent).catch(() => {});
  }
}
