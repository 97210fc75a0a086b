import { z } from 'zod';
import { NO_CUTS } from './cuts';

const versionOne = z.looseObject({ version: z.literal(1), shading: z.looseObject({}) });

/** Brings a stored scene, with or without its objects, to the present version. It is then drawn as it was. */
export function migrateScene(stored: unknown): unknown {
  const { data: old } = versionOne.safeParse(stored);
  if (!old) return stored;
  const unchanged = { interiorLines: 0, highlights: 0, edgeFilter: 'nearer', ground: 'white', equations: 'adapted' };
  return {
    ...old,
    version: 2,
    shading: { ...old.shading, ...unchanged },
    cuts: NO_CUTS,
    distinctMarks: false,
    legend: false,
  };
}
