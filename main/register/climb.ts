import { movePoint, turnVector, type Rigid } from '@core/geometry/rigid';
import { add, length, normalize, rotate, subtract, vectorOf, type Vec3 } from '@core/geometry/vector';

/** Turns a pose's result about where it puts `center`, by a rotation vector in radians, and then shifts it. */
export function nudged(pose: Rigid, center: Vec3, shift: Vec3, turn: Vec3): Rigid {
  const [axis, angle] = [normalize(turn), length(turn)];
  const columns = [0, 1, 2].map((n) =>
    rotate(
      vectorOf((row) => pose.rotation[row][n]),
      axis,
      angle,
    ),
  );
  const row = (n: number): Vec3 => vectorOf((column) => columns[column][n]);
  const rotation = [row(0), row(1), row(2)] as const;
  return { rotation, translation: subtract(add(movePoint(pose, center), shift), turnVector({ rotation }, center)) };
}

export interface Climb {
  /** Turns are about `center`, and one millimetre of a turn moves a point at `radius` that far. */
  center: Vec3;
  radius: number;
  /** The first and the last step, in millimetres. */
  from: number;
  to: number;
  shiftsOnly?: boolean;
}

const MOST_ROUNDS = 60;

/** The nearest pose with the highest score, by Hooke and Jeeves' pattern search. It needs no gradient. */
export function climb(
  score: (pose: Rigid) => number,
  start: Rigid,
  { center, radius, from, to, shiftsOnly }: Climb,
): Rigid {
  const poseAt = (at: number[]): Rigid =>
    nudged(
      start,
      center,
      vectorOf((axis) => at[axis]),
      vectorOf((axis) => at[3 + axis] / radius),
    );
  let [at, best] = [[0, 0, 0, 0, 0, 0], score(start)];
  const moves = (next: number[]): boolean => {
    const found = score(poseAt(next));
    if (found <= best) return false;
    [at, best] = [next, found];
    return true;
  };
  for (let step = from, round = 0; step >= to && round < MOST_ROUNDS; round++) {
    const before = at;
    for (let n = 0; n < (shiftsOnly ? 3 : 6); n++)
      if (!moves(at.with(n, at[n] + step))) moves(at.with(n, at[n] - step));
    const stride = at.map((part, n) => part - before[n]);
    if (at === before) step /= 2;
    else while (moves(at.map((part, n) => part + stride[n])));
  }
  return poseAt(at);
}
