import { Option, type Command } from 'commander';
import { messageOf } from '@core/errors';
import type { Step } from '@core/process/steps';
import { printable, printWarnings, withInputOptions, withSeries, wrongUsage, type InputOptions } from '../input';
import { writeOutput } from '../output';

interface Options extends InputOptions {
  steps: string[];
  out: string;
}

const HELP = `
Steps:
  threshold(LOW,HIGH)      1 where the value is in the range, else 0; an empty end is open
  gauss2d(SIGMA,RADIUS)    within slices; both in voxels, by default 1 and 2·SIGMA
  gauss3d(SIGMA,RADIUS)
  gradient2d, gradient3d   magnitude per millimetre
  erode, dilate            least or greatest of a voxel and its six neighbours
  grow(X,Y,Z,LOW,HIGH)     what is in the range and joined to a point (LPS, mm)
  mask(OUTSIDE)            the series' values where the result so far is not 0
  [STEPS]*N, [STEPS]*      repeat N times, or until nothing changes

Example:
  halftone process ct --steps 'gauss3d(1) threshold(300) dilate*2 erode*2' --out bone.nii.gz`;

async function run(path: string, options: Options): Promise<void> {
  const { out } = options;
  const format = (['nii', 'nii.gz', 'dcm'] as const).find((ending) => out.toLowerCase().endsWith(`.${ending}`));
  if (!format) throw wrongUsage('--out must end in .nii, .nii.gz or .dcm.');
  const [{ parseSteps }, { endsInMask }] = await Promise.all([
    import('@core/process/notation'),
    import('@core/process/derived'),
  ]);
  let steps: Step[];
  try {
    steps = parseSteps(options.steps.join(' '));
  } catch (error) {
    throw wrongUsage(`--steps: ${printable(messageOf(error))}`);
  }
  if (/@gpu/i.test(options.steps.join())) throw wrongUsage('--steps: the command line has no GPU.');
  if (format === 'dcm' && !endsInMask(steps))
    throw wrongUsage('A DICOM SEG holds a mask: end the steps with threshold or grow.');

  await withSeries(path, options, async ({ series, selection, work }) => {
    const { processToFile } = await import('@main/process/process-file');
    const { parts, warnings, summary } = await processToFile(series, selection, steps, format, work);
    printWarnings(warnings);
    await writeOutput(out, parts);
    console.error(`Wrote ${summary}.`);
  });
}

export default function (program: Command): void {
  withInputOptions(
    program
      .command('process')
      .description('filter or segment a volume on the CPU')
      .argument('<path>', 'a folder, a file or an archive')
      .requiredOption('--steps <steps...>', 'the sequence; see below')
      .requiredOption('--out <file>', 'a .nii or .nii.gz file, or for a mask also .dcm (DICOM SEG)')
      .addOption(new Option('--units <units>', 'work in body-weight SUV').choices(['suv']))
      .addHelpText('after', HELP),
  ).action(run);
}
