import { viewDirection } from '../geometry/camera';
import { directionToIndex } from '../geometry/grid';
import { dominantAxis } from '../geometry/vector';
import { modeOf, type Mode } from '../projection/projection';
import type { SeriesInfo } from '../study/series';
import { windowBetween } from '../tone/defaults';
import { histogramOfValues, quantile, type Histogram } from '../tone/histogram';
import { localPartOf, type Mapping } from '../tone/mapping';
import { alignedPlane, type SliceSource } from '../volume/plane';
import { defaultMappingFor } from './defaults';
import type { View } from './view';

const PLANES_AVERAGED = 12;

/** About the highest value in a mean projection, from a few planes across the view. */
function highestMean(source: SliceSource, { camera }: View, minimum: number): number {
  const { grid } = source.layout;
  const axis = dominantAxis(directionToIndex(grid, viewDirection(camera)));
  const planes = Array.from(
    { length: PLANES_AVERAGED },
    (_, n) =>
      alignedPlane(source, axis, Math.floor(((n + 0.5) * grid.dimensions[axis]) / PLANES_AVERAGED), minimum).data,
  );
  const means = planes[0].map((_, n) => planes.reduce((sum, plane) => sum + plane[n], 0) / PLANES_AVERAGED);
  return quantile(histogramOfValues(means), 0.998);
}

/**
 * The mapping for a 3D view that changes its mode. A mean or a minimum through the whole volume lies far below its
 * maximum, and would be black under a MIP's mapping. Between the other modes the user's mapping stays.
 */
export function mappingForMode(
  view: View,
  mode: Mode,
  info: SeriesInfo,
  histogram: Histogram,
  source: SliceSource,
): Mapping {
  const [before, share] = [view.projection, { mode }].map((projection) => modeOf(projection).windowShareOfMean);
  const { mapping } = view;
  if (view.plane !== '3d' || mapping.signed || localPartOf(mapping) || (share === null && before === null))
    return mapping;
  const { minimum, maximum } = histogram;
  const { window } = defaultMappingFor(info, '3d', histogram);
  const top = share === null ? minimum : minimum + (highestMean(source, view, minimum) - minimum) * share;
  if (top <= minimum) return { ...mapping, window, voiTable: null, shift: null };
  const scale = (top - minimum) / (maximum - minimum);
  return {
    ...mapping,
    window: windowBetween(minimum, top),
    voiTable: null,
    shift: { scale, offset: minimum * (1 - scale) },
  };
}
