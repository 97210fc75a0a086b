import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  localPartOf,
  operatorOf,
  OPERATORS,
  takesTissues,
  usesStatistics,
  type Mapping,
  type Operator,
} from '@core/tone/mapping';
import { toneControlsSchema } from '@core/tone/operators';
import { MOST_TISSUES, type Tissue } from '@core/tone/tissues';
import { number, numbers, positive } from './arguments';

/** The flags that all curves share. Each operator's own are named in its record, and read by `givenValue`. */
export interface CurveOptions {
  gain?: number;
  average?: 'foreground' | 'volume' | 'region';
  range?: [number, number];
  signed?: boolean;
  tissue?: Tissue[];
}

export function windowArgument(text: string): { center: number; width: number } {
  const [center, width, ...rest] = numbers(text);
  if (!(width > 0) || rest.length > 0) throw new InvalidArgumentError('Give a centre and a width above 0.');
  return { center, width };
}

function rangeArgument(text: string): [number, number] {
  const [low, high, ...rest] = numbers(text);
  if (!(high > low) || rest.length > 0) throw new InvalidArgumentError('Give a low value and a higher one.');
  return [low, high];
}

function tissueArgument(text: string, before: Tissue[] = []): Tissue[] {
  const [center, width, share, ownWidth = width, ...rest] = numbers(text);
  if (!(width > 0 && share > 0 && ownWidth > 0) || rest.length > 0)
    throw new InvalidArgumentError('Give a centre, then a width and a share above 0.');
  if (before.length === MOST_TISSUES) throw new InvalidArgumentError(`There can be ${MOST_TISSUES} tissues at most.`);
  return [...before, { name: `Tissue ${before.length + 1}`, center, width, share, ownWidth }];
}

const share = (lowest: 'from' | 'above') => (text: string) => {
  const value = number(text);
  if (value > 1 || value < 0 || (value === 0 && lowest === 'above'))
    throw new InvalidArgumentError(`It must be ${lowest} 0, up to 1.`);
  return value;
};

const PARSERS = { positive, share: share('from'), positiveShare: share('above') };

/** Each control of each operator, with the flag that sets it. */
const CONTROLS = OPERATORS.flatMap((operator) => {
  const { sliders, toggles = [], choices = [] } = operatorOf({ operator });
  return [...sliders, ...toggles, ...choices].map((control) => ({ ...control, operator }));
});

/** A flag that several operators share is listed once. */
const CONTROL_FLAGS = CONTROLS.filter(({ flag }, n) => CONTROLS.findIndex((other) => other.flag === flag) === n).map(
  (control) => ({
    ...control,
    operators: CONTROLS.filter(({ flag }) => flag === control.flag).map(({ operator }) => operator),
  }),
);

function optionFor(control: (typeof CONTROL_FLAGS)[number]): Option {
  if ('help' in control) return new Option(control.flag, control.help);
  const initial = toneControlsSchema.parse({})[control.control] ?? 'computed';
  const option = new Option(control.flag, `of ${control.operators.join(' and ')} (default: ${initial})`);
  return 'options' in control
    ? option.choices(Object.keys(control.options))
    : option.argParser(PARSERS[control.accepts]);
}

const givenValue = (options: CurveOptions, flag: string): unknown =>
  Reflect.get(options, new Option(flag).attributeName());

/** The tone curves' controls, as the app has them. */
export function withCurveOptions(command: Command, averages: string[] = ['foreground', 'volume']): Command {
  command.optionsGroup('Tone curve:');
  for (const control of CONTROL_FLAGS) command.addOption(optionFor(control));
  return command
    .option(
      '--tissue <center,width,share[,own]>',
      'of tissues and local, once for each; own is the width that detail is shown at (default: computed)',
      tissueArgument,
    )
    .option('--gain <g>', 'multiplies any curve (default: 1)', positive)
    .addOption(new Option('--average <over>', 'the voxels of the log average (default: foreground)').choices(averages))
    .option('--range <low,high>', 'confine the curve to these values', rangeArgument)
    .option('--signed', 'map magnitudes, and keep the sign');
}

/** Says which given flag the operator does not have, if any. */
export function strayControl(options: CurveOptions, operator: Operator): string | null {
  const where = (test: (mapping: { operator: Operator }) => boolean) =>
    OPERATORS.filter((name) => test({ operator: name }));
  const stray = [
    ...CONTROL_FLAGS,
    ...['--average', '--range'].map((flag) => ({ flag, operators: where(usesStatistics) })),
    { flag: '--gain', operators: where((some) => !operatorOf(some).isWindow) },
    { flag: '--tissue', operators: where(takesTissues) },
    { flag: '--signed', operators: where((some) => !localPartOf(some)) },
  ].find(({ flag, operators }) => givenValue(options, flag) !== undefined && !operators.includes(operator));
  return stray ? `${stray.flag.split(' ')[0]} goes with --operator ${stray.operators.join(', ')}.` : null;
}

export function withCurve(mapping: Mapping, options: CurveOptions): Mapping {
  const controls = CONTROLS.map(({ control, flag }) => [
    control,
    givenValue(options, flag) ?? mapping.controls[control],
  ]);
  return {
    ...mapping,
    gain: options.gain ?? mapping.gain,
    average: options.average ?? mapping.average,
    range: options.range ?? mapping.range,
    signed: options.signed ?? mapping.signed,
    controls: toneControlsSchema.parse({
      ...Object.fromEntries(controls),
      tissues: options.tissue ?? mapping.controls.tissues,
    }),
  };
}
