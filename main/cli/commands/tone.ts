import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '@core/errors';
import { operatorOf, OPERATORS } from '@core/tone/mapping';
import { numbers } from '../arguments';
import { strayControl, windowArgument, withCurveOptions } from '../curve-options';
import { printable, withInputOptions, wrongUsage } from '../input';
import type { Sphere, ToneOptions, ToneReport } from '../tone-report';

function sphere(text: string): Sphere {
  const [x, y, z, radius, ...rest] = numbers(text);
  if (!(radius > 0) || rest.length > 0) throw new InvalidArgumentError('Give a centre and a radius above 0.');
  return { center: [x, y, z], radius };
}

async function tone(paths: string[], options: ToneOptions & { json?: boolean; csv?: boolean }): Promise<void> {
  const stray = strayControl(options, options.operator);
  if (stray) throw wrongUsage(stray);
  if (options.window && !operatorOf(options).isWindow) throw wrongUsage('--window goes with --operator linear.');
  if (!options.region && (options.against || options.average === 'region'))
    throw wrongUsage('--against and --average region need --region.');
  const { reportAsText, reportsAsCsv, toneReport } = await import('../tone-report');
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
    .addOption(new Option('--operator <name>', 'the tone curve').choices(OPERATORS).makeOptionMandatory())
    .option('--values <a,b,…>', 'values to map to greys from 0 to 1', numbers)
    .option('--window <center,width>', 'of linear (default: as the app opens the series)', windowArgument)
    .option(
      '--region <x,y,z,radius>',
      'a sphere in patient millimetres, for the figures in place of the foreground',
      sphere,
    )
    .option('--against <x,y,z,radius>', 'a second sphere, for the contrast-to-noise ratio', sphere)
    .addOption(new Option('--units <units>', 'give PET as body-weight SUV').choices(['suv']))
    .option('--json', 'print JSON')
    .addOption(new Option('--csv', 'print CSV, a row for each path').conflicts('json'));
  withCurveOptions(command, ['foreground', 'volume', 'region']).action(tone);
};
