import { InputError } from '@core/errors';
import { spacingOf, type Grid } from '@core/geometry/grid';
import { scale } from '@core/geometry/vector';
import { clamp } from '@core/numbers';
import type { CoverageField } from '@core/surface/coverage';
import type { Mesh } from '@core/surface/mesh';
import type { Recipe } from '@core/surface/recipe';
import { usualGap } from '@core/volume/regular-layout';
import type { VolumeLayout } from '@core/volume/volume';
import type { Work } from '@main/study/series';
import type { TaskInput } from '@main/workers/tasks';
import { extractSurface } from './extract';
import { mirrored } from './mirror';
import { simplifyMesh } from './simplify';
import { structureSourceOf, type Sources } from './structures';
import { thresholdMesh } from './threshold';

const [FEW_TRIANGLES, MANY_TRIANGLES] = [20_000, 1_000_000];
const MASK_SMOOTHING = 1.2;

export interface BuiltMesh {
  mesh: Mesh;
  mask: CoverageField | null;
  smoothing: number;
  /** Of its source's voxels, where it has them and all are drawn. */
  millilitres?: number;
}

/** The part of some work that runs from one share of its progress to another. */
export const stage = (work: Work, from: number, to: number): Work => {
  work.onProgress?.(from);
  return { ...work, onProgress: (share) => work.onProgress?.(from + share * (to - from)) };
};

/** Terraces are as large as the slices are thick. Masks and closed pores need more, having no grey edge. */
const usualSmoothing = (grid: Grid, factor: number): number =>
  Number(clamp(factor * Math.max(...spacingOf(grid)), 0, 6).toPrecision(2));

/** For a segment. Uneven slices were resampled finely, but their terraces are those of their usual gap. */
export function smoothingFor(layout: VolumeLayout): number {
  const [{ grid }, gap] = [layout, usualGap(layout)];
  return usualSmoothing({ ...grid, axes: [grid.axes[0], grid.axes[1], scale(grid.axes[2], gap)] }, MASK_SMOOTHING);
}

/** The mesh of a mask or a structure, before any smoothing. */
export async function maskMesh(input: TaskInput<'surface-mask'>, work: Work): Promise<BuiltMesh> {
  const { field, grid, ...rest } = await work.tasks.run('surface-mask', input, { signal: work.signal });
  return {
    mesh: await extractSurface(field, { low: 0 }, work),
    ...rest,
    smoothing: usualSmoothing(grid, MASK_SMOOTHING),
  };
}

/** `smoothing` is what suits this source. */
async function rawMesh(host: Sources, { source, smoothing, mirror }: Recipe, work: Work): Promise<BuiltMesh> {
  const { tasks, signal } = work;
  if (source.kind === 'mesh') {
    const { file, info } = host.studies.attachment(source.attachmentId);
    return { mesh: await tasks.run('surface-import', { file, path: info.path }, { signal }), mask: null, smoothing: 0 };
  }
  if (source.kind === 'threshold') {
    const key = { seriesId: source.seriesId, time: source.time, suv: source.suv, variant: 'regular' } as const;
    const volume = await host.volumes.whole(key, stage(work, 0, 0.4));
    const mesh = await thresholdMesh(volume, { ...source, even: smoothing !== 0 }, stage(work, 0.4, 1));
    return { mesh, mask: null, smoothing: usualSmoothing(volume.grid, source.closing > 0 ? 1.5 : 1) };
  }
  const sourceOf = async (place: Extract<Recipe['source'], { kind: 'label' | 'structure' }>) => {
    const number = place.kind === 'label' ? place.label : place.number;
    return { ...(await structureSourceOf(host, place, number, stage(work, 0, 0.4))), number };
  };
  const built = await maskMesh({ ...(source.kind === 'mask' ? source : await sourceOf(source)), mirror }, work);
  const layout = source.kind === 'mask' && source.origin && host.studies.get(source.origin.seriesId).info.layout;
  return layout ? { ...built, smoothing: smoothingFor(layout) } : built;
}

/** Keeps the wanted parts, smooths and simplifies. */
export async function finishMesh(
  raw: Mesh,
  steps: Omit<Recipe, 'source' | 'mirror'> & { smoothing: number },
  work: Work,
): Promise<Mesh> {
  const { keep, without, smoothing, triangles } = steps;
  if (raw.indices.length === 0) throw new InputError('No voxel lies in this range, so there is no surface.');
  if (keep === 'all' && without.length === 0 && smoothing === 0 && triangles === null) return raw;
  // What one step leaves behind of a large mesh is as much as the next one needs.
  const release = (): unknown => raw.indices.length > 3 * MANY_TRIANGLES && work.tasks.releaseMemory?.();
  await release();
  const mesh = await work.tasks.run('surface-refine', { mesh: raw, keep, without, smoothing }, { signal: work.signal });
  if (mesh.indices.length === 0) throw new InputError('No part of the surface would be left.');
  await release();
  if (triangles === null) return mesh;
  // A smoothed surface has no use for triangles much smaller than what was smoothed away.
  const useful = Math.max(FEW_TRIANGLES, mesh.area / (smoothing / 4) ** 2);
  const fewer = await simplifyMesh(mesh, Math.min(triangles, useful), stage(work, 0.3, 0.9));
  await release();
  if (smoothing === 0 || fewer.indices === mesh.indices) return fewer;
  // A speck that stuck out leaves a knot of vertices, which smoothing cannot flatten until simplifying has untied it.
  const polish = { mesh: fewer, keep: 'all' as const, without: [], smoothing: 0.8 * smoothing };
  return work.tasks.run('surface-refine', polish, { signal: work.signal });
}

export async function buildMesh(host: Sources, recipe: Recipe, work: Work): Promise<BuiltMesh> {
  const raw = await rawMesh(host, recipe, stage(work, 0, 0.35));
  const smoothing = recipe.smoothing ?? raw.smoothing;
  const mesh = await finishMesh(raw.mesh, { ...recipe, smoothing }, stage(work, 0.35, 1));
  const isWhole = recipe.keep === 'all' && recipe.without.length === 0;
  const built = {
    mesh,
    mask: isWhole ? raw.mask : null,
    smoothing,
    millilitres: isWhole ? raw.millilitres : undefined,
  };
  return recipe.mirror ? { ...built, ...mirrored(built, recipe.mirror) } : built;
}
