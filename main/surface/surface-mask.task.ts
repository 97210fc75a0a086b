import { InputError } from '@core/errors';
import { maskOfRuns } from '@core/segment/bit-mask';
import { coverageOf, trimCoverage, type CoverageField } from '@core/surface/coverage';
import type { Source } from '@core/surface/recipe';
import type { SharedVolume } from '@main/workers/shared-volume';
import { labelMask } from './label-map';
import { signedField } from './signed-field';
import { withPathInErrors, openDicom, type StructureSource } from './structure-source';
import { roiCoverage } from './rtstruct';
import { segmentCoverage } from './seg';

type Input = Extract<Source, { kind: 'mask' }> | (StructureSource & { number: number });

function read(input: Input): CoverageField | Promise<CoverageField> {
  if (input.kind === 'mask') return coverageOf(maskOfRuns(input.grid, input.runs));
  return withPathInErrors(input, () => {
    if (input.kind === 'labels') return coverageOf(labelMask(input, input.number));
    const file = openDicom(input.file);
    return input.kind === 'seg'
      ? segmentCoverage(file, input.number, input.images)
      : roiCoverage(file.dataset, input.number, input.images);
  });
}

/** One structure's trimmed coverage, and a volume that is positive inside it. */
export default async function maskOf(input: Input): Promise<{ mask: CoverageField; field: SharedVolume }> {
  const mask = trimCoverage(await read(input));
  if (!mask)
    throw new InputError('path' in input ? `${input.path}: number ${input.number} is empty.` : 'The mask is empty.');
  return { mask, field: signedField(mask) };
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'surface-mask': typeof maskOf;
  }
}
