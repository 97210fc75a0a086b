import { writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { Option, type Command } from 'commander';
import { InputError } from '@core/errors';
import type { Vec3 } from '@core/geometry/vector';
import { SURFACE_PRESETS, type PresetName } from '@core/surface/presets';
import type { ThresholdSource } from '@core/surface/recipe';
import { integer, number, positive, triple } from '../arguments';
import { printWarnings, withInputOptions, withSeries, wrongUsage, type InputOptions } from '../input';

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
  const preset = options.preset && SURFACE_PRESETS[options.preset];
  const [low, high] = [options.threshold ?? preset?.low ?? null, options.upper ?? preset?.high ?? null];
  if (low === null && high === null) throw wrongUsage('Give --threshold or --preset.');
  if (low !== null && high !== null && low > high) throw wrongUsage('--upper lies below the threshold.');
  const region: ThresholdSource['region'] = preset?.region ?? (options.removeTable ? 'patient' : 'all');

  await withSeries(path, options, async ({ series, selection, work }) => {
    const [{ loadVolume, regularVolume }, { thresholdMesh }, { finishMesh }, { encodeMeshes }, { causeOf }] =
      await Promise.all([
        import('@main/study/load'),
        import('@main/surface/threshold'),
        import('@main/surface/build'),
        import('@main/surface/mesh-files'),
        import('@main/study/file-bytes'),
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
      keep: options.keepAt ?? options.keep ?? preset?.keep ?? 'all',
      without: [],
      smoothing: options.smooth ?? 0,
      triangles: options.triangles ?? null,
    };
    const mesh = await thresholdMesh(await regularVolume(volume, work), threshold, work)
      .then((raw) => finishMesh(raw, steps, work))
      .catch((error: unknown) => {
        throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
      });
    await writeFile(options.out, encodeMeshes([mesh], format), { mode: 0o600 }).catch((error: unknown) => {
      throw new InputError(`${options.out}: ${causeOf(error)}.`);
    });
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
      .addOption(new Option('--preset <name>', 'thresholds and clean-up for CT').choices(Object.keys(SURFACE_PRESETS)))
      .option('--remove-table', 'leave out what lies outside the patient (CT)')
      .addOption(new Option('--keep <parts>', '`large` drops specks and cavities').choices(['all', 'large', 'largest']))
      .option('--keep-at <x,y,z>', 'keep the part nearest to this point', triple())
      .option('--smooth <mm>', 'smooth away bumps of this size, without shrinking', positive)
      .option('--triangles <n>', 'simplify to about this many', integer(100)),
  ).action(run);
}
