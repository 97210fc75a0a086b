// Finds which of the survey's cells are bone.
import { spacingOf } from '@core/geometry/grid';
import { emptyMask, intersection, union, without, type BitMask } from '@core/segment/bit-mask';
import { islandsOf, joinedTo, type Island } from '@core/segment/islands';
import { dilate, open, widen } from '@core/segment/morphology';
import { keepWhere } from '@core/segment/spans';
import type { Blood } from './blood';
import { cutBone, DENSE, placeReader, type Evidence } from './evidence';
import { cellsOfVoxels } from './field';
import { isFilled, isMarrow, maskOfPlateaus, type Plateau } from './plateaus';
import type { Survey } from './survey';

export interface Skeleton {
  bone: BitMask;
  /** Raised cells that are known to be something else: blood, organs, cartilage, and calcium in vessels. */
  others: BitMask;
}

const GAINS = { filled: -1, marrow: 0.25, sheet: 0.5, dense: 0.02, faint: -0.01, wall: -0.01 };

/** Millilitres. A smaller dense thing counts only beside a bone, as a fragment of it. */
const [LEAST_BONE, LEAST_FRAGMENT] = [1, 0.05];
/** Millilitres: no loose piece of a vessel is larger. */
const [LARGEST_IN_LUNG, LARGEST_BY_VESSEL] = [20, 4];
/** Millimetres. */
const [FRAGMENT_REACH, BESIDE, STREAK] = [6, 3, 8];
/** Millimetres at least, and square millimetres across at most. The last rib has twice that. */
const STRAND = { length: 20, area: 16 };
/** HU. */
const [AERATED, DENSEST] = [-500, 900];

/**
 * Sorts the dense pieces. `cores` are bone. `foreign` line a vessel, lie in the lung, or are specks far from any bone.
 * The rest are crumbs of a thin cortex, which count where fainter cells join them to a core.
 */
function sortPieces(
  { sharp }: Survey,
  dense: BitMask,
  walls: BitMask,
  marrow: BitMask,
): Record<'cores' | 'foreign', BitMask> {
  const air = keepWhere(widen(dense, BESIDE), (place) => sharp.values[place] < AERATED);
  const pieces = islandsOf(dense, 'corners');
  const shareIn = (other: BitMask): ((piece: Island) => number) => {
    const counts = pieces.overlaps(other);
    return (piece) => (counts.get(piece) ?? 0) / piece.voxels;
  };
  const [inWall, byWall, byAir] = [walls, widen(walls, 2 * BESIDE), widen(air, BESIDE)].map(shareIn);
  const isFree = (piece: Island): boolean =>
    inWall(piece) < 0.4 &&
    (byAir(piece) < 0.7 || piece.millilitres > LARGEST_IN_LUNG) &&
    (byWall(piece) < 0.7 || piece.millilitres > LARGEST_BY_VESSEL);
  const from = (millilitres: number): BitMask =>
    pieces.where((piece) => piece.millilitres >= millilitres && isFree(piece));
  const large = union(
    islandsOf(marrow).where(({ millilitres }) => millilitres >= LEAST_BONE),
    from(LEAST_BONE),
  );
  const cores = union(large, joinedTo(from(LEAST_FRAGMENT), dilate(large, FRAGMENT_REACH), 'corners'));
  const beside = shareIn(dilate(cores, 2 * FRAGMENT_REACH));
  const crumbs = pieces.where((piece) => inWall(piece) < 0.4 && beside(piece) > 0.7);
  return { cores, foreign: without(dense, union(cores, crumbs)) };
}

/** Scanners lift soft tissue at the skin's edge and beside very dense things, up to the density of thin bone. */
function artefactsIn({ sharp, soft, body, cells }: Survey, cut: BitMask): BitMask {
  const below = (mask: BitMask, level: number): BitMask =>
    keepWhere(mask, (place) => sharp.values[place] < soft + level);
  const atSkin = cellsOfVoxels(without(body.around, body.interior), cells);
  const byDensest = dilate(without(cut, below(cut, DENSEST)), STREAK);
  return union(below(intersection(cut, atSkin), 2 * DENSE), below(intersection(cut, byDensest), 0.7 * DENSE));
}

/** Thin arteries that no pool leads to, such as the mammary ones, hang on to the bone beside them as round strands. */
function strandsIn(cut: BitMask, { sheet, tube }: Evidence): BitMask {
  const spacing = spacingOf(cut.grid);
  const thin = islandsOf(without(cut, widen(open(cut, 2.5), 0)), 'corners');
  const roundness = new Map<Island, number>();
  thin.forEachVoxel((strand, place) =>
    roundness.set(strand, (roundness.get(strand) ?? 0) + tube(place) - 1.2 * sheet(place)),
  );
  return thin.where((strand) => {
    const length = Math.hypot(...spacing.map((step, axis) => step * (strand.high[axis] - strand.low[axis] + 1)));
    return roundness.get(strand)! > 0 && length > STRAND.length && (1000 * strand.millilitres) / length < STRAND.area;
  });
}

export function skeletonOf(survey: Survey, plateaus: Plateau[], evidence: Evidence, blood: Blood | null): Skeleton {
  const { sharp, soft } = survey;
  const { tree, walls } = blood ?? { tree: emptyMask(sharp.grid), walls: emptyMask(sharp.grid) };
  const filled = union(tree, maskOfPlateaus(survey, plateaus.filter(isFilled)));
  const marrow = without(blood?.marrow ?? maskOfPlateaus(survey, plateaus.filter(isMarrow)), filled);
  const isDense = (place: number): boolean => sharp.values[place] > soft + DENSE;
  const [inFilled, inMarrow, inWall] = [filled, marrow, walls].map(placeReader);
  const found = cutBone(evidence.raised, evidence, (place) => {
    if (inFilled(place)) return GAINS.filled;
    if (inMarrow(place)) return GAINS.marrow;
    return (
      GAINS.sheet * evidence.sheet(place) + (inWall(place) ? GAINS.wall : isDense(place) ? GAINS.dense : GAINS.faint)
    );
  });
  const artefacts = artefactsIn(survey, found);
  const strands =
    blood && Math.max(...spacingOf(sharp.grid)) < 2.5 ? strandsIn(found, evidence) : emptyMask(sharp.grid);
  const cut = without(found, union(artefacts, strands));
  const dense = keepWhere(cut, isDense);
  const { cores, foreign } = sortPieces(survey, dense, walls, intersection(cut, marrow));
  const rejected = without(widen(foreign, BESIDE), widen(cores, 0));
  const bone = joinedTo(without(cut, rejected), cores, 'corners');
  return {
    bone,
    others: joinedTo(without(evidence.raised, union(bone, artefacts)), union(filled, union(rejected, strands))),
  };
}
