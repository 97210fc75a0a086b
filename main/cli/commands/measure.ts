import { InvalidArgumentError, Option, type Command } from 'commander';
import { finished } from '@core/annotations/region-statistics';
import { sphereRegion, type Region } from '@core/annotations/shapes';
import { uptakeIn } from '@core/annotations/uptake';
import { USUAL_UPTAKE } from '@core/annotations/uptake-settings';
import { InputError } from '@core/errors';
import { formatValue } from '@core/numbers';
import type { SeriesInfo } from '@core/study/series';
import { isVolume } from '@core/view/defaults';
import { number, numbers, positive } from '../arguments';
import { printable, printWarnings, withInputOptions, withSeries, type InputOptions } from '../input';

interface Options extends InputOptions {
  sphere: Region;
  share: number;
  threshold?: number;
  json?: boolean;
}

function sphere(text: string): Region {
  const parts = numbers(text);
  if (parts.length !== 4 || parts[3] <= 0) throw new InvalidArgumentError('Give X,Y,Z and a radius above 0.');
  return sphereRegion([parts[0], parts[1], parts[2]], parts[3]);
}

function share(text: string): number {
  const value = positive(text);
  if (value > 1) throw new InvalidArgumentError('It must be 1 or less, such as 0.41.');
  return value;
}

function leanShareOf({ path, leanMass }: SeriesInfo): number {
  if (leanMass && 'share' in leanMass) return leanMass.share;
  throw new InputError(
    `${path}: lean-mass SUV cannot be computed: ${leanMass?.reason ?? 'the files do not allow it'}.`,
  );
}

/** The ball of the peak reaches this far past the sphere, in millimetres. */
const PEAK_MARGIN = 6.3;

async function measure(path: string, options: Options): Promise<void> {
  const { units, threshold } = options;
  await withSeries(path, { ...options, units: units && 'suv' }, async ({ series, selection, work }) => {
    const { info } = series;
    if (!isVolume(info) || info.layout.type === 'rgba' || info.calibration === 'none')
      throw new InputError(`${info.path}: a sphere needs a volume of values with a spacing in millimetres.`);
    const factor = units === 'sul' ? leanShareOf(info) : 1;
    const { readAround, sliceSourceOf } = await import('@main/study/read-around');
    const { slab, problems } = await readAround(series, selection, options.sphere, PEAK_MARGIN, work);
    if (problems.length > 0) throw new InputError(problems[0]);
    const cutoff = threshold === undefined ? { share: options.share } : { value: threshold / factor };
    const found = finished(uptakeIn(options.sphere, sliceSourceOf(slab), cutoff));
    if (!found) throw new InputError(`${info.path}: the sphere holds no voxel of the series.`);
    if (found.truncated)
      printWarnings(['The uptake goes on past the sphere or the scan: volume and total are of a part.']);
    const [maximum, peak, mean, total] = [found.maximum, found.peak, found.mean, found.total].map(
      (value) => value && value * factor,
    );
    const result = { maximum, peak, mean, volume: found.volume, total };
    const unit = units?.toUpperCase() ?? printable(info.units);
    const unitOf = (name: string): string => (name === 'volume' ? 'ml' : name === 'total' ? `${unit} × ml` : unit);
    const lines = Object.entries(result).map(([name, value]) =>
      `${name}: ${value === null ? 'none' : `${formatValue(value)} ${unitOf(name)}`}`.trim(),
    );
    console.log(options.json ? JSON.stringify(result) : lines.join('\n'));
  });
}

export default function (program: Command): void {
  withInputOptions(
    program
      .command('measure')
      .description('print the maximum, peak, mean, metabolic volume and total uptake in a sphere')
      .argument('<path>', 'a folder, a file or an archive')
      .requiredOption('--sphere <x,y,z,r>', 'its centre in patient space (LPS) and its radius, in mm', sphere)
      .option('--share <share>', 'count the voxels at or above this share of the maximum', share, USUAL_UPTAKE.share)
      .addOption(
        new Option('--threshold <value>', 'or those at or above this value, in the units that are printed')
          .argParser(number)
          .conflicts('share'),
      )
      .addOption(
        new Option('--units <units>', "SUV by body weight or by lean mass instead of the series' own units").choices([
          'suv',
          'sul',
        ]),
      )
      .option('--json', 'print JSON'),
  ).action(measure);
}
