import { InvalidArgumentError, Option, type Command } from 'commander';
import { TRANSFER_PRESETS } from '@core/projection/presets';
import { DEPTH_WEIGHT_SHAPES, MODES, modesWhere, type Mode } from '@core/projection/projection';
import { imageNumber, withSliceWindows } from '@core/study/series';
import { COLOUR_MAPS, operatorOf, OPERATORS } from '@core/tone/mapping';
import type { RenderOptions } from '@main/projection/render-options';
import { integer, number, numbers, pictureFile, positive, triple } from '../arguments';
import { strayControl, windowArgument, withCurveOptions } from '../curve-options';
import { printWarnings, withInputOptions, withSeries, wrongUsage, type InputOptions } from '../input';
import { withMappingOption } from '../mapping-option';

function depthRangeOf(text: string): RenderOptions['depthRange'] {
  const [start, end, ...rest] = numbers(text);
  if (!(end > start) || rest.length > 0) throw new InvalidArgumentError('Give a start and a greater end.');
  return { start, end };
}

function cropOf(text: string): RenderOptions['crop'] {
  const shares = numbers(text);
  const rising = [0, 2, 4].every((n) => shares[n] >= 0 && shares[n] < shares[n + 1] && shares[n + 1] <= 1);
  if (shares.length !== 6 || !rising) throw new InvalidArgumentError('Give three rising pairs of shares from 0 to 1.');
  return { low: [shares[0], shares[2], shares[4]], high: [shares[1], shares[3], shares[5]] };
}

function clipOf(text: string): RenderOptions['clip'] {
  const [x, y, z, ...normal] = numbers(text);
  const length = Math.hypot(...normal);
  if (normal.length !== 3 || length === 0)
    throw new InvalidArgumentError('Give a point and a normal that is not zero.');
  return { point: [x, y, z], normal: [normal[0] / length, normal[1] / length, normal[2] / length] };
}

/** The options that only some modes use. With another mode they are refused, not passed over. */
const MODES_OF: Record<string, Mode[]> = {
  slab: modesWhere(({ thin }) => !thin),
  'depth-weight': modesWhere(({ takesDepthWeight }) => takesDepthWeight),
  'depth-range': modesWhere(({ takesDepthWeight }) => takesDepthWeight),
  density: modesWhere(({ takesDepthWeight }) => takesDepthWeight),
  threshold: modesWhere(({ takesThreshold }) => takesThreshold),
  transfer: modesWhere(({ transfer }) => transfer !== 'none'),
  'tone-first': modesWhere(({ transfer }) => transfer !== 'none'),
  'no-lighting': modesWhere(({ takesLighting }) => takesLighting),
  cinematic: modesWhere(({ takesLighting }) => takesLighting),
  'fit-preset': modesWhere(({ transfer }) => transfer === 'required'),
  'remove-table': modesWhere(({ thin }) => !thin),
};

const ofModes = (option: string): string => `of ${MODES_OF[option].join(' and ')}`;

async function render(
  path: string,
  options: RenderOptions & InputOptions & { plain?: boolean },
  command: Command,
): Promise<void> {
  for (const option of command.options) {
    const modes = option.name() in MODES_OF ? MODES_OF[option.name()] : MODES;
    if (command.getOptionValueSource(option.attributeName()) === 'cli' && !modes.includes(options.mode)) {
      throw wrongUsage(`--${option.name()} goes with --mode ${modes.join(', ')}.`);
    }
  }
  const { operator = 'linear' } = options;
  if (options.window && !operatorOf({ operator }).isWindow) throw wrongUsage('--window goes with --operator linear.');
  const stray = strayControl(options, operator);
  if (stray) throw wrongUsage(stray);
  await withSeries(path, options, async ({ series, selection, work }) => {
    const { loadVolume } = await import('@main/study/load');
    // The drawing code loads while the workers read.
    const [{ volume, warnings }, { renderToFile }, { facedFrame }] = await Promise.all([
      loadVolume(series, selection, work),
      import('@main/projection/render'),
      import('@main/projection/render-options'),
    ]);
    printWarnings(warnings);
    const frame = facedFrame(series.info, options);
    const info = frame === null ? series.info : withSliceWindows(series.info, frame);
    const warn = (warning: string): void => printWarnings([`${info.path}: ${warning}`]);
    if (info.lossy) warn('its images have been compressed with loss.');
    const coverAt = async (slice: number | null) => {
      if (!info.covers || options.plain) return null;
      const image = slice === null ? -1 : info.covers.sameAs[imageNumber(info, slice, selection.time)];
      if (slice === null && info.covers.kinds.some((kind) => kind !== 'shutter'))
        warn('its overlays or palette colours are drawn only on acquired slices (--frame).');
      return image < 0 ? null : series.cover!(image, work);
    };
    await renderToFile(selection.suv ? { ...info, units: 'SUV' } : info, volume, options, work, coverAt, warn);
  });
}

const choice = (flags: string, text: string, choices: readonly string[]): Option =>
  new Option(flags, text).choices(choices);

export default function addRender(program: Command): void {
  const command = withInputOptions(program.command('render'))
    .description('draw a slice or a projection, without a GPU')
    .argument('<path>', 'a folder, a file or an archive')
    .addOption(choice('--mode <mode>', 'what a ray does with its samples', MODES).makeOptionMandatory())
    .requiredOption('--out <file>', '.png for the displayed picture, .nrrd for the values', pictureFile)
    .addOption(choice('--units <units>', 'give PET as body-weight SUV', ['suv']))
    .optionsGroup('Camera:')
    .option('--azimuth <degrees>', '0 looks from the front, 90 from the patient’s left', number)
    .option('--elevation <degrees>', '90 looks from above', number)
    .addOption(
      new Option('--frame <n>', 'face this acquired slice, from 0')
        .argParser(integer(0))
        .conflicts(['azimuth', 'elevation', 'center']),
    )
    .option('--center <x,y,z>', 'in patient millimetres (default: the volume’s)', triple())
    .option('--fov <mm>', 'the picture’s width (default: all of the volume)', positive)
    .option('--size <pixels>', 'the picture’s width and height', integer(1, 8192), 512)
    .option('--perspective <mm>', 'the eye’s distance from the centre (default: orthographic)', positive)
    .optionsGroup('Projection:')
    .option('--slab <mm>', 'total thickness around the centre', positive)
    .option('--crop <x0,x1,y0,y1,z0,z1>', 'the shares of the columns, rows and slices to keep', cropOf)
    .option('--clip <x,y,z,nx,ny,nz>', 'cut away the side of this plane that its normal points to', clipOf)
    .addOption(choice('--depth-weight <shape>', `${ofModes('depth-weight')} (default: linear)`, DEPTH_WEIGHT_SHAPES))
    .option('--depth-range <start,end>', 'of the linear weight; 0 is near and 1 far (default: 0.2,1.2)', depthRangeOf)
    .option('--density <d>', 'of the exp and exp2 weights (default: 1)', positive)
    .option('--threshold <value>', `${ofModes('threshold')} (default: 300 HU, or from the values)`, number)
    .option('--transfer <preset|file.json>', `a transfer function: ${Object.keys(TRANSFER_PRESETS).join(', ')}`)
    .option('--fit-preset', 'choose the preset by what the study shows, and fit it to a CT’s blood and bone')
    .option('--remove-table', 'leave out a CT’s table, and anything thin or loose outside the body')
    .option('--tone-first', 'tone map each sample, then classify its grey')
    .option('--no-lighting', ofModes('no-lighting'))
    .addOption(
      new Option('--cinematic', `ambient occlusion and soft shadows, ${ofModes('cinematic')}`).conflicts('lighting'),
    )
    .optionsGroup('Display (.png):')
    .addOption(choice('--operator <name>', 'the tone curve (default: drago for PET, else linear)', OPERATORS))
    .option('--window <center,width>', 'the linear window', windowArgument)
    .addOption(choice('--colour-map <name>', 'default: grey', COLOUR_MAPS))
    .option('--plain', 'leave out the file’s overlay planes, shutter and palette colours')
    .option('--invert', 'show high values dark');
  withMappingOption(withCurveOptions(command), ['operator', 'window', 'colourMap', 'invert']).action(render);
}
