import { z } from 'zod';
import type { SeriesInfo } from '../study/series';
import { unitsOf, type Units } from '../view/units';

/** Which voxels count as the lesion: those at or above a share of the maximum, or a value in the voxels' own units. */
export type Cutoff = { share: number } | { value: number };

/** How a region reads PET. */
export const uptakeSettingsSchema = z.object({
  /** Whether the metabolic volume is cut at `share` of the maximum or at `suv`. */
  by: z.enum(['share', 'suv']).default('share'),
  share: z.number().gt(0).max(1).default(0.41),
  /** By lean mass where that is chosen. */
  suv: z.number().positive().default(2.5),
  lean: z.boolean().default(false),
});
export type UptakeSettings = z.infer<typeof uptakeSettingsSchema>;

export const USUAL_UPTAKE: UptakeSettings = uptakeSettingsSchema.parse({});

/** Lean-mass SUV, where the tags allow it. */
export function leanUnitsOf(info: SeriesInfo): Units | null {
  const { suv, leanMass } = info;
  if (!suv?.available || !leanMass || !('share' in leanMass)) return null;
  return { name: 'SUL', factor: unitsOf(info, true).factor * leanMass.share };
}

/** A region's units in a series, and its cutoff with the words for it. A setting that the series cannot meet gives way. */
export function uptakeRule(
  { by, share, suv, lean }: UptakeSettings,
  info: SeriesInfo,
  preferSuv: boolean,
): { units: Units; cutoff: Cutoff; cutoffText: string } {
  const leanUnits = lean ? leanUnitsOf(info) : null;
  const units = leanUnits ?? unitsOf(info, preferSuv);
  if (by === 'share' || !info.suv?.available)
    return { units, cutoff: { share }, cutoffText: `${Number((100 * share).toFixed(1))}% of max` };
  const { name, factor } = leanUnits ?? unitsOf(info, true);
  return { units, cutoff: { value: suv / factor }, cutoffText: `${suv} ${name}` };
}
