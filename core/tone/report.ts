import type { SeriesInfo } from '../study/series';
import { basisOf, curveOf } from './curve';
import { contrastToNoise, mappingFigures, type MappingFigures } from './figures';
import type { Histogram } from './histogram';
import type { Mapping } from './mapping';
import { fitWindow, type WindowFit } from './window-fit';

/** The numbers of one mapping, the same in the app and on the command line. */
export interface MappingReport {
  window: WindowFit;
  figures: MappingFigures & { contrastToNoise: number | null };
}

export interface Regions {
  /** Takes the foreground's place in the figures. */
  region?: Histogram;
  /** With `region`, gives the contrast-to-noise ratio. */
  against?: Histogram;
}

export function reportOn(
  mapping: Mapping,
  histogram: Histogram,
  info: SeriesInfo,
  { region, against }: Regions = {},
): MappingReport {
  const curve = curveOf(mapping, histogram, info);
  // A curve that is confined to a range is fitted to that range, but all are judged on the same voxels.
  const judged = region ?? basisOf(histogram, { ...mapping, range: null }).foreground;
  const { center, width } = mapping.window;
  return {
    window:
      curve.shape === 'ramp' ? { center, width, error: 0 } : fitWindow(curve, basisOf(histogram, mapping).foreground),
    figures: {
      ...mappingFigures(curve, judged),
      contrastToNoise: region && against ? contrastToNoise(curve, region, against) : null,
    },
  };
}

export const REPORT_COLUMNS = [
  'window_center',
  'window_width',
  'window_error',
  'share_black',
  'share_white',
  'grey_levels',
  'entropy_bits',
  'contrast_to_noise',
];

/** A report's cells under `REPORT_COLUMNS`. `factor` turns the window into the units that are named beside it. */
export function reportCells({ window, figures }: MappingReport, factor = 1): (number | null)[] {
  const cells = [
    window.center * factor,
    window.width * factor,
    window.error,
    figures.black,
    figures.white,
    figures.levels,
    figures.entropy,
    figures.contrastToNoise,
  ];
  return cells.map((cell) => (cell === null ? null : Number(cell.toPrecision(6))));
}
