import { directionToIndex, indexToWorld, worldToIndex } from '@core/geometry/grid';
import { turnVector, type Rigid } from '@core/geometry/rigid';
import { distance, vectorOf, type Vec3 } from '@core/geometry/vector';
import type { Level } from './pyramid';

export interface Sample {
  /** In its volume's patient space. */
  point: Vec3;
  grey: number;
  inBody: boolean;
}

/** The trilinear grey at fractional indices, which must lie between the outer voxel centres. */
function greyAt(greys: Float32Array, columns: number, perSlice: number, x: number, y: number, z: number): number {
  const i = x | 0;
  const j = y | 0;
  const k = z | 0;
  const u = x - i;
  const v = y - j;
  const near = i + columns * j + perSlice * k;
  const far = near + perSlice;
  const a = greys[near] + u * (greys[near + 1] - greys[near]);
  const b = greys[near + columns] + u * (greys[near + columns + 1] - greys[near + columns]);
  const c = greys[far] + u * (greys[far + 1] - greys[far]);
  const d = greys[far + columns] + u * (greys[far + columns + 1] - greys[far + columns]);
  const front = a + v * (b - a);
  return front + (z - k) * (c + v * (d - c) - front);
}

/** The air round a body tells where its skin is, but most of it tells nothing. */
const AIR_KEPT = 0.25;
/** Steps of the R3 sequence, which fills a box evenly and the same way in every run. */
const STRIDES = [0.8191725133961645, 0.6710436067037893, 0.5497004779019703];

/** Points between the voxels, so that no pose is favoured for lining up two grids. */
export function samplesOf({ grid, greys, background }: Level, count: number): Sample[] {
  const [columns, rows] = grid.dimensions;
  const samples: Sample[] = [];
  for (let n = 1; samples.length < count; n++) {
    const index = vectorOf((axis) => ((n * STRIDES[axis]) % 1) * (grid.dimensions[axis] - 1));
    const grey = greyAt(greys, columns, columns * rows, ...index);
    const inBody = grey > background;
    if (inBody || (n * Math.SQRT2) % 1 < AIR_KEPT) samples.push({ point: indexToWorld(grid, index), grey, inBody });
  }
  return samples;
}

/** The middle of some samples, and their root mean square distance from it. */
export function spreadOf(samples: Sample[]): { center: Vec3; radius: number } {
  const mean = (of: (sample: Sample) => number): number =>
    samples.reduce((sum, one) => sum + of(one), 0) / samples.length;
  const center = vectorOf((axis) => mean(({ point }) => point[axis]));
  return { center, radius: Math.sqrt(mean(({ point }) => distance(point, center) ** 2)) };
}

export interface Match {
  /** Mutual information over the mean of the two entropies: 0 for unrelated greys, and 1 where each decides the other. */
  similarity: number;
  /** The share of the samples in the body that fall within the other volume. */
  overlap: number;
}

/** Compares samples of one volume with another volume, under a transform from the first's patient space to the other's. */
export function matcher(samples: Sample[], { grid, greys }: Level, bins: number): (pose: Rigid) => Match {
  const points = Float64Array.from(samples.flatMap(({ point }) => point));
  const rowsOf = Int32Array.from(samples, ({ grey }) => (bins + 1) * Math.round(grey * (bins - 1)));
  const inBody = Uint8Array.from(samples, (sample) => Number(sample.inBody));
  const body = inBody.reduce((sum, one) => sum + one, 0);
  const [columns, rows, slices] = grid.dimensions;
  const [joint, ofOther] = [new Float64Array(bins * (bins + 1)), new Float64Array(bins + 1)];
  return (pose) => {
    const [[xx, xy, xz], [yx, yy, yz], [zx, zy, zz]] = [0, 1, 2].map((n) =>
      directionToIndex(
        grid,
        turnVector(
          pose,
          vectorOf((axis) => Number(axis === n)),
        ),
      ),
    );
    const [x0, y0, z0] = worldToIndex(grid, pose.translation);
    joint.fill(0);
    let count = 0;
    let met = 0;
    for (let n = 0; n < rowsOf.length; n++) {
      const px = points[3 * n];
      const py = points[3 * n + 1];
      const pz = points[3 * n + 2];
      const z = z0 + xz * px + yz * py + zz * pz;
      if (!(z >= 0 && z < slices - 1)) continue;
      const x = x0 + xx * px + yx * py + zx * pz;
      const y = y0 + xy * px + yy * py + zy * pz;
      if (!(x >= 0 && y >= 0 && x < columns - 1 && y < rows - 1)) continue;
      // A grey is shared between two bins, which keeps the measure smooth.
      const place = (bins - 1) * greyAt(greys, columns, columns * rows, x, y, z);
      const bin = place | 0;
      joint[rowsOf[n] + bin] += 1 - (place - bin);
      joint[rowsOf[n] + bin + 1] += place - bin;
      count++;
      met += inBody[n];
    }
    return { similarity: count > 0 ? similarityOf(joint, ofOther, count) : 0, overlap: met / (body || 1) };
  };
}

/** `joint` has a row for each bin of the first volume, and `columns` is room for its column sums. */
function similarityOf(joint: Float64Array, columns: Float64Array, count: number): number {
  // Few samples look more ordered than they are. Miller and Madow's term for each filled bin makes up for that.
  const entropy = (weight: number): number =>
    weight > 1e-9 ? (Math.min(weight, 1) / 2 - weight * Math.log(weight / count)) / count : 0;
  let both = 0;
  let apart = 0;
  columns.fill(0);
  for (let start = 0; start < joint.length; start += columns.length) {
    let row = 0;
    for (let bin = 0; bin < columns.length; bin++) {
      const weight = joint[start + bin];
      row += weight;
      columns[bin] += weight;
      both += entropy(weight);
    }
    apart += entropy(row);
  }
  for (const weight of columns) apart += entropy(weight);
  return apart > 0.5 ? (2 * (apart - both)) / apart : 0;
}
