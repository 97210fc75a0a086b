import { z } from 'zod';
import type { Rigid } from '../geometry/rigid';
import { isVolume } from '../view/defaults';
import type { SeriesInfo } from '../study/series';
import { defineCall } from './call';

export interface AutomaticFit {
  /** From the fixed series' patient space to the moving one's. */
  transform: Rigid;
  /** The median distance, in millimetres, by which parts of the overlap would move if each were fitted alone. */
  misfit: number;
  /** The share of the smaller body that lies within the other volume. */
  overlap: number;
  poor: boolean;
}

export const registerSeries = defineCall<AutomaticFit>()(
  'register/rigid',
  z.object({ fixedId: z.string(), movingId: z.string(), fixedTime: z.int().min(0), movingTime: z.int().min(0) }),
  { job: true },
);

/** Why a series cannot be registered by its voxels, if it cannot. */
export function registrationObstacle(info: SeriesInfo): string | null {
  if (!isVolume(info) || Math.min(...info.layout.grid.dimensions) < 4) return 'it is no volume of four or more slices';
  if (info.layout.type === 'rgba') return 'it is in colour';
  return info.calibration === 'none' ? 'it has no spacing in millimetres' : null;
}

export function fitText({ misfit, overlap, poor }: Omit<AutomaticFit, 'transform'>): string {
  const off = poor ? `${Math.floor(misfit)} mm or more` : `${Math.max(1, Math.ceil(misfit))} mm or less`;
  const facts = `${Math.round(100 * overlap)}% of the smaller body overlaps, and half of that is off by ${off}`;
  return poor ? `The fit is poor: ${facts}. The series may show other anatomy, or another posture.` : `${facts}.`;
}
