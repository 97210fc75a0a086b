import type { SeriesInfo } from '../study/series';
import { basisOf, curveOf } from './curve';
import type { Histogram } from './histogram';
import { operatorOf, type Mapping } from './mapping';
import { fitWindow, type WindowFit } from './window-fit';

/** The window that a mapping is, or that comes nearest to its curve. */
export function windowOf(mapping: Mapping, histogram: Histogram, info?: SeriesInfo): WindowFit {
  if (operatorOf(mapping).isWindow) return { center: mapping.window.center, width: mapping.window.width, error: 0 };
  return fitWindow(curveOf(mapping, histogram, info), basisOf(histogram, mapping).foreground);
}

export function withWindow(mapping: Mapping, { center, width }: { center: number; width: number }): Mapping {
  return { ...mapping, operator: 'linear', voiTable: null, window: { center, width, function: 'LINEAR_EXACT' } };
}

/** Pixels of drag that change the width by a factor of e, or move the centre by one width. */
const DRAG_PIXELS = 300;

/**
 * The windowing drag, from the mapping and its window at the drag's start. Right widens and down darkens, for a window
 * and a tone curve alike. An `anchored` scale, as PET's, keeps zero black, so both directions move its top.
 */
export function dragWindow(
  mapping: Mapping,
  { center, width }: WindowFit,
  [dx, dy]: readonly [number, number],
  anchored: boolean,
): Mapping {
  const scale = Math.exp((anchored ? dx + dy : dx) / DRAG_PIXELS);
  const offset = anchored ? 0 : center * (1 - scale) + (width * dy) / DRAG_PIXELS;
  if (operatorOf(mapping).isWindow) {
    return {
      ...mapping,
      voiTable: null,
      window: { ...mapping.window, center: center * scale + offset, width: (width || 1) * scale },
    };
  }
  const before = mapping.shift ?? { scale: 1, offset: 0 };
  return { ...mapping, shift: { scale: before.scale * scale, offset: before.offset * scale + offset } };
}
