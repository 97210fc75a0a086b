import { isCut } from './cuts';
import { withMarks, type Marked } from './marks';
import { isSeen, type Appearance, type Scene, type SceneObject } from './scene';
import type { Shading } from './shading';

/** A sample of how an object is drawn: of its surface, or of its cut faces. */
export interface Swatch
  extends Marked<Pick<Appearance, 'style' | 'colour' | 'channel'>>, Pick<Shading, 'dotSize' | 'strokeSpacing'> {
  cut: boolean;
}

export interface LegendEntry {
  object: SceneObject;
  swatches: Swatch[];
}

/** Millimetres on paper: enough for a few of the largest marks. */
export const SWATCH_SIZE = { width: 9, height: 4.4 };

/** One entry for each object that is seen, unless the scene has no legend. */
export function legendEntries({ objects, cuts, distinctMarks, legend, shading }: Scene): LegendEntry[] {
  const { dotSize, strokeSpacing } = shading;
  const seen = legend ? withMarks(objects, distinctMarks).filter(isSeen) : [];
  return seen.map((object) => {
    const { style, colour, channel, mark } = object;
    const faces = isCut(cuts, seen, object) ? [false, true] : [false];
    return { object, swatches: faces.map((cut) => ({ style, colour, channel, mark, dotSize, strokeSpacing, cut })) };
  });
}
