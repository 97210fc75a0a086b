// Finds the blood that holds contrast: its pools, and the vessels that go on from them without a dip.
import { union, without, type BitMask } from '@core/segment/bit-mask';
import { islandsOf, joinedTo, type Island } from '@core/segment/islands';
import { close, dilate, open, widen } from '@core/segment/morphology';
import { keepWhere } from '@core/segment/spans';
import { cutBone, DENSE, placeReader, type Evidence } from './evidence';
import { ENHANCED, isFilled, isMarrow, maskOfPlateaus, type Plateau } from './plateaus';
import type { Survey } from './survey';

/** On the survey's cells. Bowel that is filled with contrast cannot be told from it. */
export interface Blood {
  /** HU, of the pool that holds the most contrast. */
  level: number;
  pools: Plateau[];
  /** The vessels' cores. */
  tree: BitMask;
  /** The cores with the walls round them, where stents and calcium lie. */
  walls: BitMask;
  /** The plateaus that still count as marrow. */
  marrow: BitMask;
}

/** Millilitres. */
const [LEAST_POOL, ORGAN, HEART] = [0.5, 20, 60];
/** Millimetres. */
const [WALL, BESIDE_HEART, BRANCH_GAP, MARROW_TO_CORTEX, THICKEST_CORTEX] = [3, 12, 4.5, 10, 4.6];
const [SHORTEST_VESSEL, MEDULLA_TO_CORTEX] = [30, 10];
/** Cells lower than this are the dips and flanks that part one thing from the next. */
const CORE_HEIGHT = 0.6;
const GAINS = { pool: -1, marrow: 0.25, sheet: 0.5, tube: -0.2, wall: -0.02, likeBlood: -0.1, bony: 0.05 };
/** A loose piece is a branch from this share of tube in its shape. Flat bones have about 0.3. */
const BRANCH_TUBE = 0.5;
const BRANCH_ORDERS = 3;

/** The plateaus that are blood. The first holds the most contrast. */
export function poolsAmong({ soft }: Survey, plateaus: Plateau[]): Plateau[] {
  const contrastIn = ({ millilitres, level }: Plateau): number => millilitres * (level - soft) ** 3;
  const pools = plateaus
    .filter((one) => isFilled(one) && one.level > soft + ENHANCED && one.millilitres > LEAST_POOL)
    .sort((a, b) => contrastIn(b) - contrastIn(a));
  // A stone or an island of compact bone is even and has no rim too, but no length.
  if (!pools.some(({ length }) => length > SHORTEST_VESSEL)) return [];
  const above = pools[0].level - soft;
  // A stent gives its lumen a rim. No marrow is both as dense as an angiogram's blood and as even.
  const isStented = (one: Plateau): boolean =>
    above > 2 * DENSE && one.millilitres > 3 && Math.abs((one.level - soft) / above - 1) < 0.12;
  return [...new Set([...pools, ...plateaus.filter(isStented)])];
}

/** Contrast reaches the heart undiluted, as dense as a cortex but thicker than any in the chest. */
function inflowTo(heart: BitMask, { sharp }: Survey, raised: BitMask, level: number): BitMask {
  const densest = keepWhere(raised, (place) => sharp.values[place] > 1.5 * level + 150);
  const thick = joinedTo(open(densest, THICKEST_CORTEX), dilate(heart, BESIDE_HEART));
  return joinedTo(open(densest, THICKEST_CORTEX / 2), thick);
}

/** A thin branch is faint beside its trunk, and so parted from it. It is taken up again by its shape. */
function withBranches(survey: Survey, tree: BitMask, cores: BitMask, evidence: Evidence, level: number): BitMask {
  const pieces = islandsOf(without(cores, tree));
  const sums = new Map(pieces.all.map((piece) => [piece, { sheet: 0, tube: 0, denser: 0 }]));
  pieces.forEachVoxel((piece, place) => {
    const sum = sums.get(piece)!;
    sum.sheet += evidence.sheet(place);
    sum.tube += evidence.tube(place);
    sum.denser += Number(survey.sharp.values[place] > 1.25 * level);
  });
  const isBranch = (piece: Island): boolean => {
    const { sheet, tube, denser } = sums.get(piece)!;
    return tube > BRANCH_TUBE * (tube + sheet) && denser < 0.1 * piece.voxels && piece.millilitres < 30;
  };
  const branches = pieces.where(isBranch);
  let grown = tree;
  for (let order = 0; order < BRANCH_ORDERS; order++)
    grown = union(grown, joinedTo(branches, widen(grown, BRANCH_GAP)));
  return grown;
}

/** Null where there is no contrast. */
export function bloodOf(survey: Survey, plateaus: Plateau[], evidence: Evidence): Blood | null {
  const { sharp, smooth, soft } = survey;
  const pools = poolsAmong(survey, plateaus);
  if (pools.length === 0) return null;
  const [{ level }] = pools;
  const shareOf = (value: number): number => (value - soft) / (level - soft);
  const heart = maskOfPlateaus(
    survey,
    pools.filter((pool) => pool.millilitres > HEART && shareOf(pool.level) > 0.7),
  );
  const seeds = union(maskOfPlateaus(survey, pools), inflowTo(heart, survey, evidence.raised, level));
  const least = soft + Math.max(0.7 * ENHANCED, Math.min(DENSE, 0.45 * (level - soft)));
  const cores = keepWhere(
    evidence.raised,
    (place) => sharp.values[place] > least && evidence.height(place) > CORE_HEIGHT,
  );
  // The denser the blood, the further its plateau stays from its wall.
  const toWall = level > soft + 2 * DENSE ? 2 * WALL : WALL;
  // The heart's muscle has blood for a rim.
  const between = close(widen(heart, toWall), BESIDE_HEART);
  // So has a kidney's medulla its enhancing cortex.
  const organs = pools.filter(({ millilitres }) => millilitres > ORGAN && millilitres <= HEART);
  const [isBetween, byOrgan] = [between, widen(maskOfPlateaus(survey, organs), MEDULLA_TO_CORTEX)].map(placeReader);
  const isEnclosed = ({ places }: Plateau): boolean =>
    places.filter(isBetween).length >= places.length / 2 || places.filter(byOrgan).length > 0.8 * places.length;
  const marrow = maskOfPlateaus(
    survey,
    plateaus.filter((one) => isMarrow(one) && !pools.includes(one) && !isEnclosed(one)),
  );
  const [inPool, inWall, inMarrow, byMarrow] = [
    seeds,
    union(between, widen(seeds, toWall)),
    marrow,
    dilate(marrow, MARROW_TO_CORTEX),
  ].map(placeReader);
  const gainAt = (place: number): number => {
    if (inPool(place)) return GAINS.pool;
    if (inMarrow(place)) return GAINS.marrow;
    if (inWall(place)) return GAINS.wall;
    const cortex = GAINS.sheet * evidence.sheet(place);
    if (byMarrow(place) || shareOf(sharp.values[place]) > 1.5) return cortex + GAINS.bony;
    const isAlike = Math.abs(shareOf(smooth.values[place]) - 0.9) < 0.25 && evidence.height(place) > 0.85;
    return cortex + GAINS.tube * evidence.tube(place) + (isAlike ? GAINS.likeBlood : 0);
  };
  const reached = joinedTo(union(cores, seeds), seeds);
  const trunks = joinedTo(without(reached, cutBone(reached, evidence, gainAt)), seeds);
  const tree = withBranches(
    survey,
    trunks,
    keepWhere(cores, (place) => !byMarrow(place)),
    evidence,
    level,
  );
  return { level, pools, tree, marrow, walls: union(between, widen(tree, WALL)) };
}
