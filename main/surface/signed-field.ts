import { spacingOf, type Grid } from '@core/geometry/grid';
import { scale, vectorOf } from '@core/geometry/vector';
import { clamp } from '@core/numbers';
import { BOUNDARY_COVERAGE, forEachCovered, type CoverageField } from '@core/surface/coverage';
import { allocateVolume, type SharedVolume } from '@main/workers/shared-volume';

/** Slices this many times thicker than their pixels are wide would show as terraces. */
const THICK = 1.5;
const MOST_VOXELS = 2 ** 26;

/** The same field with its axes turned, so that `axis` comes last. */
export function withLastAxis(field: CoverageField, axis: number): CoverageField {
  if (axis === 2) return field;
  const { dimensions: old, origin, axes } = field.grid;
  const from = (index: number): number => (index + axis + 1) % 3;
  const dimensions = vectorOf((index) => old[from(index)]);
  const [dx, dy, dz] = vectorOf((index) => [1, old[0], old[0] * old[1]][from(index)]);
  const coverage = new Uint8Array(field.coverage.length);
  for (let z = 0, at = 0; z < dimensions[2]; z++) {
    for (let y = 0; y < dimensions[1]; y++) {
      for (let x = 0; x < dimensions[0]; x++) coverage[at++] = field.coverage[x * dx + y * dy + z * dz];
    }
  }
  return { grid: { dimensions, origin, axes: [axes[from(0)], axes[from(1)], axes[from(2)]] }, coverage };
}

/** Millimetres to the outline within one slice, positive inside, up to `limit`: a chamfer sweep from its edge pixels. */
export function signedDistances(slice: Uint8Array, grid: Grid, limit: number): Float32Array {
  const [columns] = grid.dimensions;
  const [dx, dy] = spacingOf(grid);
  const distances = new Float32Array(slice.length).fill(limit);
  for (const [step, size] of [
    [1, dx],
    [columns, dy],
  ]) {
    for (let at = 0; at + step < slice.length; at++) {
      if (slice[at] > BOUNDARY_COVERAGE === slice[at + step] > BOUNDARY_COVERAGE) continue;
      const share = (BOUNDARY_COVERAGE - slice[at]) / (slice[at + step] - slice[at]);
      distances[at] = Math.min(distances[at], share * size);
      distances[at + step] = Math.min(distances[at + step], (1 - share) * size);
    }
  }
  const diagonal = Math.hypot(dx, dy);
  for (const way of [1, -1]) {
    for (let done = columns + 1; done < slice.length; done++) {
      const at = way > 0 ? done : slice.length - 1 - done;
      const above = at - way * columns;
      const slanted = Math.min(distances[above - 1], distances[above + 1]) + diagonal;
      distances[at] = Math.min(distances[at], distances[at - way] + dx, distances[above] + dy, slanted);
    }
  }
  return distances.map((distance, at) => (slice[at] > BOUNDARY_COVERAGE ? distance : -distance));
}

/**
 * A volume that is positive inside a structure, from its trimmed coverage. Between thick slices it interpolates the distance to their outlines,
 * so that the surface slopes from one outline to the next and passes through each.
 */
export function signedField(given: CoverageField): SharedVolume {
  const sizes = spacingOf(given.grid);
  const thickest = sizes.lastIndexOf(Math.max(...sizes));
  const ratio = sizes[thickest] / Math.min(...sizes);
  if (ratio < THICK) {
    const field = allocateVolume({ grid: given.grid, type: 'int16', slope: 1, intercept: -BOUNDARY_COVERAGE });
    // Pages that are never written take no memory.
    forEachCovered(given, (voxel, value) => (field.voxels[voxel] = value));
    return field;
  }
  const { grid, coverage } = withLastAxis(given, thickest);
  const [columns, rows, slices] = grid.dimensions;
  const area = columns * rows;
  const limit = 4 * sizes[thickest];
  const distances = Array.from({ length: slices }, (_, slice) => {
    const pixels = coverage.subarray(slice * area, (slice + 1) * area);
    return pixels.some((value) => value > BOUNDARY_COVERAGE) ? signedDistances(pixels, grid, limit) : null;
  });
  const steps = clamp(Math.floor(MOST_VOXELS / coverage.length), 1, Math.min(12, Math.round(ratio)));
  const field = allocateVolume({
    grid: {
      dimensions: [columns, rows, (slices - 1) * steps + 1],
      origin: grid.origin,
      axes: [grid.axes[0], grid.axes[1], scale(grid.axes[2], 1 / steps)],
    },
    type: 'float32',
    slope: 1,
    intercept: 0,
  });
  field.voxels.fill(-limit);
  for (let slice = 0; slice < slices - 1; slice++) {
    const [below, above] = [distances[slice], distances[slice + 1]];
    for (let step = 0; step < steps; step++) {
      const share = step / steps;
      const start = (slice * steps + step) * area;
      const end = below ?? above;
      // Where the structure ends, its last outline stands for half a slice more.
      const left = ((below ? 0.5 - share : share - 0.5) + 1e-4) * sizes[thickest];
      for (let at = 0; end && at < area; at++) {
        field.voxels[start + at] =
          below && above ? below[at] + (above[at] - below[at]) * share : Math.min(end[at], left);
      }
    }
  }
  return field;
}
