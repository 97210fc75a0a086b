import { cornersOf } from '@core/geometry/grid';
import { movePoint, NO_MOVE, type Rigid } from '@core/geometry/rigid';
import { addScaled, distance, subtract, vectorOf, type Vec3 } from '@core/geometry/vector';
import { radians } from '@core/numbers';
import type { TaskContext } from '@main/workers/tasks';
import { climb, nudged } from './climb';
import type { Level } from './pyramid';
import { matcher, samplesOf, spreadOf, type Match } from './similarity';

/** With less of the sampled body inside the other volume, a pose is not considered. */
const LEAST_OVERLAP = 0.15;
const MOST_SHIFTS = 30_000;
/** The best shifts, of which the first few are also tried turned about each axis. */
const [STARTS, TURNED_STARTS, TURN] = [24, 6, radians(25)];

/** From coarse to fine: the level, the samples and bins that it is compared by, and how many poses go on to it. */
const STAGES = [
  { level: 3, samples: 2000, bins: 12, poses: Infinity },
  { level: 2, samples: 6000, bins: 20, poses: 8 },
  { level: 1, samples: 20_000, bins: 32, poses: 2 },
  { level: 0, samples: 60_000, bins: 48, poses: 1 },
];

/** A small overlap matches well by chance, so poses that lie apart are compared with this. */
const merit = ({ similarity, overlap }: Match): number => (overlap < LEAST_OVERLAP ? 0 : similarity * overlap ** 0.75);

/** The best poses, leaving out each that puts these points within `apart` millimetres of where a better one does. */
function bestApart(rated: { pose: Rigid; merit: number }[], count: number, points: Vec3[], apart: number): Rigid[] {
  const kept: Rigid[] = [];
  for (const { pose } of rated.sort((a, b) => b.merit - a.merit)) {
    if (kept.length >= count) break;
    const isLike = (other: Rigid): boolean =>
      points.every((point) => distance(movePoint(pose, point), movePoint(other, point)) < apart);
    if (!kept.some(isLike)) kept.push(pose);
  }
  return kept;
}

/** Tries the sampled volume at every place in the other, since two studies' coordinates need have nothing in common. */
function startingPoses(sampled: Level, other: Level, size: number, context: TaskContext): Rigid[] {
  const samples = samplesOf(sampled, 800);
  const { center, radius } = spreadOf(samples);
  const match = matcher(samples, other, 8);
  const corners = cornersOf(other.grid);
  const [low, high] = [-1, 1].map((side) =>
    vectorOf((axis) => side * (Math.max(...corners.map((corner) => side * corner[axis])) + radius / 2)),
  );
  const span = subtract(high, low);
  const step = Math.max(size, Math.cbrt((span[0] * span[1] * span[2]) / MOST_SHIFTS));
  const rated: { pose: Rigid; merit: number }[] = [];
  for (let k = 0; k * step <= span[2]; k++) {
    context.throwIfCancelled();
    for (let j = 0; j * step <= span[1]; j++) {
      for (let i = 0; i * step <= span[0]; i++) {
        const pose = { ...NO_MOVE, translation: subtract(addScaled(low, [i, j, k], step), center) };
        rated.push({ pose, merit: merit(match(pose)) });
      }
    }
  }
  const shifts = bestApart(rated, STARTS, [center], 2.1 * step);
  const turned = (pose: Rigid, angle: number): Rigid[] =>
    [0, 1, 2].flatMap((n) =>
      [-angle, angle].map((turn) =>
        nudged(
          pose,
          center,
          [0, 0, 0],
          vectorOf((axis) => (axis === n ? turn : 0)),
        ),
      ),
    );
  // A volume that is turned far matches at no shift, but may well show the same part of the body.
  const centred = { ...NO_MOVE, translation: subtract(spreadOf(samplesOf(other, 800)).center, center) };
  const best = [centred, ...shifts.slice(0, TURNED_STARTS)];
  return [NO_MOVE, centred, ...shifts, ...best.flatMap((pose) => turned(pose, TURN)), ...turned(centred, 2 * TURN)];
}

/** The rigid transform from the sampled volume's patient space to the other's. `sizes` are those of their levels. */
export function search(sampled: Level[], other: Level[], sizes: number[], context: TaskContext): Rigid {
  let rated = startingPoses(sampled[3], other[3], sizes[3], context).map((pose) => ({ pose, merit: 0 }));
  const corners = cornersOf(sampled[0].grid);
  for (const [n, stage] of STAGES.entries()) {
    const size = sizes[stage.level];
    const samples = samplesOf(sampled[stage.level], stage.samples);
    const match = matcher(samples, other[stage.level], stage.bins);
    const steps = { ...spreadOf(samples), from: size, to: size / (stage.level === 0 ? 40 : 5) };
    const score = (pose: Rigid): number => {
      context.throwIfCancelled();
      const found = match(pose);
      // At the end the overlap has no say, as it would pull the volumes towards each other.
      return stage.level >= 2 ? merit(found) : found.overlap < LEAST_OVERLAP ? 0 : found.similarity;
    };
    rated = bestApart(rated, stage.poses, corners, 2 * size).map((start, done, all) => {
      context.progress((n + 1 + done / all.length) / (STAGES.length + 1));
      const pose = climb(score, start, steps);
      return { pose, merit: merit(match(pose)) };
    });
  }
  return rated[0].pose;
}
