import { movePoint, type Rigid } from '@core/geometry/rigid';
import { nearestVoxel } from '@core/volume/sample';
import { distance, vectorOf } from '@core/geometry/vector';
import type { TaskContext } from '@main/workers/tasks';
import { climb, nudged } from './climb';
import type { Level } from './pyramid';
import { matcher, samplesOf, spreadOf, type Sample } from './similarity';

/** Halves the samples along their widest direction, so many times over. */
function partsOf(samples: Sample[], halvings: number): Sample[][] {
  if (halvings === 0) return [samples];
  const { center } = spreadOf(samples);
  const spreads = center.map((middle, axis) =>
    samples.reduce((sum, { point }) => sum + (point[axis] - middle) ** 2, 0),
  );
  const widest = spreads.indexOf(Math.max(...spreads));
  const sorted = samples.toSorted((a, b) => a.point[widest] - b.point[widest]);
  return [sorted.slice(0, sorted.length >> 1), sorted.slice(sorted.length >> 1)].flatMap((half) =>
    partsOf(half, halvings - 1),
  );
}

const HALVINGS = 4;

/**
 * How well a pose fits. A similarity alone cannot say, as its level depends on the modalities. So each part of the
 * overlap is let go by itself, from several starts: under a true fit it comes back, and else it finds a better place.
 * `misfit` is the median distance to that place, in millimetres.
 */
export function judge(
  sampled: Level,
  other: Level,
  pose: Rigid,
  size: number,
  context: TaskContext,
): { misfit: number; overlap: number } {
  const all = samplesOf(sampled, 24_000);
  const { overlap: shareMet } = matcher(all, other, 16)(pose);
  const layout = { grid: other.grid, type: 'float32', slope: 1, intercept: 0 } as const;
  const shared = all.filter(({ point }) => nearestVoxel(layout, movePoint(pose, point)));
  if (shared.length < 100 * 2 ** HALVINGS) return { overlap: shareMet, misfit: spreadOf(all).radius };
  const offsets = [0, 1, 2].flatMap((n) =>
    [-3, 3].map((voxels) => vectorOf((axis) => (axis === n ? voxels * size : 0))),
  );
  const misfits = partsOf(shared, HALVINGS).map((part) => {
    context.throwIfCancelled();
    const [{ center, radius }, match] = [spreadOf(part), matcher(part, other, 16)];
    const score = (some: Rigid): number => {
      const { similarity, overlap } = match(some);
      return overlap < 0.5 ? 0 : similarity;
    };
    const [best] = [pose, ...offsets.map((offset) => nudged(pose, center, offset, [0, 0, 0]))]
      .map((start) => climb(score, start, { center, radius, from: 2 * size, to: size / 8, shiftsOnly: true }))
      .sort((a, b) => score(b) - score(a));
    return score(best) > 0 ? distance(movePoint(best, center), movePoint(pose, center)) : radius;
  });
  return { overlap: shareMet, misfit: misfits.sort((a, b) => a - b)[misfits.length >> 1] };
}
