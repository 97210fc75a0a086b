import { InputError } from '@core/errors';
import { meaningAfter } from '@core/process/derived';
import { PlacedVolume } from '@core/process/engine';
import { formatSteps } from '@core/process/notation';
import { runSteps } from '@core/process/run';
import type { Step } from '@core/process/steps';
import { countVoxels, millilitresOf } from '@core/segment/bit-mask';
import { isSheared, UNSHEARED_NOTICE } from '@core/segment/unshear';
import type { Volume } from '@core/volume/volume';
import { segSourceOf } from '@main/segment/seg-source';
import { computeHistogram, loadVolume, regularVolume } from '@main/study/load';
import type { Selection, Series, Work } from '@main/study/series';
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
  let summary = `${grid.dimensions.join(' × ')} values${units && ` in ${units}`}`;
  if (mask)
    summary = `a mask of ${countVoxels(mask)} voxels${info.calibration === 'none' ? '' : `, ${millilitresOf(mask).toFixed(2)} ml`}`;
  if (mask && source) {
    const file = await work.tasks.run('encode-segment', { mask, name: how, colour: '#e8604c', info, source });
    return { parts: [file], warnings, summary };
  }
  const parts = mask ? maskNiftiParts(mask, info, `Derived: ${how}`) : niftiParts(result, info, `Derived: ${how}`);
  if (isSheared(grid)) warnings.push(mask ? UNSHEARED_NOTICE : SHEAR_KEPT);
  return { parts: format === 'nii.gz' ? [await gzipped(parts)] : parts, warnings, summary };
}
