import { InputError } from '@core/errors';
import { directionToIndex, indexToWorld, voxelCount } from '@core/geometry/grid';
import { add, addScaled, dot, normalize, scale, subtract, type Vec3 } from '@core/geometry/vector';
import { radians } from '@core/numbers';
import { trilinear } from '@core/volume/sample';
import type { Volume } from '@core/volume/volume';
import { blur } from './blur';
import { averageCells, cellsFor, indexAt, quantileOf, sampleOf, type Field } from './field';

const [CELL, MOST_CELLS, SAMPLES] = [2, 1e6, 20_000];

/** Millimetres to the left of the body's centre, and degrees of turn about the long axis and about the sagittal one. */
type Pose = [shift: number, turn: number, tilt: number];

/** Values between two of their own quantiles, from 0 to 1, so that neither metal nor a hot lesion decides. */
function levelled({ grid, values }: Field): Field {
  const all = sampleOf(
    Int32Array.from({ length: voxelCount(grid) }, (_, place) => place),
    100_000,
  ).map((place) => values[place]);
  const [low, high] = [quantileOf(all, 0.05), quantileOf(all, 0.998)];
  // In a CT, air against tissue would outweigh the skeleton.
  const floor = low < -500 && high > 0 ? -200 : low;
  return {
    grid,
    values: values.map((value) => (Math.min(high, Math.max(floor, value)) - floor) / (high - floor || 1)),
  };
}

/** The plane within about 30° of the sagittal one in which a volume best mirrors itself. */
export default function findMidPlane(volume: Volume): { point: Vec3; normal: Vec3; symmetry: number } {
  if (volume.type === 'rgba') throw new InputError('A plane of symmetry cannot be found in colour images.');
  const cells = cellsFor(volume.grid, { first: [0, 0, 0], size: volume.grid.dimensions }, CELL, MOST_CELLS);
  const fine = levelled(averageCells(volume, cells, -2000));
  const { grid } = fine;
  const places = sampleOf(
    Int32Array.from(fine.values.keys()).filter((place) => fine.values[place] > 0.05),
    SAMPLES,
  );
  if (places.length === 0) throw new InputError('The series shows nothing that could be mirrored.');
  const points = places.map((place) => indexToWorld(grid, indexAt(grid, place)));
  const centre = scale(points.reduce(add), 1 / points.length);
  const planeOf = ([shift, turn, tilt]: Pose) => {
    const normal = normalize([1, Math.tan(radians(turn)), Math.tan(radians(tilt))]);
    return { point: addScaled(centre, normal, shift), normal };
  };

  const symmetryIn = ({ values }: Field) => {
    const read = trilinear({ grid, voxels: values, type: 'float32', slope: 1, intercept: 0 }, 0);
    const indices = places.map((place) => indexAt(grid, place));
    return (pose: Pose): number => {
      const { point, normal } = planeOf(pose);
      const across = directionToIndex(grid, normal);
      let [n, a, b, aa, bb, ab] = [0, 0, 0, 0, 0, 0];
      places.forEach((place, at) => {
        const index = addScaled(indices[at], across, -2 * dot(subtract(points[at], point), normal));
        if (index.some((part, axis) => part < -0.5 || part > grid.dimensions[axis] - 0.5)) return;
        const [own, other] = [values[place], read(...index)];
        [n, a, b, aa, bb, ab] = [n + 1, a + own, b + other, aa + own * own, bb + other * other, ab + own * other];
      });
      return n < places.length / 2 ? -1 : (n * ab - a * b) / Math.sqrt((n * aa - a * a) * (n * bb - b * b)) || 0;
    };
  };

  let [pose, best]: [Pose, number] = [[0, 0, 0], 0];
  for (const [deviation, firstStep, lastStep] of [
    [6, 8, 2],
    [1, 2, 0.1],
  ]) {
    const symmetryOf = symmetryIn(blur(fine, deviation));
    best = symmetryOf(pose);
    for (let step = firstStep; step >= lastStep;) {
      const tries = [0, 1, 2].flatMap((part) =>
        [step, -step].map((change) => pose.with(part, pose[part] + change) as Pose),
      );
      const scores = tries.map((one) => (Math.max(Math.abs(one[1]), Math.abs(one[2])) > 30 ? -1 : symmetryOf(one)));
      const most = Math.max(...scores);
      if (most > best) [pose, best] = [tries[scores.indexOf(most)], most];
      else step /= 2;
    }
  }
  return { ...planeOf(pose), symmetry: best };
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'find-mid-plane': typeof findMidPlane;
  }
}
