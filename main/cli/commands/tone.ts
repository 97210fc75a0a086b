import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '@core/errors';
import { lesionSchema, type Lesion } from '@core/tone/lesions';
import { operatorOf, OPERATORS } from '@core/tone/mapping';
import { integer, numbers } from '../arguments';
import { strayControl, windowArgument, withCurveOptions } from '../curve-options';
import { printable, withInputOptions, wrongUsage } from '../input';
import { withMappingOption } from '../mapping-option';
import type { Sphere, ToneOptions, ToneReport } from '../tone-report';

function sphere(text: string): Sphere {
  const [x, y, z, radius, ...rest] = numbers(text);
  if (!(radius > 0) || rest.length > 0) throw new InvalidArgumentError('Give a centre and a radius above 0.');
  return { center: [x, y, z], radius };
}

function lesion(text: string): Lesion {
  const [diameter, strength, ...rest] = numbers(text);
  const { data } = lesionSchema.safeParse({ diameter, strength });
  if (!data || rest.length > 0)
    throw new InvalidArgumentError('Give a diameter from 1 to 50, and a strength above 0, up to 1.');
  return data;
}

async function tone(paths: string[], options: ToneOptions & { json?: boolean; csv?: boolean }): Promise<void> {
  const { operator = 'linear' } = options;
  if (!options.operator && !options.mapping) throw wrongUsage('Give --operator or --mapping.');
  const stray = strayControl(options, operator);
  if (stray) throw wrongUsage(stray);
  if (options.window && !operatorOf({ operator }).isWindow) throw wrongUsage('--window goes with --operator linear.');
  if (options.fidelityMap && (paths.length > 1 || !/\.png$/i.test(options.fidelityMap)))
    throw wrongUsage('--fidelity-map takes one path, and a name that ends in .png.');
  if (!options.region && (options.against || options.average === 'region'))
    throw wrongUsage('--against and --average region need --region.');
  const [{ toneReport }, { reportAsText, reportsAsCsv }] = await Promise.all([
    import('../tone-report'),
    import('../tone-text'),
  ]);
  const results: (ToneReport | { path: string; error: string })[] = [];
  for (const path of paths) {
    try {
      results.push(await toneReport(path, options));
    } catch (error) {
      // One bad study does not cost a batch the others.
      if (paths.length === 1 || !(error instanceof InputError)) throw error;
      console.error(`halftone: ${printable(error.message)}`);
      results.push({ path, error: error.message });
      process.exitCode = 1;
    }
  }
  const reports = results.filter((result) => 'statistics' in result);
  if (options.json) console.log(JSON.stringify(paths.length === 1 ? results[0] : results, null, 2));
  else if (options.csv) process.stdout.write(reportsAsCsv(reports, options.values ?? []));
  else for (const report of reports) console.log(reportAsText(report, options.values ?? []));
}

export default (program: Command): void => {
  const command = withInputOptions(program.command('tone'))
    .description('give a tone curve’s statistics, greys, nearest window and figures')
    .argument('<paths...>', 'folders, files or zips, each one study')
    .addOption(new Option('--operator <name>', 'the tone curve').choices(OPERATORS))
    .option('--values <a,b,…>', 'values to map to greys from 0 to 1', numbers)
    .option('--window <center,width>', 'of linear (default: as the app opens the series)', windowArgument)
    .option(
      '--region <x,y,z,radius>',
      'a sphere in patient millimetres, for the figures in place of the foreground',
      sphere,
    )
    .option('--against <x,y,z,radius>', 'a second sphere, for the contrast-to-noise ratio', sphere)
    .option('--lesion <mm,strength>', 'the inserted lesion; 0.075 is 30 HU in soft tissue (default: 8,0.075)', lesion)
    .option(
      '--frame <n>',
      'the acquired slice of the structural fidelity, from 0 (default: the middle one)',
      integer(0),
    )
    .option('--fidelity-map <file>', 'write that slice’s fidelity as a PNG, white where it is 1')
    .addOption(new Option('--units <units>', 'give PET as body-weight SUV').choices(['suv']))
    .option('--json', 'print JSON')
    .addOption(new Option('--csv', 'print CSV, a row for each path').conflicts('json'));
  withMappingOption(withCurveOptions(command, ['foreground', 'volume', 'region']), ['operator', 'window']).action(tone);
};
