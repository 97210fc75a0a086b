import type { Annotation } from '@core/annotations/annotation';
import type { RegionStatistics } from '@core/annotations/region-statistics';
import { SHAPES } from '@core/annotations/shapes';
import { InputError } from '@core/errors';
import { isHeldAsSuv } from '@core/view/units';
import { readAround } from '@main/study/read-around';
import type { Series, Work } from '@main/study/series';

/** Reads only the region's slices, a time point after the other, so a long series needs little memory. */
export async function timeCurve(
  series: Series,
  annotation: Annotation,
  { onProgress, ...work }: Work,
): Promise<(RegionStatistics | null)[]> {
  const { info } = series;
  const region = SHAPES[annotation.kind].region?.(annotation);
  if (!region) throw new InputError('Only a region has a curve.');
  const curve: (RegionStatistics | null)[] = [];
  for (let time = 0; time < info.timepoints; time++) {
    const { slab, problems } = await readAround(series, { time, suv: isHeldAsSuv(info) }, region, 0, work);
    curve.push(problems.length > 0 ? null : await work.tasks.run('count-region', { annotation, slab }, work));
    onProgress?.((time + 1) / info.timepoints);
  }
  return curve;
}
