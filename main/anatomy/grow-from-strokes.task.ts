import { InputError } from '@core/errors';
import { worldToIndex, type Grid } from '@core/geometry/grid';
import { addScaled, distance, subtract } from '@core/geometry/vector';
import { emptyMask, union, without, type BitMask } from '@core/segment/bit-mask';
import type { Stroke } from '@core/segment/segment';
import { fillRow } from '@core/segment/spans';
import type { Volume } from '@core/volume/volume';
import type { TaskContext } from '@main/workers/tasks';
import { organFrom } from './organ';
import { singleBone } from './single-bone';
import type { Marks } from './target';
import { uptakeFrom } from './uptake';

const CONFINED = 'Much of the result ends where the images show no edge. Mark more of what lies inside and outside.';

function voxelsUnder(grid: Grid, { points }: Stroke): BitMask {
  const { slices } = emptyMask(grid);
  const indices = points.map((point) => worldToIndex(grid, point));
  indices.forEach((to, n) => {
    const from = indices[Math.max(0, n - 1)];
    const steps = Math.min(1e5, Math.max(1, Math.ceil(2 * distance(from, to))));
    for (let step = 0; step <= steps; step++) {
      const [i, j, k] = addScaled(from, subtract(to, from), step / steps).map(Math.round);
      if (j >= 0 && j < grid.dimensions[1] && k >= 0 && k < slices.length) fillRow(grid, slices, j, k, i, i);
    }
  });
  return { grid, slices };
}

/** Where strokes cross, the later one counts. */
function marksOf(grid: Grid, strokes: Stroke[]): Marks {
  return strokes.reduce(
    ({ inside, outside }, stroke) => {
      const under = voxelsUnder(grid, stroke);
      return stroke.inside
        ? { inside: union(inside, under), outside: without(outside, under) }
        : { inside: without(inside, under), outside: union(outside, under) };
    },
    { inside: emptyMask(grid), outside: emptyMask(grid) },
  );
}

interface Input {
  volume: Volume;
  strokes: Stroke[];
  /** Whether the values are a tracer's uptake, as in PET. */
  uptake: boolean;
  /** With it, one of its bones is wanted. */
  skeleton?: BitMask;
}

/** What the inside strokes lie in. It holds every voxel of them, and none of the outside ones. */
export default function growFromStrokes(
  { volume, strokes, uptake, skeleton }: Input,
  context: TaskContext,
): { mask: BitMask; notices: string[] } {
  const marks = marksOf(volume.grid, strokes);
  if (!marks.inside.slices.some(Boolean)) {
    if (strokes.some(({ inside }) => inside)) throw new InputError('no inside point lies in the volume.');
    return { mask: marks.inside, notices: [] };
  }
  if (skeleton) return { mask: singleBone(volume, skeleton, marks), notices: [] };
  const found = uptake ? uptakeFrom(volume, marks) : organFrom(volume, marks, context.throwIfCancelled);
  const mask = without(union(found.mask, marks.inside), marks.outside);
  const cut =
    'share' in found && Number.isFinite(found.share)
      ? [`The edge lies at ${Math.round(100 * Number(found.share))}% of the peak.`]
      : [];
  return { mask, notices: [...cut, ...(found.confined ? [CONFINED] : [])] };
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'grow-from-strokes': typeof growFromStrokes;
  }
}
