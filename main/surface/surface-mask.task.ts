import { InputError } from '@core/errors';
import { voxelVolume, type Grid } from '@core/geometry/grid';
import { maskOfRuns } from '@core/segment/bit-mask';
import { coverageOf, forEachCovered, trimCoverage, type CoverageField } from '@core/surface/coverage';
import type { MaskSource, Mirror } from '@core/surface/recipe';
import type { SharedVolume } from '@main/workers/shared-volume';
import { sideOf } from './mirror';
import { labelMask } from './label-map';
import { signedField } from './signed-field';
import { withPathInErrors, openDicom, type StructureSource } from './structure-source';
import { roiCoverage } from './rtstruct';
import { segmentCoverage } from './seg';

type Input = (MaskSource | (StructureSource & { number: number })) & { mirror?: Mirror };

/** Voxels. A larger coverage stays here, and the page outlines the mesh instead. */
const MOST_SENT = 2 ** 23;

function read(input: Input): CoverageField | null | Promise<CoverageField | null> {
  if (input.kind === 'mask') return coverageOf(maskOfRuns(input.grid, input.runs));
  return withPathInErrors(input, async () => {
    if (input.kind === 'labels') return coverageOf(labelMask(input, input.number));
    const file = openDicom(input.file);
    return trimCoverage(
      input.kind === 'seg'
        ? await segmentCoverage(file, input.number, input.images)
        : roiCoverage(file.dataset, input.number, input.images),
    );
  });
}

/** One structure's trimmed coverage, and a volume that is positive inside it. */
export default async function maskOf(
  input: Input,
): Promise<{ mask: CoverageField | null; field: SharedVolume; millilitres: number; grid: Grid }> {
  const whole = await read(input);
  const mask =
    whole && input.mirror && input.mirror.side !== 'both' ? trimCoverage(sideOf(whole, input.mirror)) : whole;
  if (whole && !mask)
    throw new InputError(`Nothing of it lies on the ${input.mirror?.side} side of the mirror's plane.`);
  if (!mask)
    throw new InputError('path' in input ? `${input.path}: number ${input.number} is empty.` : 'The mask is empty.');
  let covered = 0;
  forEachCovered(mask, (_, value) => (covered += value));
  const millilitres = ((covered / 255) * voxelVolume(mask.grid)) / 1000;
  return {
    mask: mask.coverage.length <= MOST_SENT ? mask : null,
    field: signedField(mask),
    millilitres,
    grid: mask.grid,
  };
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'surface-mask': typeof maskOf;
  }
}
