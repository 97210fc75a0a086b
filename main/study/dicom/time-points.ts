import { formatValue } from '@core/numbers';
import { compare, groupBy } from '../grouping';
import type { Frame, Moment } from './image';

/** The order in which tags sort the frames at one position. */
const MOMENT_KEYS = [
  'imageType',
  'echoTime',
  'temporalIndex',
  'triggerTime',
  'referenceTime',
  'acquisitionNumber',
  'acquisitionTime',
] as const satisfies (keyof Moment)[];

/** Made on first use, since loading its tables takes several milliseconds. */
let fileNames: Intl.Collator | undefined;
const inNameOrder = (a: string, b: string): number =>
  (fileNames ??= new Intl.Collator('en', { numeric: true })).compare(a, b);

export const inFileOrder = (a: Frame, b: Frame): number =>
  a.instanceNumber - b.instanceNumber ||
  (a.pixels.path === b.pixels.path ? a.pixels.index - b.pixels.index : inNameOrder(a.pixels.path, b.pixels.path));

function inTimeOrder(a: Frame, b: Frame): number {
  for (const key of MOMENT_KEYS) {
    const order = compare(a.moment[key] ?? 0, b.moment[key] ?? 0);
    if (order !== 0) return order;
  }
  return inFileOrder(a, b);
}

/** What was acquired, as against when. All slices of a volume agree in it. */
const CONTRAST_KEYS = [
  'imageType',
  'echoTime',
  'diffusionNumber',
  'bValue',
  'gradient',
  'phase',
  'spinLabel',
] as const satisfies (keyof Moment)[];

/** Gradients are rounded, since a scanner may work them out anew for each slice. */
const contrastOf = ({ moment }: Frame): (string | number)[] =>
  CONTRAST_KEYS.map((key) =>
    key === 'gradient' ? String(moment.gradient?.map((part) => Math.round(1000 * part)) ?? '') : (moment[key] ?? 0),
  );

function inContrastOrder(a: Frame, b: Frame): number {
  const [first, second] = [contrastOf(a), contrastOf(b)];
  return first.reduce<number>((order, value, n) => order || compare(value, second[n]), 0);
}

function agreeInContrast(slices: Frame[][]): boolean {
  const [first, ...rest] = slices.map((frames) => frames.map(contrastOf).join(';'));
  return rest.every((contrasts) => contrasts === first);
}

/** Whether two frames at one position agree in what was acquired and in these tags. */
const hasTies = (slices: Frame[][], keys: readonly (keyof Moment)[]): boolean =>
  slices.some(
    (frames) =>
      new Set(frames.map((frame) => [contrastOf(frame), keys.map((key) => frame.moment[key])].join())).size <
      frames.length,
  );

const GUESSED_ORDER =
  'Which images make up one time point is a guess from their numbers, since nothing else tells them apart.';
const MIXED_CONTRAST =
  'The slices of a time point differ in echo, diffusion weighting or kind. Files may be missing, or volumes mixed.';

/**
 * Orders the frames at each position, so that the same place in each list makes a volume. Clocks and counters give the
 * order of acquisition, and hold as long as every volume then has one contrast. Otherwise the contrast decides.
 */
export function intoTimePoints<Item extends Frame>(positions: Item[][]): { slices: Item[][]; warnings: string[] } {
  const byTime = positions.map((frames) => frames.toSorted(inTimeOrder));
  if (positions.length === 1 || positions[0].length === 1) return { slices: byTime, warnings: [] };
  if (agreeInContrast(byTime)) return { slices: byTime, warnings: hasTies(byTime, MOMENT_KEYS) ? [GUESSED_ORDER] : [] };
  const byContrast = byTime.map((frames) => frames.toSorted(inContrastOrder));
  if (!agreeInContrast(byContrast)) return { slices: byTime, warnings: [MIXED_CONTRAST] };
  // The acquisition numbers have just been seen not to count the volumes.
  const clocks = MOMENT_KEYS.filter((key) => key !== 'acquisitionNumber');
  return { slices: byContrast, warnings: hasTies(byContrast, clocks) ? [GUESSED_ORDER] : [] };
}

const SPLITS: (keyof Moment)[][] = [
  [...CONTRAST_KEYS, 'temporalIndex'],
  [...CONTRAST_KEYS, 'temporalIndex', 'acquisitionNumber'],
  ['imageType', 'echoTime', 'temporalIndex', 'bValue'],
  ['imageType', 'echoTime', 'temporalIndex', 'bValue', 'acquisitionNumber'],
  ['imageType', 'echoTime', 'triggerTime', 'referenceTime'],
  ['imageType', 'echoTime', 'acquisitionTime'],
];

/**
 * Parts frames whose positions repeat unequally often, so that in each part they repeat equally often.
 * Counting through them would put frames of different moments into one volume wherever a file is missing.
 */
export function splitUnequalRepeats<Item extends Frame>(positions: Item[][]): Item[][] {
  const most = positions.reduce((count, { length }) => Math.max(count, length), 0);
  const entries = positions.flatMap((frames, place) => frames.map((frame) => ({ frame, place })));
  for (const keys of SPLITS) {
    const passes = groupBy(entries, ({ frame }) => keys.map((key) => frame.moment[key]).join());
    const places = (pass: typeof entries): number[] => pass.map(({ place }) => place);
    if (passes.length <= most + 2 && passes.every((pass) => new Set(places(pass)).size === pass.length)) {
      return groupBy(passes, (pass) => places(pass).join()).map((alike) => alike.flat().map(({ frame }) => frame));
    }
  }
  const byCount = groupBy(positions, ({ length }) => length).sort((a, b) => b.length - a.length);
  if (byCount[0][0].length > 1) return byCount.map((alike) => alike.flat());
  // One pass, in which a few slices were taken again.
  const sorted = positions.map((frames) => frames.toSorted(inTimeOrder));
  return [sorted.map(([first]) => first), sorted.flatMap((frames) => frames.slice(1))];
}

const variesAmong = (moments: Moment[], key: keyof Moment): boolean =>
  moments.some((moment) => String(moment[key]) !== String(moments[0][key]));

const clockOf = (moments: Moment[]) =>
  (['triggerTime', 'referenceTime', 'acquisitionTime'] as const).find((key) => variesAmong(moments, key));

/** When each time point was, by the clock that its label gives. Echoes and weightings lie on no curve over time. */
export function timeSeconds(frames: Frame[]): number[] | undefined {
  const moments = frames.map(({ moment }) => moment);
  const clock = clockOf(moments);
  if (!clock || CONTRAST_KEYS.some((key) => key !== 'phase' && variesAmong(moments, key))) return undefined;
  const times = moments.map((moment) => moment[clock] ?? NaN);
  const seconds = times.map((time) => Number((clock === 'acquisitionTime' ? time - times[0] : time / 1000).toFixed(6)));
  return seconds.slice(1).every((time, n) => time > seconds[n]) ? seconds : undefined;
}

/** Names the time points by what differs between them, given each one's frame at one position. */
export function timeLabels(frames: Frame[]): string[] {
  const moments = frames.map(({ moment }) => moment);
  const varies = (key: keyof Moment): boolean => variesAmong(moments, key);
  const [types, echoes, labels] = (['imageType', 'echoTime', 'spinLabel'] as const).map(varies);
  const weights = varies('bValue') || varies('gradient');
  const clock = clockOf(moments);
  const phases = varies('phase') && clock !== 'triggerTime';
  const common = moments
    .map(({ imageType }) => imageType.split('\\'))
    .reduce((a, b) => a.filter((word) => b.includes(word)));
  const start = moments.reduce((first, { acquisitionTime = Infinity }) => Math.min(first, acquisitionTime), Infinity);
  return moments.map((moment, n) => {
    const { echoTime = NaN, bValue = 0, triggerTime = NaN, referenceTime = NaN, acquisitionTime = NaN } = moment;
    const { gradient } = moment;
    const parts = [
      types && [...new Set(moment.imageType.split('\\'))].filter((word) => !common.includes(word)).join(' '),
      echoes && `TE ${formatValue(echoTime)} ms`,
      weights &&
        `b ${formatValue(bValue)} s/mm²${bValue > 0 && gradient ? ` along (${gradient.map((part) => Number(part.toFixed(2))).join(', ')})` : ''}`,
      labels && moment.spinLabel?.toLowerCase(),
      phases && `phase ${moment.phase ?? 1}`,
      clock === 'triggerTime' && `${formatValue(triggerTime)} ms`,
      clock === 'referenceTime' && `${formatValue(referenceTime / 1000)} s`,
      clock === 'acquisitionTime' && !weights && `${formatValue(acquisitionTime - start)} s`,
    ];
    return parts.filter(Boolean).join(', ') || `Time point ${n + 1}`;
  });
}
