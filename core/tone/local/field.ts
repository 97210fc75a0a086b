// A local operator is a rising curve in each node of a lattice. A voxel's grey is looked up by its place and its value.
import type { SliceSource } from '../../volume/plane';
import { mapToGreys } from '../grey-table';
import { localPartOf } from '../mapping';
import type { FieldShape, LocalTone } from './local-tone';
import { tallyOf } from './tally';

export interface ToneField {
  tone: LocalTone;
  /** By bin, then column, row and slice of the nodes. They may pass 0 and 1. */
  greys: Float32Array;
}

/** The part that takes all of a volume's slices: for each node and bin, the value that the curve is given. */
export const basesOf = (source: SliceSource, shape: FieldShape): Float32Array =>
  localPartOf(shape)!.basesOf(tallyOf(source, shape));

/** Where detail is added, every place keeps at least this share of the curve's own slope. */
const LEAST_SLOPE = 0.3;

/**
 * Detail overshoots where a value leaves its surroundings' base, and the greys would then fall: a denser nodule would look
 * darker, and get a ring. So detail is cut back towards the plain curve, `own`, which leaves flat areas as they are. What
 * still falls lies between two tissues, and is levelled.
 */
function keepRising(greys: Float32Array, own: Float32Array): void {
  const bins = own.length;
  const [least, plain] = [LEAST_SLOPE, 1 - LEAST_SLOPE].map((share) => own.map((grey) => share * grey));
  const [rest, above] = [new Float32Array(bins), new Float32Array(bins)];
  for (let cell = 0; cell < greys.length; cell += bins) {
    for (let bin = bins - 1, ceiling = Infinity; bin >= 0; bin--) {
      rest[bin] = Math.min(ceiling, greys[cell + bin] - least[bin]);
      ceiling = Math.max(rest[bin], plain[bin]);
    }
    for (let bin = 0, floor = -Infinity, highest = -Infinity; bin < bins; bin++) {
      rest[bin] = Math.max(floor, rest[bin]);
      floor = Math.min(rest[bin], plain[bin]);
      above[bin] = highest = Math.max(highest, rest[bin]);
    }
    for (let bin = bins - 1, lowest = Infinity; bin >= 0; bin--) {
      lowest = Math.min(lowest, rest[bin]);
      greys[cell + bin] = least[bin] + 0.5 * (above[bin] + lowest);
    }
  }
}

/** grey = curve(base) + gain(base) · (value − base). It is quick, so that the controls of this part move live. */
export function fieldOf(tone: LocalTone, bases: Float32Array): ToneField {
  const { curve, gains } = tone;
  const { bins, low, binWidth } = tone.field;
  const greys = new Float32Array(bases.length);
  mapToGreys(bases, curve, greys);
  if (!gains.some(Boolean)) return { tone, greys };
  for (let cell = 0; cell < bases.length; cell += bins) {
    for (let bin = 0; bin < bins; bin++) {
      const place = (bases[cell + bin] - low) / binWidth;
      const under = place < bins - 2 ? place | 0 : bins - 2;
      const gain = gains[under] + (gains[under + 1] - gains[under]) * (place - under);
      greys[cell + bin] += gain * (bin - place) * binWidth;
    }
  }
  const own = Float32Array.from(gains, (_, bin) => low + bin * binWidth);
  mapToGreys(own, curve, own);
  keepRising(greys, own);
  return { tone, greys };
}
