import { extname } from 'node:path';
import { Option, type Command } from 'commander';
import { InputError } from '@core/errors';
import type { Vec3 } from '@core/geometry/vector';
import { emptyMask, runsOf } from '@core/segment/bit-mask';
import { PRESET_NAMES, type PresetName } from '@core/segment/presets';
import type { ThresholdSource } from '@core/surface/recipe';
import { FIXED_THRESHOLDS } from '@core/surface/thresholds';
import { integer, number, positive, triple } from '../arguments';
import { printWarnings, withInputOptions, withSeries, wrongUsage, type InputOptions } from '../input';
import { printNotices, writeOutput } from '../output';

interface Options extends InputOptions {
  threshold?: number;
  upper?: number;
  preset?: PresetName;
  removeTable?: boolean;
  keep?: 'all' | 'large' | 'largest';
  keepAt?: Vec3;
  smooth?: number;
  triangles?: number;
  out: string;
}

async function run(path: string, options: Options): Promise<void> {
  const format = extname(options.out).slice(1).toLowerCase();
  if (format !== 'stl' && format !== 'obj' && format !== 'ply')
    throw wrongUsage('--out must end in .stl, .obj or .ply.');
  const preset = options.preset && FIXED_THRESHOLDS[options.preset];
  const adaptive = options.threshold === undefined && options.upper === undefined ? options.preset : undefined;
  const [low, high] = [options.threshold ?? preset?.low ?? null, options.upper ?? preset?.high ?? null];
  if (low === null && high === null) throw wrongUsage('Give --threshold or --preset.');
  if (low !== null && high !== null && low > high) throw wrongUsage('--upper lies below the threshold.');
  const region: ThresholdSource['region'] = preset?.region ?? (options.removeTable ? 'patient' : 'all');

  await withSeries(path, options, async ({ series, selection, work }) => {
    const [{ loadVolume, regularVolume }, { thresholdMesh }, { finishMesh, maskMesh }, { encodeMeshes }, { operate }] =
      await Promise.all([
        import('@main/study/load'),
        import('@main/surface/threshold'),
        import('@main/surface/build'),
        import('@main/surface/mesh-files'),
        import('@main/segment/operate'),
      ]);
    const { info } = series;
    if (region !== 'all' && info.modality !== 'CT' && info.format === 'dicom') {
      throw new InputError(`${path}: presets and table removal are for CT, and this is ${info.modality}.`);
    }
    if (!info.positioned) printWarnings(['The images have no place in the patient, so the mesh has none either.']);
    const { volume, warnings } = await loadVolume(series, selection, work);
    printWarnings(warnings);
    const threshold = {
      denoise: 0,
      core: null,
      margin: 0,
      closing: 0,
      ...preset,
      low,
      high,
      region,
      even: !!options.smooth,
      normals: format !== 'stl',
    };
    const steps = {
      keep: options.keepAt ?? options.keep ?? (preset && !adaptive ? 'large' : 'all'),
      without: [],
      smoothing: options.smooth ?? 0,
      triangles: options.triangles ?? null,
    };
    const regular = await regularVolume(volume, work);
    const { grid } = regular;
    const operation = adaptive && ({ op: 'preset', preset: adaptive, crop: null } as const);
    const found = operation && (await operate({ info, volume: regular, cache: {} }, emptyMask(grid), operation, work));
    printNotices(found?.notices ?? []);
    const mesh = await (
      found
        ? maskMesh({ kind: 'mask', grid, runs: runsOf(found.mask) }, work).then((built) => built.mesh)
        : thresholdMesh(regular, threshold, work)
    )
      .then((raw) => finishMesh(raw, steps, work))
      .catch((error: unknown) => {
        throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
      });
    await writeOutput(options.out, encodeMeshes([mesh], format));
    console.error(`Wrote ${mesh.indices.length / 3} triangles.`);
  });
}

export default function (program: Command): void {
  withInputOptions(
    program
      .command('surface')
      .description('write a closed mesh in patient coordinates (LPS, mm)')
      .argument('<path>', 'a folder, a file or an archive')
      .requiredOption('--out <file>', 'a .stl, .obj or .ply file')
      .option('--threshold <value>', 'values from this one up are inside', number)
      .option('--upper <value>', 'values above this one are outside again', number)
      .addOption(new Option('--preset <name>', 'for CT; with a threshold too, only its clean-up').choices(PRESET_NAMES))
      .option('--remove-table', 'leave out what lies outside the patient (CT)')
      .addOption(new Option('--keep <parts>', '`large` drops specks and cavities').choices(['all', 'large', 'largest']))
      .option('--keep-at <x,y,z>', 'keep the part nearest to this point', triple())
      .option('--smooth <mm>', 'smooth away bumps of this size, without shrinking', positive)
      .option('--triangles <n>', 'simplify to about this many', integer(100)),
  ).action(run);
}
