import { isWhole, SHAPES } from '../annotations/shapes';
import { frameOf } from '../illustration/scene';
import { modeOf } from '../projection/projection';
import type { SeriesInfo } from '../study/series';
import type { Contents } from '../view/contents';
import type { EmbeddedKind, View } from '../view/view';
import { get, seriesOf, valuesOf, type Case } from './case';
import type { ValueOf } from './parts';
import { positionOf } from './position';
import { objectsOf } from './scenes';
import { screenOf } from './screen';

/** Embedded surfaces are opaque, so a fainter one would hide what it was made to show. */
const LEAST_OPACITY = 0.5;

/** A diffusion map has the fit of the series that it was made from. */
export const tensorFitOf = (doc: Case, { id, derivedFrom }: SeriesInfo): ValueOf<'tensor-fit'> | undefined =>
  get(doc, 'tensor-fit', derivedFrom ?? id);

/** What a view draws of its case's work. */
export function contentsOf(doc: Case, { seriesId, plane, projection, cut, embedded }: View): Contents {
  const info = seriesOf(doc, seriesId);
  const embeds = (kind: EmbeddedKind): boolean => modeOf(projection).opaque && embedded.includes(kind);
  const fit = info && tensorFitOf(doc, info);
  const hasGlyphs = plane === '3d' ? embeds('glyphs') : screenOf(doc).showGlyphs;
  return {
    segments: valuesOf(doc, 'segment').filter(
      (one) => one.seriesId === seriesId && (one.id === cut?.segmentId || (one.visible && one.slices.some(Boolean))),
    ),
    measurements: valuesOf(doc, 'annotation').filter(
      (one) => embeds('measurements') && one.seriesId === seriesId && SHAPES[one.kind].sizes && isWhole(one),
    ),
    surfaces: (info && embeds('surfaces') ? objectsOf(doc, frameOf(info)) : []).filter(
      ({ visible, opacity }) => visible && opacity >= LEAST_OPACITY,
    ),
    glyphs:
      fit && hasGlyphs
        ? { fitId: fit.maps.anisotropy, point: plane === '3d' ? positionOf(doc, info, 0).crosshair : null }
        : null,
  };
}
