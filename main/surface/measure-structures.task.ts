import { voxelVolume } from '@core/geometry/grid';
import { BOUNDARY_COVERAGE } from '@core/surface/coverage';
import { causeOf } from '@main/study/file-bytes';
import type { TaskContext } from '@main/workers/tasks';
import { listLabels } from './label-map';
import { listRois, roiCoverage } from './rtstruct';
import { listSegments, segmentCoverage } from './seg';
import { openDicom, withPathInErrors, type StructureSource } from './structure-source';

export interface StructureSize {
  name: string;
  millilitres: number | null;
  /** In its own mask. Contours have none. */
  voxels: number | null;
  /** Why it could not be measured. */
  problem?: string;
}

async function measureFile(
  source: Extract<StructureSource, { file: string }>,
  context: TaskContext,
): Promise<StructureSize[]> {
  const file = openDicom(source.file);

  async function sizeOf(number: number): Promise<Omit<StructureSize, 'name'>> {
    if (source.kind === 'rtstruct') {
      const { grid, coverage } = roiCoverage(file.dataset, number, source.images);
      const covered = coverage.reduce((sum, share) => sum + share, 0) / 255;
      return { millilitres: (covered * voxelVolume(grid)) / 1000, voxels: null };
    }
    const { grid, coverage, voxels } = await segmentCoverage(file, number, source.images);
    const inside = coverage.reduce((count, share) => count + Number(share > BOUNDARY_COVERAGE), 0);
    return { millilitres: (inside * voxelVolume(grid)) / 1000, voxels };
  }

  const sizes: StructureSize[] = [];
  for (const { name, number } of (source.kind === 'seg' ? listSegments : listRois)(file.dataset)) {
    context.throwIfCancelled();
    const size = await sizeOf(number).catch((error: unknown) => ({
      millilitres: null,
      voxels: null,
      problem: `${source.path}: ${name}: ${causeOf(error)}`,
    }));
    sizes.push({ name, ...size });
  }
  return sizes;
}

export default function measureStructures(source: StructureSource, context: TaskContext): Promise<StructureSize[]> {
  return withPathInErrors(source, () => {
    if (source.kind !== 'labels') return measureFile(source, context);
    const each = voxelVolume(source.volume.grid) / 1000;
    return listLabels(source).map(({ name, voxels }) => ({ name, millilitres: voxels * each, voxels }));
  });
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'measure-structures': typeof measureStructures;
  }
}
