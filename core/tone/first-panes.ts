// What a comparison starts with: the windows that a reader would use, and then the operator.
import { CT_PRESETS } from '../settings';
import { isHounsfield } from '../study/is-ct';
import type { SeriesInfo } from '../study/series';
import { unitsOf } from '../view/units';
import { magnitudeWindow, windowBetween } from './defaults';
import { quantile, type Histogram } from './histogram';
import { operatorOf, type Mapping } from './mapping';
import { allInOneFor } from './other-mapping';
import { foregroundOf } from './statistics';
import { withWindow } from './windowing';

const USUAL_SUV = 5;

export const fullWindow = ({ signed }: Mapping, histogram: Histogram): Mapping['window'] =>
  signed ? magnitudeWindow(histogram) : windowBetween(histogram.minimum, histogram.maximum);

export function isFullRange(mapping: Mapping, histogram: Histogram): boolean {
  const { center, width } = fullWindow(mapping, histogram);
  return mapping.voiTable === null && mapping.window.center === center && mapping.window.width === width;
}

/** A PET's whole range is nearly black. Without SUV, a hundredth of the body is left white. */
function readersWindow(mapping: Mapping, info: SeriesInfo, histogram: Histogram): Mapping {
  if (info.modality !== 'PT' || mapping.signed || !isFullRange(mapping, histogram))
    return { ...mapping, operator: 'linear' };
  const { name, factor } = unitsOf(info);
  const top = name === 'SUV' ? USUAL_SUV / factor : quantile(foregroundOf(histogram), 0.99);
  return withWindow(mapping, windowBetween(0, top));
}

/** Soft tissue, lung and bone. The view's own window takes the place of the one that it is nearest to. */
function ctWindows(mapping: Mapping): Mapping[] {
  const usual = CT_PRESETS.slice(0, 3);
  const away = usual.map(({ center }) => Math.abs(center - mapping.window.center));
  const own = away.indexOf(Math.min(...away));
  return usual.map((preset, n) => (n === own ? { ...mapping, operator: 'linear' } : withWindow(mapping, preset)));
}

/** `sliced` is false for a 3D view, which a slice's windows do not suit. */
export function firstPanes(
  mapping: Mapping,
  info: SeriesInfo,
  histogram: Histogram | undefined,
  sliced: boolean,
): Mapping[] {
  const isCt = sliced && !mapping.signed && isHounsfield(info, histogram?.minimum ?? 0);
  const operator = !operatorOf(mapping).isWindow ? mapping.operator : isCt ? allInOneFor(info, mapping) : 'drago';
  const linear = histogram ? readersWindow(mapping, info, histogram) : { ...mapping, operator: 'linear' as const };
  return [...(isCt ? ctWindows(mapping) : [linear]), { ...mapping, operator }];
}
