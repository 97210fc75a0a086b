import { givesColour, isClassified, type Projection } from '../projection/projection';
import type { SeriesInfo } from '../study/series';
import { curveOf, greyOf, type Curve } from '../tone/curve';
import type { Histogram } from '../tone/histogram';
import { localToneOf, tonedCurve, type LocalTone } from '../tone/local/local-tone';
import type { View } from './view';

/** What of a view's mapping comes before its rays. */
export interface Casting {
  projection: Projection;
  /** Given where each sample is tone mapped before it is classified. */
  curve: Curve | null;
  /** Given where the rays pass through toned voxels, so that each keeps its grey in every picture. */
  tone: LocalTone | null;
}

const comesFirst = (projection: Projection): boolean => projection.toneFirst && isClassified(projection);

/** False where the mapping acts on composited colour. */
const mapsVoxels = (projection: Projection): boolean => !givesColour(projection) || comesFirst(projection);

/** Whether a view can switch between a window and the all-in-one picture. */
export const hasOtherMapping = ({ projection }: View, { layout }: SeriesInfo): boolean =>
  layout.type !== 'rgba' && !givesColour(projection);

/** A local operator is replaced by its curve, as for a preview. */
export function globalCasting(
  { mapping, projection }: Pick<View, 'mapping' | 'projection'>,
  histogram: Histogram | null,
  info: SeriesInfo,
): Casting {
  // Rays know no VOI LUT.
  const curve = comesFirst(projection) ? curveOf({ ...mapping, voiTable: null }, histogram, info) : null;
  return { projection, curve, tone: null };
}

export function castingOf(
  view: Pick<View, 'mapping' | 'projection'>,
  histogram: Histogram | null,
  info: SeriesInfo,
): Casting {
  const { projection, mapping } = view;
  const tone = mapsVoxels(projection) ? localToneOf(mapping, histogram, info) : null;
  if (!tone) return globalCasting(view, histogram, info);
  const toned = tonedCurve(tone);
  const threshold = toned.low + toned.span * greyOf(tone.curve, projection.threshold);
  return { projection: { ...projection, threshold }, curve: comesFirst(projection) ? toned : null, tone };
}
