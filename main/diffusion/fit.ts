import { readFile, stat } from 'node:fs/promises';
import { MOST_TABLE_BYTES } from '@core/api/diffusion';
import { readWeightings, type TextFile, type Weighting } from '@core/diffusion/gradients';
import { designOf, fitWeights } from '@core/diffusion/tensor';
import { InputError, messageOf } from '@core/errors';
import { slabGrid, voxelCount } from '@core/geometry/grid';
import { quantile } from '@core/tone/histogram';
import { sliceBytes, volumeOver } from '@core/volume/volume';
import { inBatches } from '@main/study/batches';
import { idOf } from '@main/study/identity';
import { computeHistogram, loadVolume } from '@main/study/load';
import type { Series, Work } from '@main/study/series';
import type { Fitted } from './fit-tensors.task';

export type Tables = Record<'bval' | 'bvec', TextFile>;

/** Background lies under this share of the unweighted volume's 98th percentile. */
const BACKGROUND_SHARE = 0.1;
const BATCH_BYTES = 2 ** 24;

async function tableBeside({ info, tableFiles }: Series, kind: keyof Tables): Promise<TextFile> {
  for (const { file, path } of tableFiles?.[kind] ?? []) {
    const found = await stat(file).catch(() => null);
    if (found?.isFile() && found.size <= MOST_TABLE_BYTES) return { name: path, bytes: await readFile(file) };
  }
  throw new InputError(`${info.path}: no .${kind} file of that name lies beside it. Choose the bval and bvec files.`);
}

/** `name` is where they come from, for messages. `id` tells one set of weightings from another. */
async function weightingsFor(
  series: Series,
  given: Tables | undefined,
): Promise<{ weightings: Weighting[]; name: string; id: string }> {
  const { layout, timepoints, path, format, positioned } = series.info;
  if (format === 'dicom' && !given) {
    if (series.weightings) return { weightings: series.weightings, name: path, id: '' };
    throw new InputError(
      `${path}: its files do not state six diffusion gradients in patient space. Convert it to NIfTI with bval and bvec.`,
    );
  }
  // In another format the voxels may run another way than in the NIfTI file that the vectors were written for.
  if (format !== 'nifti' || layout.type === 'rgba')
    throw new InputError(`${path}: bval and bvec go with a NIfTI file of signals.`);
  if (!positioned) throw new InputError(`${path}: its orientation is not given, so directions would have no meaning.`);
  const { bval, bvec } = given ?? { bval: await tableBeside(series, 'bval'), bvec: await tableBeside(series, 'bvec') };
  return {
    weightings: readWeightings(bval, bvec, layout.grid, timepoints),
    name: bvec.name,
    id: idOf(bval.bytes, bvec.bytes),
  };
}

/** Fits a tensor to every voxel of the head. `id` tells fits of one series apart. */
export async function fitSeries(
  series: Series,
  given: Tables | undefined,
  work: Work,
): Promise<{ fitted: Fitted; id: string }> {
  const { layout, timepoints, path } = series.info;
  const { grid } = layout;
  const { weightings, name, id } = await weightingsFor(series, given);
  if (layout.slicePlaces) throw new InputError(`${path}: tensors need even slice gaps, and slices seem to be missing.`);
  let weights: number[][];
  try {
    weights = fitWeights(weightings);
  } catch (error) {
    throw new InputError(`${name}: ${messageOf(error)}`);
  }
  const reference = weightings.reduce((least, { b }, n) => (b < weightings[least].b ? n : least), 0);
  const quiet = { ...work, onProgress: undefined };
  const { volume } = await loadVolume(series, { time: reference, suv: false }, quiet);
  const floor = Math.max(0, BACKGROUND_SHARE * quantile(await computeHistogram(volume, quiet), 0.98));
  const shared = (bytes: number) => new SharedArrayBuffer(bytes * voxelCount(grid));
  const [map, design] = [() => new Float32Array(shared(4)), designOf(weightings)];
  const fitted = {
    tensors: new Float32Array(shared(24)),
    ...{ anisotropy: map(), diffusivity: map(), confidence: map(), first: map(), second: map(), third: map() },
    direction: new Uint8Array(shared(4)),
  };
  await inBatches(
    grid.dimensions[2],
    BATCH_BYTES / (timepoints * sliceBytes(layout)),
    work,
    async (first, count, options) => {
      const signals = weightings.map(() =>
        volumeOver(
          { ...layout, grid: slabGrid(grid, first, count) },
          new SharedArrayBuffer(count * sliceBytes(layout)),
        ),
      );
      for (const [time, { voxels }] of signals.entries()) {
        const [problem] = await series.read(voxels, { time, first, suv: false }, quiet);
        if (problem) throw new InputError(`No tensors were fitted. ${problem}`);
      }
      const offset = first * grid.dimensions[0] * grid.dimensions[1];
      await work.tasks.run('fit-tensors', { signals, design, weights, reference, floor, offset, fitted }, options);
    },
  );
  return { fitted, id };
}
