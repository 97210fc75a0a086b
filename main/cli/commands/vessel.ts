import { Option, type Command } from 'commander';
import { InputError } from '@core/errors';
import type { Vec3 } from '@core/geometry/vector';
import { modeOf, modesWhere } from '@core/projection/projection';
import { isHounsfield } from '@core/study/is-ct';
import { operatorOf, OPERATORS } from '@core/tone/mapping';
import { LAYOUTS, pathObstacle } from '@core/vessel/path';
import type { ReformatOptions } from '@main/vessel/reformat-file';
import { number, pictureFile, positive, triple } from '../arguments';
import { windowArgument } from '../curve-options';
import { printWarnings, withInputOptions, withSeries, wrongUsage, type InputOptions } from '../input';
import { withMappingOption } from '../mapping-option';

interface Options extends InputOptions, Omit<ReformatOptions, 'out'> {
  from: Vec3;
  via?: Vec3[];
  to: Vec3;
  free?: boolean;
  reference?: Vec3;
  json?: boolean;
}

const PICTURE_GROUP = 'Curved reformat:';

function checkUsage({ out, mode, slab, window, operator = 'linear' }: Options, command: Command): void {
  const given = command.options.filter((option) => command.getOptionValueSource(option.attributeName()) === 'cli');
  const stray = given.find(({ helpGroupHeading }) => helpGroupHeading === PICTURE_GROUP);
  if (stray && !out) throw wrongUsage(`${stray.long} goes with --out.`);
  if (modeOf({ mode }).thin !== (slab === undefined))
    throw wrongUsage('--slab and a --mode other than slice go together.');
  if (window && !operatorOf({ operator }).isWindow) throw wrongUsage('--window goes with --operator linear.');
}

async function vessel(path: string, options: Options, command: Command): Promise<void> {
  checkUsage(options, command);
  await withSeries(path, options, async ({ series, selection, work }) => {
    const { info } = series;
    const obstacle = pathObstacle(info);
    if (obstacle) throw new InputError(`${info.path}: no line can be followed in it, as ${obstacle}.`);
    const [{ computeHistogram, loadVolume, regularVolume }, { traceReport, traceOf }, { writeReformat }] =
      await Promise.all([
        import('@main/study/load'),
        import('@main/vessel/trace-report'),
        import('@main/vessel/reformat-file'),
      ]);
    const { volume: acquired, warnings } = await loadVolume(series, selection, work);
    printWarnings(warnings);
    const [volume, histogram] = await Promise.all([regularVolume(acquired, work), computeHistogram(acquired, work)]);
    const scan = { volume, minimum: histogram.minimum, isCt: isHounsfield(info, histogram.minimum) };
    const anchors = [options.from, ...(options.via ?? []), options.to];
    const trace = await traceOf(info, scan, anchors, options.free === true, work);
    const { json, text, cautions } = traceReport(info, trace, options.reference);
    printWarnings(cautions);
    const { out } = options;
    if (out) await writeReformat(info, { volume, acquired, histogram }, trace.points, { ...options, out }, work);
    console.log(options.json ? JSON.stringify(json) : text);
  });
}

export default function (program: Command): void {
  const another = (text: string, before: Vec3[] = []): Vec3[] => [...before, triple()(text)];
  const slabModes = modesWhere(({ sliceViewName }) => sliceViewName !== null);
  const command = withInputOptions(program.command('vessel'))
    .description('follow a vessel between two points, measure its lumen, and write its curved reformat')
    .argument('<path>', 'a folder, a file or an archive')
    .requiredOption('--from <x,y,z>', 'a point in the vessel, in patient millimetres (LPS)', triple())
    .requiredOption('--to <x,y,z>', 'another', triple())
    .option('--via <x,y,z>', 'a point between them; repeat it for more, in order', another)
    .option('--reference <x,y,z>', 'give the stenosis against the cross-section nearest to this point', triple())
    .addOption(new Option('--free', 'draw a smooth line through the points, and seek no vessel').conflicts('reference'))
    .option('--json', 'print JSON')
    .option('--out <file>', '.png for the curved reformat as displayed, .nrrd for its values', pictureFile)
    .optionsGroup(PICTURE_GROUP)
    .addOption(
      new Option('--layout <layout>', 'how it is laid flat').choices(Object.keys(LAYOUTS)).default('straightened'),
    )
    .option('--angle <degrees>', 'turn it about the line', number, 0)
    .option('--width <mm>', 'of the band along the line', positive, 60)
    .option('--pixel <mm>', 'a pixel’s size (default: half the smallest voxel spacing)', positive)
    .addOption(new Option('--mode <mode>', 'what a slab does with its samples').choices(slabModes).default('slice'))
    .option('--slab <mm>', 'total thickness', positive)
    .addOption(new Option('--operator <name>', 'the tone curve (default: linear)').choices(OPERATORS))
    .option('--window <center,width>', 'the linear window', windowArgument);
  withMappingOption(command, ['operator', 'window']).action(vessel);
}
