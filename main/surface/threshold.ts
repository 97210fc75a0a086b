import { spacingOf, voxelCount, type Grid } from '@core/geometry/grid';
import { scale } from '@core/geometry/vector';
import type { Mesh } from '@core/surface/mesh';
import type { ThresholdSource } from '@core/surface/recipe';
import { layoutOf } from '@core/volume/volume';
import { paintCopy } from '@main/segment/remove-table';
import { inBatches } from '@main/study/batches';
import type { Work } from '@main/study/series';
import { allocateVolume, type SharedVolume } from '@main/workers/shared-volume';
import { extractSurface, type Extraction } from './extract';

const SLICES_PER_TASK = 80;

/** Millimetres: faint voxels stay up to 5 from the core, and also where they span a wider gap in it. */
const CORE_RADII: [number, number] = [11, 6];

/** Millimetres: the radius up to which the inside of a bone is cleared with it. */
const MARROW = 8;

const MOST_EVEN_VOXELS = 2 ** 26;

export interface Threshold
  extends Extraction, Pick<ThresholdSource, 'region' | 'closing' | 'denoise' | 'core' | 'margin'> {
  /** Interpolates thick slices first. Smoothing would leave ripples on their long, thin triangles. */
  even?: boolean;
}

async function withEvenVoxels(source: SharedVolume, work: Work): Promise<SharedVolume> {
  const { dimensions, origin, axes } = source.grid;
  const [dx, dy, dz] = spacingOf(source.grid);
  const steps = Math.min(Math.round(dz / Math.max(dx, dy)), Math.floor(MOST_EVEN_VOXELS / voxelCount(source.grid)), 6);
  if (steps < 2 || dimensions[2] < 2) return source;
  const slices = (dimensions[2] - 1) * steps + 1;
  const grid: Grid = {
    dimensions: [dimensions[0], dimensions[1], slices],
    origin,
    axes: [axes[0], axes[1], scale(axes[2], 1 / steps)],
  };
  const target = allocateVolume({ ...layoutOf(source), grid });
  await inBatches(slices, 32, { ...work, onProgress: undefined }, (first, count, options) =>
    work.tasks.run('resample-slices', { source, target, first, count }, options),
  );
  return target;
}

/** The mesh of a range of values, before any smoothing. */
export async function thresholdMesh(source: SharedVolume, threshold: Threshold, work: Work): Promise<Mesh> {
  const { region, closing, denoise, core, margin } = threshold;
  const asItIs = region === 'all' && closing === 0 && denoise === 0 && core === null && margin === 0;
  const extract = async (from: SharedVolume): Promise<Mesh> =>
    extractSurface(threshold.even ? await withEvenVoxels(from, work) : from, threshold, work);
  if (asItIs || source.type === 'rgba') return extract(source);
  const volume = await paintCopy(source, threshold, work);
  const stored = (value: number): number => (value - volume.intercept) / volume.slope;
  const [low, high] = [stored(threshold.low ?? -Infinity), stored(threshold.high ?? Infinity)];
  const slices = volume.grid.dimensions[2];
  const morph = (action: 'fill' | 'clear' | 'trim', seeds: [number, number], radii: [number, number]) =>
    inBatches(slices, SLICES_PER_TASK, { ...work, onProgress: undefined }, (first, count, options) =>
      work.tasks.run('surface-morph', { volume, low, high, action, seeds, radii, first, count }, options),
    );
  work.onProgress?.(0.3);
  if (core !== null && Number.isFinite(low) && stored(core) > low)
    await morph('trim', [stored(core), high], CORE_RADII);
  if (margin > 0 && Number.isFinite(low + high)) await morph('clear', [high, Infinity], [MARROW + margin, MARROW]);
  work.onProgress?.(0.6);
  if (closing > 0) await morph('fill', [low, high], [closing, closing]);
  return extract(volume);
}
