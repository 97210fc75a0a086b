import type { Command } from 'commander';
import { fitText, registrationObstacle } from '@core/api/register';
import { InputError } from '@core/errors';
import { invertRigid } from '@core/geometry/rigid';
import type { Volume } from '@core/volume/volume';
import type { Selection, Series, Work } from '@main/study/series';
import { integer } from '../arguments';
import { printWarnings, withInputOptions, withSeries, type InputOptions } from '../input';

interface Options extends InputOptions {
  movingSeries?: string;
  movingModality?: string;
  movingTime?: number;
  json?: boolean;
}

async function load({
  series,
  selection,
  work,
}: {
  series: Series;
  selection: Selection;
  work: Work;
}): Promise<Volume> {
  const obstacle = registrationObstacle(series.info);
  if (obstacle) throw new InputError(`${series.info.path} cannot be registered: ${obstacle}.`);
  const { loadVolume, regularVolume } = await import('@main/study/load');
  const { volume, warnings } = await loadVolume(series, selection, work);
  printWarnings(warnings);
  return regularVolume(volume, work);
}

async function register(fixedPath: string, movingPath: string, options: Options): Promise<void> {
  const fixed = await withSeries(fixedPath, options, load);
  const choice = {
    series: options.movingSeries,
    seriesFlag: '--moving-series',
    modality: options.movingModality,
    time: options.movingTime,
  };
  const { transform, ...fit } = await withSeries(movingPath, choice, async (input) => {
    const moving = await load(input);
    return input.work.tasks.run('register-volumes', { fixed, moving }).catch((error: unknown) => {
      throw error instanceof InputError ? new InputError(`${fixedPath} and ${movingPath}: ${error.message}`) : error;
    });
  });
  const { rotation, translation } = invertRigid(transform);
  const rows = [...rotation.map((row, n) => [...row, translation[n]]), [0, 0, 0, 1]];
  if (fit.poor) printWarnings([fitText(fit)]);
  else console.error(fitText(fit));
  const lines = rows.map((row) => row.map((entry) => entry.toFixed(6).padStart(12)).join(' '));
  console.log(options.json ? JSON.stringify({ matrix: rows.flat(), ...fit }) : lines.join('\n'));
}

export default function (program: Command): void {
  withInputOptions(
    program
      .command('register')
      .description("print the rigid transform from the moving series' patient space to the fixed one's")
      .argument('<fixed>', 'a folder, a file or an archive')
      .argument('<moving>', 'another, or the same')
      .option('--moving-series <id>', 'as --series, which chooses the fixed one')
      .option('--moving-modality <code>', 'as --modality')
      .option('--moving-time <n>', 'as --time', integer(0))
      .option('--json', 'print JSON'),
  ).action(register);
}
