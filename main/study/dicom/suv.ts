import { InputError } from '@core/errors';
import type { SeriesInfo } from '@core/study/series';
import { DAY, secondsOf, type Instant } from './times';

// Body-weight SUV, by QIBA's vendor-neutral rules and the SUV manual of Vácha and others.

/** One frame's tags, as typed. Durations are seconds. */
export interface PetTags {
  units: string;
  suvType: string;
  decayCorrection: string;
  /** Empty where the file does not say. */
  corrections: string[];
  weight?: number;
  height?: number;
  sex: string;
  dose?: number;
  halfLife?: number;
  injected?: Instant;
  seriesStart?: Instant;
  acquired?: Instant;
  /** The moment that decay is corrected to, where Enhanced PET or a vendor's tag states it. */
  correctedTo?: Instant;
  /** Enhanced PET: the moment that uncorrected values stand for. */
  measuredAt?: Instant;
  frameReference?: number;
  frameDuration?: number;
  /** GE's frame reference time points at the start of a frame; the others' at its mean activity. */
  referenceIsFrameStart: boolean;
  /** Philips: from rescaled counts to SUV, and to Bq/ml. */
  suvFactor?: number;
  activityFactor?: number;
}

const UNIT_NAMES = new Map(
  Object.entries({
    BQML: 'Bq/ml',
    CNTS: 'counts',
    CPS: 'counts/s',
    PROPCNTS: 'proportional counts',
    '1CM': '1/cm',
    NONE: '',
    US: '',
  }),
);

export function petUnits({ units, suvType }: PetTags): string {
  if (units === 'GML') return ['', 'BW'].includes(suvType) ? 'SUV' : `SUV ${suvType.toLowerCase()}`;
  return units === 'CM2ML' ? 'SUV bsa' : (UNIT_NAMES.get(units) ?? units);
}

function needed<Value>(value: Value | undefined, name: string): Value {
  if (value === undefined || (typeof value === 'number' && !(value > 0))) throw new InputError(`${name} is missing`);
  return value;
}

/** No patient weighs a tonne, so such a number is grams. */
function kilograms(tags: PetTags): number {
  const weight = needed(tags.weight, "the patient's weight");
  return weight >= 1000 ? weight / 1000 : weight;
}

/** The tag is in metres, but is often typed in centimetres. */
function centimetres(tags: PetTags): number {
  const height = needed(tags.height, "the patient's height");
  return height > 3 ? height : 100 * height;
}

/** Kilograms for a man and for a woman, from kilograms and centimetres (PS3.3 C.8.9.1.1). */
const BODY_MASSES = new Map<string, (weight: number, height: number) => [number, number]>([
  ['LBM', (w, h) => [1.1 * w - 120 * (w / h) ** 2, 1.07 * w - 148 * (w / h) ** 2]],
  ['LBMJAMES128', (w, h) => [1.1 * w - 128 * (w / h) ** 2, 1.07 * w - 148 * (w / h) ** 2]],
  ['LBMJANMA', (w, h) => [(9270 * w) / (6680 + (216e4 * w) / h ** 2), (9270 * w) / (8780 + (244e4 * w) / h ** 2)]],
  ['IBW', (_, h) => [48 + 1.06 * (h - 152), 45.5 + 0.91 * (h - 152)]],
]);

/** Lean body mass over weight. It is Janmahasatian's, since James' formula falls again in the obese. */
export function leanMassOf(tags: PetTags): NonNullable<SeriesInfo['leanMass']> {
  try {
    const [weight, height] = [kilograms(tags), centimetres(tags)];
    if (height < 30 || height > 260) return { reason: "the patient's height is implausible" };
    if (tags.sex !== 'M' && tags.sex !== 'F') return { reason: "the patient's sex is not given as male or female" };
    return { share: BODY_MASSES.get('LBMJANMA')!(weight, height)[tags.sex === 'M' ? 0 : 1] / weight };
  } catch (error) {
    if (error instanceof InputError) return { reason: error.message };
    throw error;
  }
}

function fromOtherSuv(tags: PetTags): number {
  const type = tags.suvType || (tags.units === 'GML' ? 'BW' : 'BSA');
  if (tags.units === 'GML' && type === 'BW') return 1;
  const masses = tags.units === 'GML' ? BODY_MASSES.get(type) : undefined;
  if (!masses && (tags.units !== 'CM2ML' || type !== 'BSA')) {
    throw new InputError(`the SUV type ${type} does not go with the units ${tags.units}`);
  }
  const [weight, height] = [kilograms(tags), centimetres(tags)];
  // Du Bois' body surface, in cm².
  if (!masses) return (1000 * weight) / (71.84 * weight ** 0.425 * height ** 0.725);
  const [male, female] = masses(weight, height);
  const mass = tags.sex === 'M' ? male : tags.sex === 'F' ? female : tags.sex === 'O' ? (male + female) / 2 : undefined;
  if (mass === undefined) throw new InputError("the patient's sex is missing");
  return weight / mass;
}

const later = (instant: Instant, seconds: number): Instant => ({ ...instant, seconds: instant.seconds + seconds });

/** From the start of a frame to the moment at which the activity equals its mean over the frame. */
function timeOfMeanActivity(tags: PetTags, rate: number): number {
  const decay = rate * needed(tags.frameDuration, 'the frame duration');
  return Math.log(decay / -Math.expm1(-decay)) / rate;
}

/** The moment whose activity the values show. `scanStart` is the series' earliest acquisition. */
function referenceMoment(tags: PetTags, rate: number, scanStart: Instant | undefined): Instant {
  if (tags.decayCorrection === 'NONE') {
    return tags.measuredAt ?? later(needed(tags.acquired, 'the acquisition time'), timeOfMeanActivity(tags, rate));
  }
  if (tags.correctedTo) return tags.correctedTo;
  const { seriesStart, frameReference } = tags;
  // Times of day, since anonymisers shift some dates and not others.
  const lead = seriesStart && scanStart && withinDay(scanStart.seconds - seriesStart.seconds, -DAY / 2);
  if (seriesStart && lead !== undefined && Math.abs(lead) < 1) return seriesStart;
  // Later processing may have rewritten the series' time, so each frame's own offset is followed back instead.
  const acquired = needed(tags.acquired, 'the acquisition time');
  const traceable = frameReference !== undefined && (tags.referenceIsFrameStart || tags.frameDuration);
  if (seriesStart && !traceable && lead !== undefined && lead > 0 && lead < CLOCK_SLACK) return seriesStart;
  if (frameReference === undefined || frameReference < 0)
    throw new InputError('the series time is not that of the scan, and the frame reference time is missing');
  return later(acquired, (tags.referenceIsFrameStart ? 0 : timeOfMeanActivity(tags, rate)) - frameReference);
}

/** Adds or takes whole days, to land in the 24 hours from `from` on. */
const withinDay = (seconds: number, from: number): number => seconds - DAY * Math.floor((seconds - from) / DAY);

/** A dynamic scan may start a little before the injection. */
const CLOCK_SLACK = 3600;
/** With a half-life above this, a scan may well be days after the injection. */
const LONG_HALF_LIFE = 41400;

function uptakeTime(injected: Instant, reference: Instant, halfLife: number): number {
  // Where days can pass, a date that an anonymiser has shifted would look right unless the bound is tight.
  const mostHalfLives = halfLife >= LONG_HALF_LIFE ? 2 : 10;
  const plausible = (seconds: number): boolean => seconds >= -CLOCK_SLACK && seconds < mostHalfLives * halfLife;
  if (injected.day !== undefined && reference.day !== undefined) {
    const seconds = secondsOf(reference) - secondsOf(injected);
    if (plausible(seconds)) return seconds;
  }
  if (halfLife >= LONG_HALF_LIFE) throw new InputError('the date of the injection is missing or does not fit the scan');
  const seconds = withinDay(reference.seconds - injected.seconds, -CLOCK_SLACK);
  if (!plausible(seconds)) throw new InputError('the time of the injection does not fit the scan');
  return seconds;
}

function fromActivity(tags: PetTags, scanStart: Instant | undefined): number {
  const typed = needed(tags.dose, 'the injected dose');
  // No dose is as small as 10 kBq, so such a number is MBq.
  const perDose = (1000 * kilograms(tags)) / (typed < 1e4 ? typed * 1e6 : typed);
  if (tags.decayCorrection === 'ADMIN') return perDose;
  if (!['START', 'NONE'].includes(tags.decayCorrection))
    throw new InputError('the kind of decay correction is missing');
  const halfLife = needed(tags.halfLife, "the radionuclide's half-life");
  const injected = needed(tags.injected, 'the time of the injection');
  return (
    perDose * 2 ** (uptakeTime(injected, referenceMoment(tags, Math.LN2 / halfLife, scanStart), halfLife) / halfLife)
  );
}

function factorOf(tags: PetTags, scanStart: Instant | undefined): number {
  const { units, corrections, suvFactor = 0, activityFactor = 0 } = tags;
  if (units === 'GML' || units === 'CM2ML') return fromOtherSuv(tags);
  if (corrections.length > 0 && !corrections.includes('ATTN'))
    throw new InputError('the images are not corrected for attenuation');
  if (units === 'BQML') return fromActivity(tags, scanStart);
  if (units !== 'CNTS')
    throw new InputError(units ? `the units ${units} are no activity concentration` : 'the units are missing');
  if (suvFactor > 0 && ['', 'BW'].includes(tags.suvType)) return suvFactor;
  if (activityFactor > 0) return activityFactor * fromActivity(tags, scanStart);
  throw new InputError('the values are counts, with no factor to activity or SUV');
}

/** For each frame of a series, what turns its rescaled values into SUV. Throws the reason where the tags do not say. */
export function suvFactors(frames: PetTags[]): number[] {
  const scanStart = frames
    .flatMap(({ acquired }) => acquired ?? [])
    .reduce<Instant | undefined>(
      (first, next) => (first && secondsOf(first) <= secondsOf(next) ? first : next),
      undefined,
    );
  const factors = frames.map((tags) => factorOf(tags, scanStart));
  if (!factors.every((factor) => factor > 0 && factor < Infinity))
    throw new InputError('weight, height or dose is implausible');
  return factors;
}
