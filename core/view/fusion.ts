import { moveCamera } from '../geometry/rigid';
import { makeProjection, modeOf } from '../projection/projection';
import type { SeriesInfo } from '../study/series';
import { defaultMapping, windowBetween } from '../tone/defaults';
import { meanOf, type Histogram } from '../tone/histogram';
import { unitsOf } from './units';
import { fusionSchema, type Fusion, type View } from './view';

/** Whether a series shows a tracer's uptake, which is what a reader of a fused picture points at. */
export const showsUptake = ({ modality }: SeriesInfo): boolean => modality === 'PT' || modality === 'NM';

/** In SUV: muscle and fat lie under the first and stay clear, and the liver is about a third of the second. */
const [CLEAR_BELOW, BRIGHTEST] = [1.5, 8];

/** The value of SUV 1, or else the body's mean, which is what SUV 1 stands for. */
function evenUptake(info: SeriesInfo, histogram: Histogram): number {
  if (info.suv?.available) return 1 / unitsOf(info, true).factor;
  const mean = meanOf(histogram);
  const body = meanOf(histogram, (value) => Number(value > mean));
  return body > 0 ? meanOf(histogram, (value) => (value > mean ? value : 0)) / body : 1;
}

/** How a series first appears over another: in colour, so that the two can be told apart. */
export function defaultFusion(fused: SeriesInfo, histogram: Histogram): Fusion {
  const usual = { ...defaultMapping(fused, histogram), colourMap: 'hot' };
  const even = fused.modality === 'PT' && evenUptake(fused, histogram);
  // A window that stays far above all the uptake would show nothing of a faint study.
  const unit = even && Math.min(even, histogram.maximum / (2 * CLEAR_BELOW));
  // Its colours do not end in white, which would make the hottest lesion look like bone.
  const mapping = unit
    ? {
        ...usual,
        operator: 'linear',
        colourMap: 'inferno',
        window: windowBetween(0, BRIGHTEST * unit),
        threshold: CLEAR_BELOW * unit,
      }
    : usual;
  return fusionSchema.parse({ seriesId: fused.id, time: 0, opacity: unit ? 0.6 : 0.5, mapping, transform: null });
}

/** The fused series' own view, in its own patient space: a slice over a slice, and else a MIP over whatever is shown. */
export function fusedView(view: View, { seriesId, time, mapping, transform }: Fusion): View {
  const { mode, slab } = view.projection;
  return {
    ...view,
    ...{ seriesId, time, mapping, hideTable: false, cut: null, fusion: null },
    camera: transform ? moveCamera(transform, view.camera) : view.camera,
    projection: makeProjection({ mode: modeOf({ mode }).thin ? mode : 'mip', slab }),
  };
}

/** In greys like the first series', so that an edge can be followed from square to square. `view` is the first's. */
export function withCheckerboard(fusion: Fusion, view: View, info: SeriesInfo, fused: SeriesInfo): Fusion {
  const alike = info.units === 'HU' && fused.units === 'HU' && view.plane !== '3d';
  const mapping = alike
    ? { ...view.mapping, voiTable: null }
    : { ...fusion.mapping, colourMap: 'grey' as const, threshold: null };
  return { ...fusion, mapping, checkerboard: { before: view.fusion?.mapping ?? null } };
}

export function withoutCheckerboard(fusion: Fusion): Fusion | null {
  const mapping = fusion.checkerboard?.before;
  return mapping ? { ...fusion, mapping, checkerboard: null } : null;
}
