import { LIGHT, modeOf, type Projection } from '../projection/projection';
import { curveOf, type Curve } from './curve';
import type { Histogram } from './histogram';
import { makeMapping, usesStatistics, type Mapping } from './mapping';

const BRIGHTEST = LIGHT.ambient + LIGHT.diffuse + LIGHT.specular;

/**
 * Composited colour is tone mapped as an 8-bit scene that reaches the brightest highlight, with a fixed average.
 * Statistics of each frame would make the picture flicker as it turns.
 */
const COLOUR_LEVELS = 255;
export const COLOUR_SCENE: Histogram = {
  values: Float64Array.of(0, COLOUR_LEVELS / 6),
  counts: Float64Array.of(1, 1),
  minimum: 0,
  maximum: COLOUR_LEVELS,
  whole: true,
};

/** The curve for the brightness of a projection that gives colour. It is the identity where the tone curve came first. */
export function colourCurve({ operator, controls, gain }: Mapping, projection: Projection): Curve {
  const window = { center: 0.5, width: 1 };
  const plain = !usesStatistics({ operator }) || (projection.toneFirst && !modeOf(projection).hasOwnColour);
  if (plain) return curveOf(makeMapping({ operator: 'linear', window }), null);
  return { ...curveOf(makeMapping({ operator, controls, gain, window }), COLOUR_SCENE), span: BRIGHTEST };
}
