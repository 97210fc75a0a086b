import { union, without, type BitMask } from '@core/segment/bit-mask';
import { islandsOf, joinedTo } from '@core/segment/islands';
import { dilate, widen } from '@core/segment/morphology';
import { keepWhere } from '@core/segment/spans';
import { tidily } from '@main/workers/garbage';
import type { Blood } from './blood';
import { joinEdges, voxelsWhere } from './edges';
import { voxelsOfCells } from './field';
import { isFilled, maskOfPlateaus, type Plateau } from './plateaus';
import { shapeReader } from './shape';
import type { Survey } from './survey';

/** Shares of the blood's density above soft tissue: an organ's lies below the first two, and a lumen's reaches the third. */
const [ORGAN, LARGE_ORGAN, LUMEN] = [0.55, 0.75, 0.45];
/** Millimetres: from an organ's plateau to its capsule, and the radius of a thin vessel. */
const [CAPSULE, THIN] = [5, 2];
/** HU above soft tissue. Where one side of the heart has more than the first, the other side must still count. */
const [FULL_CONTRAST, DENSEST_ORGAN] = [400, 200];
/** Millilitres. */
const LEAST_PIECE = 0.3;

/** Tubes too thin to reach the blood's density, by Frangi's measure. */
function thinVessels({ sharp, inside, soft, noise }: Survey, level: number): BitMask {
  const shapeAt = shapeReader(sharp, THIN, soft);
  const least = Math.max(0.25 * (level - soft), 4 * noise.sharp);
  return keepWhere(inside, (place, i, j, k) => {
    const value = sharp.values[place];
    if (value < soft + least) return false;
    const { tube, ridge } = shapeAt(i, j, k);
    return tube > 0.4 && ridge > least;
  });
}

/** The lumen of the vessels and of the heart's chambers. It never enters `bone`. */
export function vesselsOf(
  survey: Survey,
  plateaus: Plateau[],
  blood: Blood,
  bone: BitMask,
  bonyCells: BitMask,
): BitMask {
  const { volume, cells, sharp, smooth, soft } = survey;
  const { level, pools } = blood;
  const at = (share: number): number => soft + share * Math.min(level - soft, FULL_CONTRAST);
  const isOrgan = (one: Plateau): boolean =>
    isFilled(one) &&
    one.millilitres > 3 &&
    one.level < at(one.millilitres > 80 ? LARGE_ORGAN : ORGAN) &&
    one.level < soft + DENSEST_ORGAN;
  const organPlateaus = plateaus.filter(isOrgan);
  const organLevel = Math.max(at(ORGAN), ...organPlateaus.map((one) => one.level)) + at(0.12) - soft;
  const organs = keepWhere(
    dilate(maskOfPlateaus(survey, organPlateaus), CAPSULE),
    (place) => smooth.values[place] < organLevel,
  );
  const bright = keepWhere(without(blood.tree, organs), (place) => sharp.values[place] > at(LUMEN));
  const seeds = maskOfPlateaus(
    survey,
    pools.filter((one) => one.level >= at(ORGAN) && !isOrgan(one)),
  );
  const thin = without(thinVessels(survey, at(1)), union(organs, widen(bonyCells, 1.5)));
  const tree = joinedTo(union(bright, thin), seeds, 'corners');
  // The wall lies half way down from the lumen, whose own density counts only up to the blood's.
  const lumen = tidily(() =>
    voxelsWhere(
      volume,
      without(voxelsOfCells(widen(tree, 1.5), cells, volume.grid), bone),
      (_, mean, peak) => mean > Math.max(at(0.3), (soft + Math.min(level, peak)) / 2) && mean > soft + 50,
    ),
  );
  const whole = islandsOf(lumen, 'corners').where(({ millilitres }) => millilitres > LEAST_PIECE);
  return without(
    tidily(() => joinEdges(volume, whole)),
    bone,
  );
}
