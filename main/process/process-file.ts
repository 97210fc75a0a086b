import { InputError } from '@core/errors';
import { meaningAfter } from '@core/process/derived';
import { PlacedVolume } from '@core/process/engine';
import { formatSteps } from '@core/process/notation';
import { runSteps } from '@core/process/run';
import type { Step } from '@core/process/steps';
import { countVoxels, millilitresOf, type BitMask } from '@core/segment/bit-mask';
import { isSheared, UNSHEARED_NOTICE } from '@core/segment/unshear';
import type { SeriesInfo } from '@core/study/series';
import type { Volume } from '@core/volume/volume';
import { segSourceOf } from '@main/segment/seg-source';
import { computeHistogram, loadVolume, regularVolume } from '@main/study/load';
import type { Selection, Series, Work } from '@main/study/series';
import type { TaskInput } from '@main/workers/tasks';
import { checkScalar, CpuEngine } from './cpu-engine';
import { gzipped, maskNiftiParts, niftiParts } from './nifti-file';

const SHEAR_KEPT = 'The values keep their sheared slices, as of a tilted gantry, which ITK and 3D Slicer may refuse.';

export interface Processed {
  parts: Uint8Array[];
  warnings: string[];
  /** What the file holds, in a few words. */
  summary: string;
}

/** Runs steps on the CPU, and encodes the result. Only a mask can be a SEG. */
export async function processToFile(
  series: Series,
  selection: Selection,
  steps: Step[],
  format: 'nii' | 'nii.gz' | 'dcm',
  work: Work,
): Promise<Processed> {
  const { info } = series;
  const { volume: acquired, warnings } = await loadVolume(series, selection, work);
  const source = format === 'dcm' ? await segSourceOf(series, selection.time, work) : null;
  const volume = await regularVolume(acquired, work);
  const { grid } = volume;
  const cpu = new CpuEngine(work.tasks, grid, (await computeHistogram(acquired, work)).minimum);
  const placed = await (async () => {
    checkScalar(volume);
    return runSteps({ cpu }, volume, new PlacedVolume({ cpu }, 'cpu', volume), steps, work);
  })().catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(`${info.path}: ${error.message}`) : error;
  });
  const result = (await placed.on('cpu')) as Volume;
  const mask = cpu.isMask(result) ? { grid, slices: await placed.bits() } : null;
  const how = formatSteps(steps);
  const { units } = meaningAfter(info, selection.suv, steps);
  if (mask) return maskFile(mask, { name: how, colour: '#e8604c', info, source }, format, warnings, work);
  const parts = niftiParts(result, info, `Derived: ${how}`);
  if (isSheared(grid)) warnings.push(SHEAR_KEPT);
  const summary = `${grid.dimensions.join(' × ')} values${units && ` in ${units}`}`;
  return { parts: format === 'nii.gz' ? [await gzipped(parts)] : parts, warnings, summary };
}

export const maskSummary = (mask: BitMask, { calibration }: SeriesInfo): string =>
  `a mask of ${countVoxels(mask)} voxels${calibration === 'none' ? '' : `, ${millilitresOf(mask).toFixed(2)} ml`}`;

/** A SEG where `look` has a source, and else NIfTI. `warnings` are those so far. */
export async function maskFile(
  mask: BitMask,
  look: Omit<TaskInput<'encode-segment'>, 'mask'>,
  format: 'nii' | 'nii.gz' | 'dcm',
  warnings: string[],
  { tasks }: Work,
): Promise<Processed> {
  const summary = maskSummary(mask, look.info);
  if (look.source) return { parts: [await tasks.run('encode-segment', { mask, ...look })], warnings, summary };
  const parts = maskNiftiParts(mask, look.info, `Derived: ${look.name}`);
  return {
    parts: format === 'nii.gz' ? [await gzipped(parts)] : parts,
    warnings: isSheared(mask.grid) ? [...warnings, UNSHEARED_NOTICE] : warnings,
    summary,
  };
}
