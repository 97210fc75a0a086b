import { InputError } from '@core/errors';
import type { TissueLevels } from '@core/projection/ct-survey';
import { without } from '@core/segment/bit-mask';
import { widen } from '@core/segment/morphology';
import { keepWhere } from '@core/segment/spans';
import type { Volume } from '@core/volume/volume';
import { poolsAmong } from './blood';
import { DENSE } from './evidence';
import { quantileOf, sampleOfMask } from './field';
import { maskOfPlateaus, plateausOf } from './plateaus';
import { surveyOf, type Survey } from './survey';

/** Levels need no thin structure, and the user waits for them, so the cells are fewer than for a segment. */
const MOST_CELLS = 2e6;
/** Millimetres from a pool of blood to its wall. */
const TO_WALL = 6;
/** Millilitres. On such cells a piece of skull can pass for a smaller pool. */
const LEAST_POOL = 8;
const FEWEST_BONE_CELLS = 200;

function levelsOf(survey: Survey): TissueLevels {
  const { sharp, inside, soft } = survey;
  const pools = poolsAmong(survey, plateausOf(survey)).filter(({ millilitres }) => millilitres > LEAST_POOL);
  const dense = keepWhere(inside, (place) => sharp.values[place] > soft + DENSE);
  const bone = sampleOfMask(without(dense, widen(maskOfPlateaus(survey, pools), TO_WALL)), 20_000);
  const values = bone.map((place) => sharp.values[place]);
  return {
    soft: Math.round(soft),
    blood: pools.length > 0 ? Math.round(pools[0].level) : null,
    bone: values.length >= FEWEST_BONE_CELLS ? Math.round(quantileOf(values, 0.9)) : null,
  };
}

/** Of a CT with even slice gaps. Null where its values are not Hounsfield units. */
export default function tissueLevels(volume: Volume): TissueLevels | null {
  try {
    return levelsOf(surveyOf(volume, MOST_CELLS));
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'tissue-levels': typeof tissueLevels;
  }
}
