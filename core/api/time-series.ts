import { z } from 'zod';
import { annotationSchema } from '../annotations/annotation';
import type { RegionStatistics } from '../annotations/region-statistics';
import { defineCall } from './call';
import type { Catalogue } from './studies';

/** A region's statistics at each time point, as the page holds its series. Null where a slice cannot be read. */
export const getTimeCurve = defineCall<(RegionStatistics | null)[]>()('time/curve', annotationSchema, { job: true });

/** Gives a series the one derived series that has this time point subtracted or, with null, none. */
export const setSubtraction = defineCall<Catalogue>()(
  'time/subtract',
  z.object({ seriesId: z.string(), time: z.int().min(0).nullable() }),
  { job: true },
);
