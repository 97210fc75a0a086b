import { indexGradients, indexToWorld, voxelVolume } from '../geometry/grid';
import { length, type Vec3 } from '../geometry/vector';
import type { SliceSource } from '../volume/plane';
import { holdsVoxel, placeOfSlice } from '../volume/sample';
import { isPadding, type VolumeLayout } from '../volume/volume';
import { visitInside } from './region-statistics';
import type { Region } from './shapes';
import type { Cutoff } from './uptake-settings';

/** In the voxels' own units. */
export interface Uptake {
  maximum: number;
  /** The highest mean of a 1 ml ball centred on a voxel of the region. Null where no such ball lies wholly in the data. */
  peak: number | null;
  /** Of the voxels at or above the cutoff; null where there is none. */
  mean: number | null;
  /** Theirs, in millilitres. */
  volume: number;
  /** Mean times volume. */
  total: number;
  /** Whether they go on past the region or reach the edge of the scan, so that volume and total are of a part. */
  truncated: boolean;
}

/** Of a ball of 1 ml, in millimetres. */
const PEAK_RADIUS = Math.cbrt(3000 / (4 * Math.PI));
/** A voxel's share in the ball is found from points this far apart, in millimetres, or from 2 to 24 along an axis. */
const SUBSAMPLE = 0.3;
/** Voxels that are read between two pauses. */
const STINT = 200_000;

/** Where a slice begins and ends on the grid's third axis: halfway to its neighbours. The end gaps go on outside. */
function sliceBounds(layout: VolumeLayout, slice: number): [number, number] {
  const last = layout.grid.dimensions[2] - 1;
  const place = (k: number): number => {
    if (!layout.slicePlaces || (k >= 0 && k <= last)) return placeOfSlice(layout, k);
    return k < 0 ? k * (place(1) - place(0)) : place(last) + (k - last) * (place(last) - place(last - 1));
  };
  return [(place(slice - 1) + place(slice)) / 2, (place(slice) + place(slice + 1)) / 2];
}

/** The voxels that a 1 ml ball about a voxel of this slice touches, by their offsets, with weights that sum to 1. */
function peakBall(layout: VolumeLayout, slice: number): { offset: Vec3; weight: number }[] {
  const { grid } = layout;
  const [a, b, c] = grid.axes;
  const reach = indexGradients(grid).map((gradient) => PEAK_RADIUS * length(gradient));
  const middle = placeOfSlice(layout, slice);
  const steps = (from: number, to: number, axis: Vec3): number[] => {
    const count = Math.min(24, Math.max(2, Math.ceil(((to - from) * length(axis)) / SUBSAMPLE)));
    return Array.from({ length: count }, (_, n) => from + ((n + 0.5) * (to - from)) / count);
  };
  const [columns, rows] = [Math.round(reach[0]), Math.round(reach[1])];
  const ball: { offset: Vec3; weight: number }[] = [];
  let k = 0;
  while (sliceBounds(layout, slice + k)[0] - middle > -reach[2]) k--;
  for (; sliceBounds(layout, slice + k)[0] - middle < reach[2]; k++) {
    const [from, to] = sliceBounds(layout, slice + k);
    const zs = steps(from - middle, to - middle, c);
    for (let j = -rows; j <= rows; j++) {
      for (let i = -columns; i <= columns; i++) {
        const [xs, ys] = [steps(i - 0.5, i + 0.5, a), steps(j - 0.5, j + 0.5, b)];
        let inside = 0;
        for (const z of zs)
          for (const y of ys)
            for (const x of xs) {
              const along = (axis: number): number => x * a[axis] + y * b[axis] + z * c[axis];
              if (along(0) ** 2 + along(1) ** 2 + along(2) ** 2 <= PEAK_RADIUS ** 2) inside++;
            }
        if (inside > 0) ball.push({ offset: [i, j, k], weight: (inside * (to - from)) / zs.length });
      }
    }
  }
  const sum = ball.reduce((total, { weight }) => total + weight, 0);
  return ball.map(({ offset, weight }) => ({ offset, weight: weight / sum }));
}

const FACES: Vec3[] = [
  [-1, 0, 0],
  [1, 0, 0],
  [0, -1, 0],
  [0, 1, 0],
  [0, 0, -1],
  [0, 0, 1],
];

/** PET's numbers for a region that fills space, in short steps. Null where it holds no voxel, or a slice is absent. */
export function* uptakeIn(region: Region, source: SliceSource, cutoff: Cutoff): Generator<void, Uptake | null> {
  const { layout } = source;
  const { grid, slope, intercept } = layout;
  const absent = new Set<number>();
  /** NaN outside the volume and for padding. */
  const valueAt = (i: number, j: number, k: number): number => {
    if (!holdsVoxel(layout, [i, j, k])) return NaN;
    const stored = source.slice(k)?.[i + grid.dimensions[0] * j];
    if (stored === undefined) absent.add(k);
    return stored === undefined || isPadding(layout, stored) ? NaN : stored * slope + intercept;
  };

  let maximum = -Infinity;
  const whole = yield* visitInside(region, source, (value) => (maximum = Math.max(maximum, value)));
  if (!whole || maximum === -Infinity) return null;
  const least = 'share' in cutoff ? cutoff.share * maximum : cutoff.value;

  const balls = new Map<number, ReturnType<typeof peakBall>>();
  const found = { peak: -Infinity, volume: 0, total: 0, truncated: false };
  const goesOn = ([i, j, k]: Vec3): boolean => {
    const value = valueAt(i, j, k);
    if (Number.isNaN(value)) return true;
    return value >= least && !region.contains(indexToWorld(grid, [i, j, placeOfSlice(layout, k)]));
  };
  // A plane of voxels at a time is listed, as their balls are too much work for one step.
  const waiting: Vec3[] = [];
  const planes = visitInside(region, source, (_, [i, j, k]) => waiting.push([i, j, k]));
  let read = 0;
  while (!planes.next().done) {
    for (const [i, j, k] of waiting.splice(0)) {
      const kind = layout.slicePlaces ? k : 0;
      const ball = balls.get(kind) ?? peakBall(layout, k);
      balls.set(kind, ball);
      let mean = 0;
      for (const { offset, weight } of ball) mean += weight * valueAt(i + offset[0], j + offset[1], k + offset[2]);
      if (mean > found.peak) found.peak = mean;
      const value = valueAt(i, j, k);
      if (value >= least) {
        const [from, to] = sliceBounds(layout, k);
        const millilitres = (voxelVolume(grid) * (to - from)) / 1000;
        found.volume += millilitres;
        found.total += value * millilitres;
        found.truncated ||= FACES.some(([di, dj, dk]) => goesOn([i + di, j + dj, k + dk]));
      }
      if ((read += ball.length) < STINT) continue;
      read = 0;
      yield;
    }
  }
  if (absent.size > 0) return null;
  const { peak, volume, total, truncated } = found;
  const mean = volume > 0 ? total / volume : null;
  return { maximum, peak: peak === -Infinity ? null : peak, mean, volume, total, truncated };
}
