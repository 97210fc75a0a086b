import type { Annotation } from '@core/annotations/annotation';
import { regionStatistics, type RegionStatistics } from '@core/annotations/region-statistics';
import { SHAPES } from '@core/annotations/shapes';
import { sliceSourceOf, type Slab } from '@main/study/read-around';
import type { TaskContext } from '@main/workers/tasks';

export default function countRegion(
  { annotation, slab }: { annotation: Annotation; slab: Slab },
  context: TaskContext,
): RegionStatistics | null {
  const steps = regionStatistics(SHAPES[annotation.kind].region!(annotation), sliceSourceOf(slab));
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    context.throwIfCancelled();
  }
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'count-region': typeof countRegion;
  }
}
